//! What can be wrong with a file.

use std::error::Error;
use std::fmt::{self, Display, Formatter};
use std::io;

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line, counted from 1.
    pub line: usize,
    /// The character in the line, counted from 1.
    pub column: usize,
}

impl Display for Location {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

fn write_located(
    f: &mut Formatter<'_>,
    location: Option<Location>,
    number: Option<u64>,
    message: &str,
) -> fmt::Result {
    match (location, number) {
        (Some(location), Some(number)) => write!(f, "{location}, #{number}: {message}"),
        (Some(location), None) => write!(f, "{location}: {message}"),
        (None, Some(number)) => write!(f, "#{number}: {message}"),
        (None, None) => f.write_str(message),
    }
}

/// A syntax error that makes one record unreadable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    /// Where the record stops making sense.
    pub location: Location,
    /// The instance number, if it could be read.
    pub number: Option<u64>,
    /// What is wrong.
    pub message: String,
}

impl Display for Damage {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_located(f, Some(self.location), self.number, &self.message)
    }
}

impl Error for Damage {}

/// The kinds of [`Notice`].
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NoticeKind {
    /// A record, or text between records, has a syntax error. An error.
    DamagedRecord,
    /// The file stops before its end marker. An error.
    Truncated,
    /// Two records have one instance number; the first is read. An error.
    RepeatedNumber,
    /// A string breaks the rules for escapes and was read as its writer probably meant.
    SloppyEscape,
    /// Strings hold raw bytes that are not UTF-8, so their encoding was guessed.
    AssumedEncoding,
    /// A header entity is missing, repeated, out of order or oddly filled.
    OddHeader,
    /// A reference has a number too large for 64 bits, so it leads nowhere. An error.
    OversizedReference,
}

/// Something met while opening a file that did not stop the reading.
#[non_exhaustive]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    /// What sort of thing it is.
    pub kind: NoticeKind,
    /// Where it is.
    pub location: Option<Location>,
    /// The instance that it concerns.
    pub number: Option<u64>,
    /// What was met.
    pub message: String,
}

impl Notice {
    /// Whether some of the file's content could not be read. Other notices are warnings.
    pub fn is_error(&self) -> bool {
        matches!(
            self.kind,
            NoticeKind::DamagedRecord
                | NoticeKind::Truncated
                | NoticeKind::RepeatedNumber
                | NoticeKind::OversizedReference
        )
    }
}

impl Display for Notice {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_located(f, self.location, self.number, &self.message)
    }
}

/// The kinds of [`ReadError`].
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReadErrorKind {
    /// The operating system could not read the file.
    Io,
    /// The file is something else; the message says what it seems to be.
    NotPart21,
    /// An archive is damaged, or does not hold exactly one exchange file to open.
    Archive,
    /// The file exceeds a limit of [`ReadOptions`](super::ReadOptions), or the memory at hand.
    Limit,
    /// The file starts like an exchange file but breaks off before any data, or its sections
    /// cannot be made out.
    Syntax,
}

/// Why a file could not be opened at all. The message does not name the file.
#[derive(Debug)]
pub struct ReadError {
    kind: ReadErrorKind,
    message: String,
    location: Option<Location>,
    number: Option<u64>,
    io: Option<io::Error>,
}

impl ReadError {
    pub(super) fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: message.into(),
            location: None,
            number: None,
            io: None,
        }
    }

    pub(super) fn at(mut self, location: Location, number: Option<u64>) -> Self {
        self.location = Some(location);
        self.number = number;
        self
    }

    /// What sort of failure it is.
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// Where in the file the reading stopped.
    pub fn location(&self) -> Option<Location> {
        self.location
    }

    /// The operating system's reason, if there is one.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.io.as_ref()
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        let kind = match error.kind() {
            io::ErrorKind::OutOfMemory => ReadErrorKind::Limit,
            _ => ReadErrorKind::Io,
        };
        let message = error.to_string();
        Self {
            io: Some(error),
            ..Self::new(kind, message)
        }
    }
}

impl Display for ReadError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_located(f, self.location, self.number, &self.message)
    }
}

impl Error for ReadError {}

/// Gathers notices, and only counts those of a kind that has been reported often enough.
#[derive(Default)]
pub(super) struct Notices {
    listed: Vec<Notice>,
    counts: std::collections::BTreeMap<NoticeKind, usize>,
}

impl Notices {
    const MOST_OF_A_KIND: usize = 10_000;

    pub fn add(
        &mut self,
        kind: NoticeKind,
        number: Option<u64>,
        describe: impl FnOnce() -> (Location, String),
    ) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= Self::MOST_OF_A_KIND {
            let (location, message) = describe();
            self.listed.push(Notice {
                kind,
                location: Some(location),
                number,
                message,
            });
        }
    }

    /// The notices in the order of the file.
    pub fn finish(mut self) -> Vec<Notice> {
        self.listed.sort_by_key(|notice| notice.location);
        for (kind, count) in self.counts {
            if count > Self::MOST_OF_A_KIND {
                let unlisted = count - Self::MOST_OF_A_KIND;
                self.listed.push(Notice {
                    kind,
                    location: None,
                    number: None,
                    message: format!("{unlisted} more faults of this kind are not listed"),
                });
            }
        }
        self.listed
    }
}
