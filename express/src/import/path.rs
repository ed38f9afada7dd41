//! Reference paths: read as a mapping table prints them, and printed as the DSL takes them.
//!
//! Reading passes over what is mere notation: the kind of quote, case, `\` at the end of a line,
//! `--` remarks, and the `#1:` that numbers an alternative.
#![expect(missing_docs, reason = "the names are those of the DSL's paths")]

use steparm_catalogue::notation::DEEPEST;
pub use steparm_catalogue::notation::{Bracket, Index, Sign};

/// No printed path comes near this.
const MOST_STEPS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Name(String),
    Attribute(String, String, Option<Index>),
    Members(String, Index),
    Sign(Sign),
    Value(Literal),
    Supertype(String),
    /// `/MAPPING_OF(x)/`, `/SUBTYPE(x)/` or `/SUPERTYPE(x)/`: the word, and the ARM entity.
    Mapped(&'static str, String),
    Group(Bracket, Vec<Vec<Step>>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    String(String),
    Integer(i64),
    Real(f64),
    Boolean(bool),
    Enumeration(String),
}

/// What may open a string, and what closes it then.
const QUOTES: [(&[char], &[char]); 3] = [
    (&['\''], &['\'']),
    (&['‘', '’', '`'], &['\'', '’']),
    (&['"', '“', '”'], &['"', '”']),
];

type Parsed<T> = Result<T, String>;

pub(super) fn parse(text: &str) -> Parsed<Vec<Step>> {
    let mut reader = Reader {
        rest: text,
        count: 0,
    };
    let steps = reader.steps(None, 0)?;
    ends_complete(&steps)?;
    Ok(steps)
}

/// A branch may end on a sign whose name follows the last branch; nothing else may.
fn ends_complete(path: &[Step]) -> Parsed<()> {
    match path.last() {
        Some(Step::Sign(sign)) => Err(format!("nothing follows `{sign}`")),
        Some(Step::Group(_, branches)) => branches.iter().try_for_each(|it| ends_complete(it)),
        _ => Ok(()),
    }
}

struct Reader<'a> {
    rest: &'a str,
    count: usize,
}

impl<'a> Reader<'a> {
    fn skip(&mut self) {
        loop {
            let rest = (self.rest).trim_start_matches(|c: char| c.is_whitespace() || c == '\\');
            let label = rest.strip_prefix('#').and_then(|after| {
                let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
                after.strip_prefix(':')
            });
            self.rest = match label {
                Some(after) => after,
                None if rest.starts_with("--") => rest.split_once('\n').map_or("", |it| it.1),
                None => return self.rest = rest,
            };
        }
    }

    fn eat(&mut self, text: &str) -> bool {
        self.skip();
        let after = self.rest.strip_prefix(text);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn take_while(&mut self, goes_on: impl Fn(char) -> bool) -> &'a str {
        let length = self.rest.find(|c| !goes_on(c));
        let (taken, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn unexpected(&mut self, wanted: &str) -> String {
        self.skip();
        match self.rest.split_whitespace().next() {
            Some(word) => format!("expected {wanted} at `{word:.30}`"),
            None => format!("expected {wanted} at the end"),
        }
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        match self.eat(text) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{text}`"))),
        }
    }

    fn name(&mut self) -> Parsed<String> {
        self.skip();
        if !self.rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(self.unexpected("a name"));
        }
        let name = self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
        Ok(name.to_ascii_lowercase())
    }

    fn steps(&mut self, close: Option<&str>, depth: usize) -> Parsed<Vec<Step>> {
        let mut steps = Vec::new();
        loop {
            self.skip();
            self.count += 1;
            match close {
                _ if depth > DEEPEST || self.count > MOST_STEPS => {
                    return Err("the path is too long, or nested too deeply".into());
                }
                Some(close) if self.eat(close) => return Ok(steps),
                Some(close) if self.rest.is_empty() => {
                    return Err(format!("a `{close}` is missing"));
                }
                None if self.rest.is_empty() => return Ok(steps),
                _ => {}
            }
            let step = self.step(steps.last(), depth)?;
            match (steps.last_mut(), step) {
                (Some(Step::Sign(first)), Step::Sign(second)) => {
                    return Err(format!("`{second}` cannot follow `{first}`"));
                }
                (Some(Step::Sign(Sign::ReferencedBy)), Step::Name(name)) => {
                    return Err(format!("`<-` needs an attribute, as `{name}.attribute`"));
                }
                (Some(Step::Name(name)), Step::Sign(Sign::RefersTo)) => {
                    return Err(format!("`->` must follow an attribute, not `{name}`"));
                }
                (Some(Step::Group(before, run)), Step::Group(bracket, branch))
                    if *before == bracket && bracket.branches() =>
                {
                    run.extend(branch);
                }
                (_, step) => steps.push(step),
            }
        }
    }

    fn step(&mut self, previous: Option<&Step>, depth: usize) -> Parsed<Step> {
        if previous == Some(&Step::Sign(Sign::Is))
            && let Some(literal) = self.literal()?
        {
            return Ok(Step::Value(literal));
        }
        if let Some(sign) = Sign::ALL.into_iter().find(|sign| self.eat(sign.text())) {
            return Ok(Step::Sign(sign));
        }
        if let Some(bracket) = Bracket::KINDS
            .into_iter()
            .find(|it| self.opens(it.text().0))
        {
            let (open, close) = bracket.text();
            let inner = self.steps(Some(close), depth + 1)?;
            if inner.is_empty() {
                return Err(format!("`{open} {close}` holds no path"));
            } else if !bracket.branches() {
                ends_complete(&inner)?;
            }
            return Ok(Step::Group(bracket, vec![inner]));
        }
        if self.eat("|") {
            let name = self.name()?;
            return self.expect("|").map(|()| Step::Supertype(name));
        }
        if self.eat("/") {
            let written = self.name()?;
            let mut words = ["MAPPING_OF", "SUBTYPE", "SUPERTYPE"].into_iter();
            let word = words.find(|word| word.eq_ignore_ascii_case(&written));
            let word = word.ok_or("expected MAPPING_OF, SUBTYPE or SUPERTYPE after `/`")?;
            self.expect("(")?;
            let entity = self.name()?;
            self.expect(")")?;
            return self.expect("/").map(|()| Step::Mapped(word, entity));
        }
        let name = self.name()?;
        if self.eat(".") {
            return Ok(Step::Attribute(name, self.name()?, self.index()?));
        }
        Ok(match self.index()? {
            Some(index) => Step::Members(name, index),
            None => Step::Name(name),
        })
    }

    /// Space may stand between the two signs of `!{` and `*{`.
    fn opens(&mut self, open: &str) -> bool {
        let before = self.rest;
        let found = (0..open.len()).all(|at| self.eat(&open[at..=at]));
        self.rest = if found { self.rest } else { before };
        found
    }

    /// `[i]` or `[2]`. Any other square bracket opens a required path.
    fn index(&mut self) -> Parsed<Option<Index>> {
        let before = self.rest;
        if self.eat("[") {
            self.skip();
            let inside = self.take_while(|c| c.is_ascii_alphanumeric());
            let number = inside.parse::<usize>().ok();
            if (inside.len() == 1 || number.is_some()) && self.eat("]") {
                return match number {
                    Some(nth @ 1..) => Ok(Some(Index::Nth(nth))),
                    _ if inside.eq_ignore_ascii_case("i") => Ok(Some(Index::Any)),
                    _ => Err(format!("`[{inside}]` is neither `[i]` nor a number from 1")),
                };
            }
        }
        self.rest = before;
        Ok(None)
    }

    fn literal(&mut self) -> Parsed<Option<Literal>> {
        if self.eat(".") {
            let item = self.name()?;
            self.expect(".")?;
            return Ok(Some(match &*item {
                "t" | "true" => Literal::Boolean(true),
                "f" | "false" => Literal::Boolean(false),
                _ => Literal::Enumeration(item),
            }));
        }
        for (open, close) in QUOTES {
            if let Some(after) = self.rest.strip_prefix(open) {
                self.rest = after;
                return self.string(close).map(Some);
            }
        }
        if self
            .rest
            .starts_with(|c: char| c.is_ascii_digit() || c == '-')
            && !self.rest.starts_with("->")
        {
            let number = self.take_while(|c| c.is_ascii_digit() || ".+-eE".contains(c));
            let real = number.parse().ok().filter(|real: &f64| real.is_finite());
            let literal = number.parse().ok().map(Literal::Integer);
            return match literal.or(real.map(Literal::Real)) {
                None => Err(format!("`{number}` is no number")),
                literal => Ok(literal),
            };
        }
        let before = self.rest;
        Ok(Some(match self.name().as_deref() {
            Ok("true") => Literal::Boolean(true),
            Ok("false") => Literal::Boolean(false),
            Ok("auto") => return Err("after `=`, `auto` is a word of the DSL".into()),
            _ => {
                self.rest = before;
                return Ok(None);
            }
        }))
    }

    /// A string that runs over the end of a line has one space there.
    fn string(&mut self, quotes: &[char]) -> Parsed<Literal> {
        let mut text = String::new();
        loop {
            text += self.take_while(|c| !quotes.contains(&c));
            self.rest = (self.rest.strip_prefix(quotes)).ok_or("a string is not closed")?;
            let Some(after) = self.rest.strip_prefix(quotes[0]) else {
                break;
            };
            text.push(quotes[0]);
            self.rest = after;
        }
        let joined = text.split('\n').map(str::to_owned).reduce(|line, next| {
            let line = line.trim_end().trim_end_matches('\\').trim_end();
            format!("{line} {}", next.trim_start())
        });
        Ok(Literal::String(joined.unwrap_or_default()))
    }
}

/// Calls `visit` with every step, those in brackets too.
pub(super) fn each_step<'a>(path: &'a [Step], visit: &mut impl FnMut(&'a Step)) {
    for step in path {
        visit(step);
        if let Step::Group(_, branches) = step {
            branches.iter().for_each(|branch| each_step(branch, visit));
        }
    }
}

/// The names of the MIM entities and types in a path.
pub(super) fn mim_names(path: &[Step]) -> Vec<&str> {
    let mut names = Vec::new();
    each_step(path, &mut |step| match step {
        Step::Name(name)
        | Step::Supertype(name)
        | Step::Members(name, _)
        | Step::Attribute(name, ..) => names.push(&**name),
        _ => {}
    });
    names
}

/// The entities of a path that is nothing but `/SUBTYPE(x)/`, in alternatives or not.
pub(super) fn subtypes(path: &[Step]) -> Option<Vec<&str>> {
    let mut all = Vec::new();
    for step in path {
        match step {
            Step::Mapped("SUBTYPE", entity) => all.push(&**entity),
            Step::Group(Bracket::Alternatives, branches) => {
                for branch in branches {
                    all.extend(subtypes(branch)?);
                }
            }
            _ => return None,
        }
    }
    Some(all)
}

/// The path in the DSL, with a new line wherever no sign joins two steps. `rust_name` is asked for
/// each ARM entity.
pub(super) fn lines(path: &[Step], rust_name: &mut dyn FnMut(&str) -> String) -> Vec<String> {
    let mut all: Vec<String> = Vec::new();
    let mut after_sign = false;
    for step in path {
        let is_sign = matches!(step, Step::Sign(_));
        let mut own = step_lines(step, rust_name).into_iter();
        if let Some(last) = all.last_mut().filter(|_| is_sign || after_sign) {
            *last = format!("{last} {}", own.next().unwrap_or_default());
        }
        all.extend(own);
        after_sign = is_sign;
    }
    all
}

fn step_lines(step: &Step, rust_name: &mut dyn FnMut(&str) -> String) -> Vec<String> {
    vec![match step {
        Step::Name(name) => name.clone(),
        Step::Attribute(entity, name, None) => format!("{entity}.{name}"),
        Step::Attribute(entity, name, Some(index)) => format!("{entity}.{name}{index}"),
        Step::Members(name, index) => format!("{name}{index}"),
        Step::Sign(sign) => sign.to_string(),
        Step::Value(Literal::String(text)) => format!("{text:?}"),
        Step::Value(Literal::Integer(number)) => number.to_string(),
        Step::Value(Literal::Real(number)) => format!("{number:?}"),
        Step::Value(Literal::Boolean(truth)) => truth.to_string(),
        Step::Value(Literal::Enumeration(item)) => format!(".{item}."),
        Step::Supertype(name) => format!("|{name}|"),
        Step::Mapped(word, entity) => format!("/{word}({})/", rust_name(entity)),
        Step::Group(bracket, branches) => {
            let (open, close) = match bracket {
                // Without the spaces they could join a sign beside them.
                Bracket::OneOrMore => ("< ", " >"),
                _ => bracket.text(),
            };
            let enclosed = |branch: &Vec<Step>| {
                let indent = format!("\n{:1$}", "", open.len());
                format!("{open}{}{close}", lines(branch, rust_name).join(&indent))
            };
            let branches: Vec<_> = branches.iter().map(enclosed).collect();
            let lines = branches.iter().flat_map(|branch| branch.lines());
            return lines.map(str::to_owned).collect();
        }
    }]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn in_the_dsl(printed: &str) -> Parsed<String> {
        Ok(lines(&parse(printed)?, &mut str::to_uppercase).join(" | "))
    }

    #[test]
    fn notation_is_mended() {
        for (printed, dsl) in [
            ("A <= \\\n B -- why\n b.C[I] -> d", "a <= b | b.c[i] -> d"),
            ("{a.b = 'it''s \"so\"'}", r#"{a.b = "it's \"so\""}"#),
            ("{a.b = ‘two \n   lines’}", r#"{a.b = "two lines"}"#),
            (
                "#1: (a.b = .TRUE.) #2: (a.b = .Up.)",
                "(a.b = true) | (a.b = .up.)",
            ),
            ("! {a.b = -1.5} <a.b = 2>", "!{a.b = -1.5} | < a.b = 2 >"),
            (
                "a [bc] a.b -> /mapping_of(x)/",
                "a | [bc] | a.b -> /MAPPING_OF(X)/",
            ),
        ] {
            assert_eq!(in_the_dsl(printed).as_deref(), Ok(dsl));
        }
    }

    #[test]
    fn mistakes_are_not() {
        let deep = "(".repeat(100_000);
        for printed in [
            "a <=", "a -> b", "a <- b", "{a", "a}", "()", "a.b[n]", "a.b = 'x", "a = = b", "é",
            &deep,
        ] {
            assert!(parse(printed).is_err(), "{printed:.20}");
        }
    }
}
