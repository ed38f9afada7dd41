//! A schema that the user brings.

use std::fmt;
use std::path::Path;

use steparm_express::{Library, ProblemKind, Rule, RuleKind, Rules, Source, Violation, parse};

use super::records::Records;
use crate::part21::Slot;
use crate::{Error, ErrorKind, Model};

/// A message quotes so many characters of a rule.
const LONGEST_QUOTE: usize = 400;

/// An EXPRESS schema, compiled once for any number of calls of [`Model::validate_against`].
///
/// It must be whole: a long form, or a file that has every schema which it imports.
///
/// ```
/// # use steparm_engine::{Model, Schema, ValidateOptions};
/// let schema = Schema::parse(
///     "SCHEMA shop; ENTITY crate; mass : REAL; WHERE wr1 : mass > 0; END_ENTITY; END_SCHEMA;",
/// )?;
/// let model = Model::parse(
///     "ISO-10303-21;HEADER;FILE_SCHEMA(('SHOP'));ENDSEC;DATA;#1=CRATE(-2.);ENDSEC;END-ISO-10303-21;",
/// )?;
/// let report = model.validate_against(&schema, &ValidateOptions::new());
/// assert!(report.findings().iter().any(|finding| finding.rule() == "crate.WR1"));
/// # Ok::<(), steparm_engine::Error>(())
/// ```
pub struct Schema {
    name: String,
    mistakes: Vec<String>,
    pub(crate) checker: crate::validate::Checker,
    rules: Rules,
}

/// A broken rule of a given schema.
pub(crate) struct Breach {
    pub label: String,
    pub message: String,
    pub slot: Option<Slot>,
    /// The entity and the attribute whose value is at fault.
    pub attribute: Option<(String, String)>,
}

impl Schema {
    /// Reads a file, in UTF-8, UTF-16 or ISO 8859-1.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or as [`Schema::parse`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::compile(Source::read(path).map_err(|error| Error::from(error).in_file(path))?)
    }

    /// Reads a text.
    ///
    /// # Errors
    ///
    /// If it is not EXPRESS, or imports a schema that it does not have. The message gives the line
    /// and the column.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::compile(Source::new("schema", text))
    }

    fn compile(source: Source) -> Result<Self, Error> {
        let mut schemas =
            parse(source).map_err(|error| Error::new(ErrorKind::Read, error.to_string()))?;
        let imported: std::collections::HashSet<_> = schemas
            .iter()
            .flat_map(|it| &it.interfaces)
            .map(|it| &it.schema.key)
            .collect();
        let root = schemas
            .iter()
            .position(|it| !imported.contains(&it.name.key));
        schemas.swap(0, root.unwrap_or(0));
        let (library, root) = (Library::new(schemas), Default::default());
        let problems = library.problems(library.schemas());
        if let Some(missing) = problems.iter().find(|it| it.kind == ProblemKind::NoSchema) {
            return Err(Error::new(
                ErrorKind::Read,
                format!("{missing}; a long form is needed"),
            ));
        }
        Ok(Schema {
            name: library.schema(root).name.text.clone(),
            mistakes: problems.iter().map(ToString::to_string).collect(),
            checker: crate::validate::Checker::given(library.structure(root)),
            rules: Rules::new(&library),
        })
    }

    /// Its name, as it spells it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The names in it that stand for nothing, each with its place. A rule that reaches one is
    /// listed in [`Report::unevaluated`](crate::Report::unevaluated), and an attribute of such a
    /// type takes any value.
    pub fn mistakes(&self) -> &[String] {
        &self.mistakes
    }

    /// The rules that a model breaks, and those that cannot be evaluated, with the reason.
    pub(crate) fn check(&self, model: &Model) -> (Vec<Breach>, Vec<(String, String)>) {
        let verdicts =
            self.rules
                .check(&Records::all(&model.store), crate::threads::cores(), |_| {
                    true
                });
        let number = |instance: usize| model.store.exchange.number(Slot(instance as u32));
        let breaches = verdicts.violations.into_iter().map(|violation| {
            let rule = &self.rules.all()[violation.rule];
            Breach {
                label: rule.name(),
                message: format!(
                    "{} line {} of the schema, `{}`",
                    opening(rule, &violation, number),
                    rule.line(),
                    quoted(rule.text())
                ),
                slot: violation.instance.map(|instance| Slot(instance as u32)),
                attribute: violation.attribute,
            }
        });
        let unevaluated = verdicts.unevaluated.into_iter().map(|it| {
            let place = it
                .instance
                .map(|instance| format!("for #{}, ", number(instance)));
            (
                self.rules.all()[it.rule].name(),
                place.unwrap_or_default() + &it.reason,
            )
        });
        (breaches.collect(), unevaluated.collect())
    }
}

fn opening(rule: &Rule, violation: &Violation, number: impl Fn(usize) -> u64) -> String {
    let count = violation.count.unwrap_or_default();
    match (rule.kind, violation.other, &violation.attribute) {
        (_, Some(other), _) => format!("it has the same values as #{}, against", number(other)),
        (RuleKind::Inverse, ..) => format!(
            "it has {count} such {}, against",
            if count == 1 { "user" } else { "users" }
        ),
        (RuleKind::Bounds, _, Some((entity, name))) => {
            format!("{entity}.{name} has a size of {count}, against")
        }
        (_, _, Some((entity, name))) => format!("{entity}.{name} breaks"),
        _ if violation.instance.is_none() => "the file breaks".to_owned(),
        _ => "it breaks".to_owned(),
    }
}

/// The text of a rule on one line, cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    let mut characters = text
        .split_whitespace()
        .flat_map(|word| " ".chars().chain(word.chars()))
        .skip(1);
    let quote: String = characters.by_ref().take(LONGEST_QUOTE).collect();
    quote
        + if characters.next().is_some() {
            " …"
        } else {
            ""
        }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schema")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
