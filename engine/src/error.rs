//! The one error type.

use std::fmt;

use crate::AnyRef;
use crate::part21::ReadError;

/// Why an operation failed. A failed edit leaves the model as it was.
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    rule: Option<String>,
    reference: Option<AnyRef>,
    users: Vec<AnyRef>,
    source: Option<Box<dyn std::error::Error + Send + Sync>>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system could not read or write a file.
    Io,
    /// The input is not a Part 21 file that can be opened, or the record asked for is damaged.
    Read,
    /// The reference is of another model, or its object has been removed.
    InvalidRef,
    /// An object or value is not of the type that is needed.
    WrongType,
    /// The object lacks a mandatory value, so it has no typed form.
    Incomplete,
    /// No linked module declares the name.
    UnknownName,
    /// The edit breaks a rule, which [`Error::rule`] names.
    Violation,
    /// The object is in use by [`Error::users`].
    InUse,
    /// The mapping has no form that would read back as the object.
    Unmappable,
}

impl Error {
    /// An error of your own, to end a transaction or a custom mapping with.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error(Box::new(Details {
            kind,
            message: message.into(),
            rule: None,
            reference: None,
            users: Vec::new(),
            source: None,
        }))
    }

    /// What kind of failure it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The label of the rule that an edit broke, as `Software.UR1`.
    pub fn rule(&self) -> Option<&str> {
        self.0.rule.as_deref()
    }

    /// The object that was found at fault when a transaction ended.
    pub fn reference(&self) -> Option<AnyRef> {
        self.0.reference
    }

    /// What uses the object that could not be removed.
    pub fn users(&self) -> &[AnyRef] {
        &self.0.users
    }

    pub(crate) fn violation(rule: &str, message: String) -> Self {
        let mut error = Error::new(ErrorKind::Violation, message);
        error.0.rule = Some(rule.to_owned());
        error
    }

    pub(crate) fn unmappable(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Unmappable, message)
    }

    pub(crate) fn about(mut self, reference: AnyRef) -> Self {
        self.0.reference = Some(reference);
        self
    }

    pub(crate) fn in_file(mut self, path: &std::path::Path) -> Self {
        self.0.message = format!("{}: {}", path.display(), self.0.message);
        self
    }

    pub(crate) fn used_by(mut self, users: Vec<AnyRef>) -> Self {
        self.0.users = users;
        self
    }

    /// The error for a name that is none of the known ones, with the nearest of them.
    pub(crate) fn unknown_name<'a>(
        problem: fmt::Arguments<'_>,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Self {
        let name = name.chars().take(100).collect::<String>().to_lowercase();
        let likeness = |known: &str| strsim::jaro_winkler(&name, &known.to_lowercase());
        let message = match known.max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
            Some(nearest) => format!("{problem}; the nearest is `{nearest}`"),
            None => problem.to_string(),
        };
        Error::new(ErrorKind::UnknownName, message)
    }

    fn caused_by(kind: ErrorKind, cause: impl std::error::Error + Send + Sync + 'static) -> Self {
        let mut error = Error::new(kind, cause.to_string());
        error.0.source = Some(Box::new(cause));
        error
    }

    /// The operating system's error, where the kind is [`ErrorKind::Io`].
    pub fn io_error(&self) -> Option<&std::io::Error> {
        match self.read_error() {
            Some(error) => error.io_error(),
            None => self.0.source.as_deref()?.downcast_ref(),
        }
    }

    /// Why a file could not be opened.
    pub fn read_error(&self) -> Option<&ReadError> {
        self.0.source.as_deref()?.downcast_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

/// Short, because `main` prints this form of the error that it returns.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {}", self.0.kind, self.0.message)
    }
}

/// The message includes the cause, so `source` is empty and reports do not repeat it.
impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Error::caused_by(ErrorKind::Io, error)
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        let kind = match error.kind() {
            crate::part21::ReadErrorKind::Io => ErrorKind::Io,
            _ => ErrorKind::Read,
        };
        Error::caused_by(kind, error)
    }
}

impl From<crate::part21::Damage> for Error {
    fn from(damage: crate::part21::Damage) -> Self {
        Error::caused_by(ErrorKind::Read, damage)
    }
}
