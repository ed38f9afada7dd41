//! Small schemas and populations.

use steparm_express::{Input, Library, Population, Rules, Source, Values, parse};

pub fn library(text: &str) -> Library {
    Library::new(parse(Source::new("test.exp", text)).unwrap())
}

/// Of a schema `s` with these declarations.
pub fn rules(declarations: &str) -> Rules {
    Rules::new(&library(&format!("SCHEMA s; {declarations} END_SCHEMA;")))
}

/// Instances, each as its entities joined with `+`, and its values.
#[derive(Default)]
pub struct Data(pub Vec<(&'static str, Vec<Input>)>);

impl Population for Data {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn read(&self, instance: usize) -> Option<(usize, Values)> {
        let (name, values) = self.0.get(instance)?;
        let shape = self.0.iter().position(|(other, _)| other == name)?;
        Some((shape, Values::Inherited(values.clone())))
    }

    fn entities(&self, shape: usize) -> Vec<String> {
        self.0[shape].0.split('+').map(str::to_owned).collect()
    }

    fn users(&self, _: usize) -> Vec<usize> {
        (0..self.count()).collect()
    }
}

pub fn to(instance: usize) -> Input {
    Input::Instance(instance)
}

pub fn all(instances: impl IntoIterator<Item = usize>) -> Input {
    Input::List(instances.into_iter().map(to).collect())
}

pub fn text(text: &str) -> Input {
    Input::String(text.to_owned())
}

/// Each violation as `rule #instance`, then each rule that was not evaluated as `rule: reason`.
pub fn verdicts(rules: &Rules, data: &Data) -> Vec<String> {
    let found = rules.check(data, 2, |_| true);
    let name = |rule: usize| rules.all()[rule].name();
    let broken = found
        .violations
        .iter()
        .map(|violation| match violation.instance {
            Some(instance) => format!("{} #{instance}", name(violation.rule)),
            None => name(violation.rule),
        });
    let skipped = found
        .unevaluated
        .iter()
        .map(|one| format!("{}: {}", name(one.rule), one.reason));
    broken.chain(skipped).collect()
}

/// Checks lines of the form `expression => result`. Each is a derived attribute of the entity
/// `subject`, which the first instance must be.
#[track_caller]
pub fn assert_results_on(subject: &str, declarations: &str, data: &Data, table: &str) {
    let rows: Vec<_> = table
        .lines()
        .filter(|line| !line.trim().is_empty())
        .map(|line| line.rsplit_once(" => ").unwrap())
        .collect();
    let derived = rows
        .iter()
        .enumerate()
        .map(|(at, (expression, _))| format!("row{at} : GENERIC := {expression};"));
    let derived: String = derived.collect();
    let rules = rules(&format!(
        "ENTITY subject {subject} DERIVE {derived} END_ENTITY; {declarations}"
    ));
    let mut evaluator = rules.evaluator(data);
    let wrong = rows
        .iter()
        .enumerate()
        .filter_map(|(at, (expression, expected))| {
            let found = evaluator
                .attribute(0, &format!("row{at}"))
                .map_or("error".to_owned(), |value| shown(&value));
            (found != *expected)
                .then(|| format!("{} is {found}, not {expected}", expression.trim()))
        });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[track_caller]
pub fn assert_results(declarations: &str, table: &str) {
    assert_results_on(";", declarations, &Data(vec![("subject", vec![])]), table);
}

fn shown(value: &Input) -> String {
    match value {
        Input::Missing => "?".to_owned(),
        Input::Logical(None) => "UNKNOWN".to_owned(),
        Input::Logical(Some(truth)) => truth.to_string().to_uppercase(),
        Input::Integer(number) => number.to_string(),
        Input::Real(number) => format!("{:?}", (number * 1e4).round() / 1e4),
        Input::String(text) => format!("'{text}'"),
        Input::Binary(bits) => format!("%{bits}"),
        Input::Item(item) => item.clone(),
        Input::Instance(instance) => format!("#{instance}"),
        Input::List(members) => format!(
            "[{}]",
            members.iter().map(shown).collect::<Vec<_>>().join(",")
        ),
        Input::Typed(_, inner) => shown(inner),
        Input::Built(entities, values) => {
            let values: Vec<_> = values.iter().map(|(_, value)| shown(value)).collect();
            format!("{}({})", entities.join("+"), values.join(","))
        }
    }
}

/// Functions that give an aggregate of each kind.
pub const KINDS: &str = "
    FUNCTION set_(x : SET OF GENERIC) : SET OF GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION bag_(x : BAG OF GENERIC) : BAG OF GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION list_(x : LIST [1:9] OF GENERIC) : LIST OF GENERIC; RETURN (x); END_FUNCTION;
    FUNCTION array_(low : INTEGER; x : AGGREGATE OF GENERIC) : ARRAY [low : low + SIZEOF(x) - 1] OF GENERIC;
        RETURN (x);
    END_FUNCTION;";
