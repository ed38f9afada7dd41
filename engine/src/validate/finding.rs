//! What validation finds.

use std::collections::BTreeMap;
use std::fmt;

use crate::catalogue::Protocol;
use crate::part21::Location;
use crate::store::Position;
use crate::{AnyRef, Error};

/// How bad a [`Finding`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Worth a look, but the file may well be valid.
    Warning,
    /// The file breaks the standard.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}

/// One thing that is wrong, or looks wrong, in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub(super) severity: Severity,
    pub(super) rule: String,
    pub(super) message: String,
    pub(super) reference: Option<AnyRef>,
    pub(super) line: Option<usize>,
    pub(super) at: Option<Position>,
    /// Where a fault of syntax is. It has no sound record to point into.
    pub(super) location: Option<Location>,
    /// The rule is a declared one, whose sentence may change with values that it does not judge.
    pub(super) is_labelled: bool,
    /// As `representation.items`.
    pub(super) attribute: Option<String>,
    /// The records may be valid, and only the ARM asks for more.
    pub(super) is_pedantic: bool,
}

/// The checks that the schema's structure implies, which have no label in the standard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Check {
    Syntax,
    AttributeCount,
    AttributeType,
    Mandatory,
    Bounds,
    SetRepeat,
    DanglingReference,
    SelectMember,
    Abstract,
    Combination,
    Surplus,
    Cycle,
    Schema,
}

impl Check {
    pub fn name(self) -> &'static str {
        match self {
            Check::Syntax => "syntax",
            Check::AttributeCount => "attribute_count",
            Check::AttributeType => "attribute_type",
            Check::Mandatory => "mandatory",
            Check::Bounds => "bounds",
            Check::SetRepeat => "set_repeat",
            Check::DanglingReference => "dangling_reference",
            Check::SelectMember => "select_member",
            Check::Abstract => "abstract",
            Check::Combination => "combination",
            Check::Surplus => "surplus",
            Check::Cycle => "cycle",
            Check::Schema => "schema",
        }
    }

    pub fn error(self, message: String) -> Finding {
        Finding {
            is_labelled: false,
            ..Finding::labelled(self.name().to_owned(), message)
        }
    }

    pub fn warning(self, message: String) -> Finding {
        Finding {
            severity: Severity::Warning,
            ..self.error(message)
        }
    }
}

impl Finding {
    pub(super) fn labelled(rule: String, message: String) -> Self {
        Finding {
            severity: Severity::Error,
            rule,
            message,
            reference: None,
            line: None,
            at: None,
            location: None,
            is_labelled: true,
            attribute: None,
            is_pedantic: false,
        }
    }

    /// The error of an edit that would have this fault. A structural check's sentence needs no label.
    pub(crate) fn refusal(&self, sentence: &str) -> Error {
        let message = match self.is_labelled {
            true => format!("{}: {sentence}", self.rule),
            false => sentence.to_owned(),
        };
        Error::violation(&self.rule, message)
    }

    /// The same fault as a warning that the declared protocol does not admit the record.
    pub(super) fn foreign_to(&self, protocol: Protocol) -> Finding {
        if self.rule == Check::Schema.name() {
            return self.clone();
        }
        let message = format!("in {protocol}, which the file declares, {}", self.message);
        Finding {
            at: self.at,
            attribute: self.attribute.clone(),
            ..Check::Schema.warning(message)
        }
    }

    /// Whether it says that there is no telling which parameter is which.
    pub(super) fn is_malformed(&self) -> bool {
        self.rule == Check::AttributeCount.name()
    }

    /// How bad it is.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The standard's label, as `Software.UR1`, or the name of a structural check, as `mandatory`.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// The attribute whose value is at fault, as `representation.items`, if the check is about one.
    pub fn attribute(&self) -> Option<&str> {
        self.attribute.as_deref()
    }

    /// A sentence that says what is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The object or instance at fault, unless it is the file as a whole.
    pub fn reference(&self) -> Option<AnyRef> {
        self.reference
    }

    /// The line of its record, counted from 1. An instance that is not saved yet has none.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Whether two findings, from before and after an edit, are of one fault.
    pub(crate) fn is_same_fault(&self, other: &Finding) -> bool {
        self.rule == other.rule && (self.is_labelled || self.message == other.message)
    }
}

/// The first of the faults that is not among the known ones, as the error of an edit.
pub(crate) fn refuse_new(faults: Vec<Finding>, known: &[Finding]) -> Result<(), Error> {
    match faults
        .into_iter()
        .find(|fault| !known.iter().any(|known| known.is_same_fault(fault)))
    {
        Some(fault) => Err(fault.refusal(fault.message())),
        None => Ok(()),
    }
}

/// Prints as `error[Software.UR1] #12, line 40: ...`.
impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.severity, self.rule)?;
        match (self.reference, self.line) {
            (Some(reference), Some(line)) => write!(f, " {reference}, line {line}")?,
            (Some(reference), None) => write!(f, " {reference}")?,
            (None, Some(line)) => write!(f, " line {line}")?,
            (None, None) => {}
        }
        write!(f, ": {}", self.message)
    }
}

/// What [`Model::validate`](crate::Model::validate) found, and what it could not check.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(super) findings: Vec<Finding>,
    pub(super) checked: usize,
    pub(super) objects: usize,
    pub(super) unchecked: BTreeMap<String, usize>,
    pub(super) unevaluated: BTreeMap<String, String>,
    pub(super) allowed: BTreeMap<String, usize>,
}

impl Report {
    /// The findings, in file order.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.findings
            .iter()
            .any(|finding| finding.severity == Severity::Error)
    }

    /// How many instances were checked in full: those that the file's protocol or a linked module declares.
    pub fn checked(&self) -> usize {
        self.checked
    }

    /// How many ARM objects were checked.
    pub fn objects(&self) -> usize {
        self.objects
    }

    /// How many instances there are of each keyword that neither of those declares. Only their
    /// syntax, their references and what they inherit from declared entities were checked.
    pub fn unchecked(&self) -> &BTreeMap<String, usize> {
        &self.unchecked
    }

    /// The rules that could not be evaluated, each with the reason. They may be broken.
    pub fn unevaluated(&self) -> &BTreeMap<String, String> {
        &self.unevaluated
    }

    /// How many findings each [allowed](crate::ValidateOptions::allow) rule has left out.
    pub fn allowed(&self) -> &BTreeMap<String, usize> {
        &self.allowed
    }
}

impl IntoIterator for Report {
    type Item = Finding;
    type IntoIter = std::vec::IntoIter<Finding>;
    fn into_iter(self) -> Self::IntoIter {
        self.findings.into_iter()
    }
}

impl<'a> IntoIterator for &'a Report {
    type Item = &'a Finding;
    type IntoIter = std::slice::Iter<'a, Finding>;
    fn into_iter(self) -> Self::IntoIter {
        self.findings.iter()
    }
}
