//! Reference paths, in the notation of clause 5.1 of every application module.
//!
//! This file needs nothing else of this crate, so that a fuzz target can include it.

use std::fmt::{self, Display};

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, Lit, Result};

use steparm_catalogue::notation::DEEPEST;
pub use steparm_catalogue::notation::{Bracket, Index, Sign};

/// A sequence of names and signs.
#[derive(Default)]
pub struct Path(pub Vec<Step>);

pub enum Step {
    Name(Ident),
    Attribute {
        entity: Ident,
        name: Ident,
        index: Option<(Index, Span)>,
    },
    /// `t[i]`, of a defined type that is an aggregate.
    Members(Ident, Index),
    Sign(Sign, Span),
    Value(Literal, Span),
    Supertype(Ident),
    /// `/MAPPING_OF(x)/`, `/SUBTYPE(x)/` or `/SUPERTYPE(x)/`: the word, and the ARM entity.
    Mapped(Ident, Box<syn::Type>),
    /// One path in braces, or a run of paths in the same kind of bracket.
    Group(Bracket, Vec<Path>, Span),
}

/// What must follow a sign.
fn wanted_after(sign: Sign) -> &'static str {
    match sign {
        Sign::RefersTo => "the entity or select that the attribute refers to",
        Sign::ReferencedBy => "the attribute that refers here, as `entity.attribute`",
        Sign::SubtypeOf => "a supertype",
        Sign::SupertypeOf => "a subtype",
        Sign::ExtendedTo => "the select that extends this one",
        Sign::Extends => "the select that this one is BASED_ON",
        Sign::Is => "a member of the select, or a value",
    }
}

pub enum Literal {
    String(String),
    Integer(i64),
    Real(f64),
    Boolean(bool),
    Enumeration(String),
    Auto,
}

/// Parses a whole path.
pub fn parse(tokens: TokenStream) -> Result<Path> {
    let path = Cursor::new(tokens, 0).steps(None)?;
    ends_complete(&path)?;
    Ok(path)
}

/// Parses one value, as it may stand after `=`.
pub fn parse_literal(tokens: TokenStream) -> Result<(Literal, Span)> {
    let mut cursor = Cursor::new(tokens, 0);
    let span = cursor.span();
    match cursor.literal()? {
        Some(literal) if cursor.peek(0).is_none() => Ok((literal, span)),
        _ => Err(Error::new(
            span,
            "expected a string, a number, `true`, `false` or `.item.`",
        )),
    }
}

/// A branch may end on a sign whose name follows the last branch; nothing else may.
fn ends_complete(path: &Path) -> Result<()> {
    match path.0.last() {
        Some(Step::Sign(sign, span)) => Err(expected_after(*sign, *span)),
        Some(Step::Group(_, branches, _)) => branches.iter().try_for_each(ends_complete),
        _ => Ok(()),
    }
}

fn expected_after(sign: Sign, span: Span) -> Error {
    Error::new(
        span,
        format!(
            "`{}` must be followed by {}",
            sign.text(),
            wanted_after(sign)
        ),
    )
}

struct Cursor {
    /// In reverse, so that the next token is the last.
    tokens: Vec<TokenTree>,
    last: Span,
    depth: usize,
}

impl Cursor {
    fn new(stream: TokenStream, depth: usize) -> Self {
        let mut pending: Vec<TokenTree> = stream.into_iter().collect();
        let mut tokens = Vec::new();
        while let Some(token) = pending.pop() {
            match token {
                // What a macro_rules passes on arrives in invisible brackets.
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    pending.extend(group.stream())
                }
                token => tokens.push(token),
            }
        }
        Cursor {
            tokens,
            last: Span::call_site(),
            depth,
        }
    }

    fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.iter().rev().nth(ahead)
    }

    fn next(&mut self) -> Option<TokenTree> {
        self.last = self.span();
        self.tokens.pop()
    }

    /// Of the next token, or at the end of the last one.
    fn span(&self) -> Span {
        self.peek(0).map_or(self.last, TokenTree::span)
    }

    fn eat(&mut self, sign: &str) -> bool {
        let found = sign.chars().enumerate().all(|(ahead, letter)| {
            let is_last = ahead + 1 == sign.len();
            matches!(self.peek(ahead), Some(TokenTree::Punct(punct))
                if punct.as_char() == letter && (is_last || punct.spacing() == Spacing::Joint))
        });
        if found {
            for _ in sign.chars() {
                self.next();
            }
        }
        found
    }

    fn ident(&mut self, expected: &str) -> Result<Ident> {
        match self.next() {
            Some(TokenTree::Ident(ident)) => Ok(ident),
            _ => Err(Error::new(self.last, format!("expected {expected}"))),
        }
    }

    /// Up to the end, or to the `>` that closes the `<` at `angle`.
    fn steps(&mut self, angle: Option<Span>) -> Result<Path> {
        if self.depth > DEEPEST {
            return Err(Error::new(self.span(), "this path is nested too deeply"));
        }
        let mut steps = Vec::new();
        while self.peek(0).is_some() {
            if angle.is_some() && self.eat(">") {
                return Ok(Path(steps));
            }
            let step = self.step(steps.last())?;
            check_neighbours(steps.last(), &step)?;
            match (steps.last_mut(), step) {
                (Some(Step::Group(before, run, _)), Step::Group(bracket, branch, _))
                    if *before == bracket && bracket.branches() =>
                {
                    run.extend(branch);
                }
                (_, step) => steps.push(step),
            }
        }
        match angle {
            Some(span) => Err(Error::new(span, "this `<` is not closed by a `>`")),
            None => Ok(Path(steps)),
        }
    }

    fn step(&mut self, previous: Option<&Step>) -> Result<Step> {
        let span = self.span();
        let second = self.peek(1).map_or(span, TokenTree::span);
        if matches!(previous, Some(Step::Sign(Sign::Is, _)))
            && let Some(literal) = self.literal()?
        {
            let is_item = matches!(literal, Literal::Enumeration(_));
            return Ok(Step::Value(literal, if is_item { second } else { span }));
        }
        if let Some(sign) = Sign::ALL.into_iter().find(|sign| self.eat(sign.text())) {
            return Ok(Step::Sign(sign, span));
        }
        if self.eat("--") {
            return Err(Error::new(
                span,
                "write a comment in a path with `//`, not `--`",
            ));
        }
        let mistake = match self.next() {
            Some(TokenTree::Ident(name)) => return self.name_or_attribute(name),
            Some(TokenTree::Group(group)) => {
                let bracket = match group.delimiter() {
                    Delimiter::Brace => Bracket::Constraint,
                    Delimiter::Bracket => Bracket::All,
                    _ => Bracket::Alternatives,
                };
                return self.group(bracket, &group);
            }
            Some(TokenTree::Punct(punct)) => match punct.as_char() {
                '!' => return self.braces(Bracket::NegativeConstraint, span),
                '*' => return self.braces(Bracket::Repeat, span),
                '<' => return self.angles(span),
                '|' => return self.supertype(),
                '/' => return self.mapped(),
                '.' => "an attribute is named with its entity, as `entity.attribute`".to_owned(),
                other => format!("`{other}` is not a sign of the mapping notation"),
            },
            _ => "a value must follow `=`".to_owned(),
        };
        Err(Error::new(span, mistake))
    }

    fn name_or_attribute(&mut self, entity: Ident) -> Result<Step> {
        if !self.eat(".") {
            return Ok(match self.index()? {
                Some((index, _)) => Step::Members(entity, index),
                None => Step::Name(entity),
            });
        }
        let name = self.ident("the name of an attribute after `.`")?;
        Ok(Step::Attribute {
            entity,
            name,
            index: self.index()?,
        })
    }

    /// `[i]` or `[2]`. Any other square bracket opens a required path.
    fn index(&mut self) -> Result<Option<(Index, Span)>> {
        let Some(TokenTree::Group(group)) = self.peek(0) else {
            return Ok(None);
        };
        let (span, inside) = (group.span(), Cursor::new(group.stream(), 0).tokens);
        let index = match (group.delimiter(), inside.as_slice()) {
            (Delimiter::Bracket, [TokenTree::Ident(letter)]) if letter == "i" => Some(Index::Any),
            (Delimiter::Bracket, [TokenTree::Ident(letter)]) if letter.to_string().len() == 1 => {
                None
            }
            (Delimiter::Bracket, [TokenTree::Literal(number)]) => number
                .to_string()
                .parse()
                .ok()
                .filter(|n| *n > 0)
                .map(Index::Nth),
            _ => return Ok(None),
        };
        self.next();
        let mistake = "an index is `[i]` for any member, or a number counted from 1";
        Ok(Some((
            index.ok_or_else(|| Error::new(span, mistake))?,
            span,
        )))
    }

    fn supertype(&mut self) -> Result<Step> {
        let name = self.ident("a supertype between the bars, as `|representation_item|`")?;
        if !self.eat("|") {
            return Err(Error::new(name.span(), "expected `|` after the supertype"));
        }
        Ok(Step::Supertype(name))
    }

    fn mapped(&mut self) -> Result<Step> {
        let form = "`/MAPPING_OF(Entity)/`, `/SUBTYPE(Entity)/` or `/SUPERTYPE(Entity)/`";
        let word = self.ident(form)?;
        let is_known = ["MAPPING_OF", "SUBTYPE", "SUPERTYPE"]
            .iter()
            .any(|known| word == known);
        match self.next() {
            Some(TokenTree::Group(entity))
                if is_known && entity.delimiter() == Delimiter::Parenthesis && self.eat("/") =>
            {
                let path: syn::TypePath = syn::parse2(entity.stream())?;
                Ok(Step::Mapped(word, Box::new(syn::Type::Path(path))))
            }
            _ => Err(Error::new(word.span(), format!("expected {form}"))),
        }
    }

    fn braces(&mut self, bracket: Bracket, sign: Span) -> Result<Step> {
        match self.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
                self.group(bracket, &group)
            }
            _ => Err(Error::new(
                sign,
                format!("expected a path in braces: `{} ... }}`", bracket.text().0),
            )),
        }
    }

    fn angles(&mut self, open: Span) -> Result<Step> {
        self.depth += 1;
        let path = self.steps(Some(open))?;
        self.depth -= 1;
        enclosed(Bracket::OneOrMore, path, open)
    }

    fn group(&self, bracket: Bracket, group: &Group) -> Result<Step> {
        let path = Cursor::new(group.stream(), self.depth + 1).steps(None)?;
        enclosed(bracket, path, group.span())
    }

    fn literal(&mut self) -> Result<Option<Literal>> {
        if self.eat(".") {
            let item = self.ident("an enumeration item, as `.ahead.`")?;
            if !self.eat(".") {
                return Err(Error::new(
                    item.span(),
                    format!("an enumeration item ends with a dot: `.{item}.`"),
                ));
            }
            return Ok(Some(Literal::Enumeration(
                item.unraw().to_string().to_lowercase(),
            )));
        }
        let negative = matches!(self.peek(1), Some(TokenTree::Literal(_))) && self.eat("-");
        let literal = match self.peek(0) {
            Some(TokenTree::Ident(word)) if word == "true" => Literal::Boolean(true),
            Some(TokenTree::Ident(word)) if word == "false" => Literal::Boolean(false),
            Some(TokenTree::Ident(word)) if word == "auto" => Literal::Auto,
            Some(TokenTree::Literal(token)) => constant(token, negative)?,
            _ => return Ok(None),
        };
        self.next();
        Ok(Some(literal))
    }
}

fn constant(token: &proc_macro2::Literal, negative: bool) -> Result<Literal> {
    let sign = if negative { "-" } else { "" };
    let literal = match syn::parse2(TokenTree::from(token.clone()).into())? {
        Lit::Str(text) if !negative => Some(Literal::String(text.value())),
        Lit::Int(number) => format!("{sign}{}", number.base10_digits())
            .parse()
            .ok()
            .map(Literal::Integer),
        Lit::Float(number) => {
            let real = format!("{sign}{}", number.base10_digits()).parse::<f64>();
            real.ok().filter(|real| real.is_finite()).map(Literal::Real)
        }
        Lit::Char(_) => {
            return Err(Error::new(
                token.span(),
                "a string in a path takes double quotes",
            ));
        }
        _ => None,
    };
    literal.ok_or_else(|| {
        Error::new(
            token.span(),
            "this is not a STRING, INTEGER or REAL that a file can hold",
        )
    })
}

fn enclosed(bracket: Bracket, path: Path, span: Span) -> Result<Step> {
    if path.0.is_empty() {
        let (open, close) = bracket.text();
        return Err(Error::new(
            span,
            format!("`{open} {close}` must hold a path"),
        ));
    }
    if !bracket.branches() {
        ends_complete(&path)?;
    }
    Ok(Step::Group(bracket, vec![path], span))
}

fn check_neighbours(previous: Option<&Step>, step: &Step) -> Result<()> {
    match (previous, step) {
        (Some(Step::Sign(sign, _)), Step::Sign(_, span)) => Err(expected_after(*sign, *span)),
        (Some(Step::Sign(sign @ Sign::ReferencedBy, _)), Step::Name(name)) => {
            Err(expected_after(*sign, name.span()))
        }
        (Some(Step::Name(name)), Step::Sign(Sign::RefersTo, _)) => Err(Error::new(
            name.span(),
            format!(
                "`->` must follow an attribute, as `{name}.attribute ->`; a subtype is reached with `=>`"
            ),
        )),
        _ => Ok(()),
    }
}

impl Step {
    /// The MIM entity or type that it names.
    pub fn mim_name(&self) -> Option<&Ident> {
        match self {
            Step::Name(name)
            | Step::Supertype(name)
            | Step::Members(name, _)
            | Step::Attribute { entity: name, .. } => Some(name),
            _ => None,
        }
    }
}

impl Path {
    /// The entities of a path that is nothing but `/SUBTYPE(x)/`, once or more, in alternatives or not.
    pub fn subtypes(&self) -> Option<Vec<syn::Type>> {
        let mut subtypes = Vec::new();
        for step in &self.0 {
            match step {
                Step::Mapped(word, entity) if word == "SUBTYPE" => {
                    subtypes.push((**entity).clone())
                }
                Step::Group(Bracket::Alternatives, branches, _) => {
                    for branch in branches {
                        subtypes.extend(branch.subtypes()?);
                    }
                }
                _ => return None,
            }
        }
        Some(subtypes)
    }

    /// Calls `visit` with every step in the order of the text, those in brackets too.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Step)) {
        for step in &self.0 {
            visit(step);
            if let Step::Group(_, branches, _) = step {
                branches.iter().for_each(|branch| branch.walk(visit));
            }
        }
    }
}

/// Prints text that parses to the same path.
impl Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps: Vec<String> = self.0.iter().map(Step::to_string).collect();
        f.write_str(&steps.join(" "))
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Step::Name(name) => write!(f, "{name}"),
            Step::Attribute {
                entity,
                name,
                index: None,
            } => write!(f, "{entity}.{name}"),
            Step::Attribute {
                entity,
                name,
                index: Some((index, _)),
            } => write!(f, "{entity}.{name}{index}"),
            Step::Members(name, index) => write!(f, "{name}{index}"),
            Step::Sign(sign, _) => f.write_str(sign.text()),
            Step::Value(Literal::String(text), _) => write!(f, "{text:?}"),
            Step::Value(Literal::Integer(number), _) => write!(f, "{number}"),
            Step::Value(Literal::Real(number), _) => write!(f, "{number:?}"),
            Step::Value(Literal::Boolean(truth), _) => write!(f, "{truth}"),
            Step::Value(Literal::Enumeration(item), _) => write!(f, ".{item}."),
            Step::Value(Literal::Auto, _) => f.write_str("auto"),
            Step::Supertype(name) => write!(f, "|{name}|"),
            Step::Mapped(word, entity) => {
                let entity = entity.to_token_stream().to_string();
                write!(f, "/{word}({})/", entity.replace(" :: ", "::"))
            }
            Step::Group(bracket, branches, _) => {
                let (open, close) = bracket.text();
                // Without the spaces, `<` and `>` could join a sign beside them.
                let gap = if *bracket == Bracket::OneOrMore {
                    " "
                } else {
                    ""
                };
                let branches: Vec<String> = branches
                    .iter()
                    .map(|branch| format!("{open}{gap}{branch}{gap}{close}"))
                    .collect();
                f.write_str(&branches.join(" "))
            }
        }
    }
}
