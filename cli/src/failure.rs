//! How a subcommand ends.

use std::fmt::{self, Display};
use std::io;
use std::process::ExitCode;

use crate::messages;

/// The exit status when `validate` found an error.
pub(crate) const INVALID: u8 = 1;
/// The exit status when the input or the call was unusable.
pub(crate) const UNUSABLE: u8 = 2;

pub(crate) type Outcome = Result<ExitCode, Failure>;

/// Why a subcommand stopped early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Whoever read our output has had enough.
    ClosedPipe,
    Unusable(String),
}

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Failure::Unusable(message.to_string())
    }

    /// Says where it happened: in which file, line or attribute.
    pub(crate) fn at(self, place: impl Display) -> Self {
        match self {
            Failure::ClosedPipe => self,
            Failure::Unusable(message) => Failure::Unusable(format!("{place}: {message}")),
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        match self {
            Failure::ClosedPipe => ExitCode::SUCCESS,
            Failure::Unusable(message) => {
                messages::error(message);
                ExitCode::from(UNUSABLE)
            }
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Failure::ClosedPipe => "the output was closed",
            Failure::Unusable(message) => message,
        })
    }
}

/// An error in writing to standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::new(format_args!("cannot write the output: {error}")),
        }
    }
}

impl From<steparm::Error> for Failure {
    fn from(error: steparm::Error) -> Self {
        match error.io_error().map(io::Error::kind) {
            Some(io::ErrorKind::BrokenPipe) => Failure::ClosedPipe,
            _ => Failure::new(error),
        }
    }
}
