//! Subcommands that take `FILE...`: many files and folders, on all cores, printed in order.

mod queue;
#[cfg(feature = "properties")]
mod rows;
mod search;

use std::io::{self, Write};
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde::Serialize;
use steparm::Model;

use crate::failure::{Failure, Outcome, UNUSABLE};
use crate::input::{self, Reading};
use crate::text::count;
use crate::{json, messages, progress};
#[cfg(feature = "properties")]
pub(crate) use rows::Format;

/// The files that a subcommand reads.
#[derive(clap::Args)]
pub(crate) struct Files {
    /// Part 21 files, plain or compressed, or folders to search for them; `-` is standard input.
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::AnyPath)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

/// The file whose turn it is.
pub(crate) struct File<'a> {
    pub(crate) path: &'a Path,
    pub(crate) reading: &'a Reading,
    pub(crate) is_one_of_many: bool,
}

impl File<'_> {
    /// What messages call it.
    pub(crate) fn name(&self) -> String {
        input::name(self.path)
    }

    /// Reads it, and warns of what the reader met.
    pub(crate) fn open(&self) -> Result<Kept<Model>, Failure> {
        let model = self.read()?;
        input::warn_of_notices(self.path, &model);
        Ok(model)
    }

    pub(crate) fn read(&self) -> Result<Kept<Model>, Failure> {
        Ok(self.keep(self.reading.read(self.path)?))
    }

    /// Leaves a value of the only file for the system to reclaim, which is faster than freeing it.
    pub(crate) fn keep<T>(&self, value: T) -> Kept<T> {
        match self.is_one_of_many {
            true => Kept::Owned(value),
            false => Kept::Leaked(Box::leak(Box::new(value))),
        }
    }

    /// Writes the keys of `line`, after a `file` that names this one.
    pub(crate) fn json_line(
        &self,
        mut out: &mut dyn Write,
        line: &impl Serialize,
    ) -> io::Result<()> {
        #[derive(Serialize)]
        struct Named<'a, T> {
            file: &'a str,
            #[serde(flatten)]
            line: T,
        }
        let file = &self.path.to_string_lossy();
        let mut text = Vec::with_capacity(256);
        json::line(&mut text, &Named { file, line })?;
        Write::write_all(&mut out, &text)
    }
}

/// See [`File::keep`].
pub(crate) enum Kept<T: 'static> {
    Owned(T),
    Leaked(&'static T),
}

impl<T> Deref for Kept<T> {
    type Target = T;

    fn deref(&self) -> &T {
        match self {
            Kept::Owned(value) => value,
            Kept::Leaked(value) => value,
        }
    }
}

/// How a run went.
pub(crate) struct Tally {
    pub(crate) files: usize,
    /// The files whose work failed. Each has been reported.
    pub(crate) failed: usize,
    pub(crate) printed: io::Result<()>,
}

impl Tally {
    pub(crate) fn outcome(self) -> Outcome {
        self.outcome_or(ExitCode::SUCCESS)
    }

    /// Ends with `verdict` if all went well. A reader that stopped early does not change it.
    pub(crate) fn outcome_or(self, verdict: ExitCode) -> Outcome {
        match self.printed.map_err(Failure::from) {
            Ok(()) | Err(Failure::ClosedPipe) if self.failed > 0 => Ok(UNUSABLE.into()),
            Ok(()) | Err(Failure::ClosedPipe) => Ok(verdict),
            Err(failure) => Err(failure),
        }
    }
}

/// Output that remembers its first error and then drops everything, so that work can go on.
struct Sink<'a> {
    out: &'a mut (dyn Write + Send),
    printed: io::Result<()>,
}

impl Write for Sink<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.printed.is_ok() {
            self.printed = self.out.write_all(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.printed.is_ok() {
            self.printed = self.out.flush();
        }
        Ok(())
    }
}

impl Files {
    /// Whether there are several files, or a folder.
    pub(crate) fn are_many(&self) -> bool {
        !matches!(&self.files[..], [only] if !search::is_folder(only))
    }

    /// Does `work` on each file. What it writes and warns of comes out in the order of the files.
    /// Its failure, which should name the file, is reported, and the others go on.
    pub(crate) fn print_each(
        &self,
        out: &mut (dyn Write + Send),
        work: impl Fn(&File<'_>, &mut dyn Write) -> Result<(), Failure> + Sync,
    ) -> Tally {
        self.run(out, work, |(), is_heard| is_heard)
    }

    /// As [`Files::print_each`], but gives `gather` each result, even once the output is closed.
    pub(crate) fn judge_each<T: Send>(
        &self,
        out: &mut (dyn Write + Send),
        work: impl Fn(&File<'_>, &mut dyn Write) -> Result<T, Failure> + Sync,
        mut gather: impl FnMut(T) + Send,
    ) -> Tally {
        self.run(out, work, |result, _| {
            gather(result);
            true
        })
    }

    /// `goes_on` is given each result, and whether the output still works.
    fn run<T: Send>(
        &self,
        out: &mut (dyn Write + Send),
        work: impl Fn(&File<'_>, &mut dyn Write) -> Result<T, Failure> + Sync,
        mut goes_on: impl FnMut(T, bool) -> bool + Send,
    ) -> Tally {
        let (reading, is_one_of_many) = (&self.reading, self.are_many());
        let attempt = |found: &Result<PathBuf, Failure>, out: &mut dyn Write| {
            let path = found.as_ref().map_err(messages::error).ok()?;
            let file = File {
                path,
                reading,
                is_one_of_many,
            };
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&file, out)));
            let fault = |_| Err(Failure::new("steparm itself failed on it").at(file.name()));
            outcome.unwrap_or_else(fault).map_err(messages::error).ok()
        };
        let (mut sink, mut failed) = (
            Sink {
                out,
                printed: Ok(()),
            },
            0,
        );
        let mut conclude = |result: Option<T>, sink: &mut Sink<'_>| {
            let _ = sink.flush();
            failed += usize::from(result.is_none());
            result.is_none_or(|result| goes_on(result, sink.printed.is_ok()))
        };
        let found = progress::during("searching", |_| search::find(&self.files));
        if let [only] = &found[..] {
            conclude(attempt(only, &mut sink), &mut sink);
        } else {
            let size = |found: &Result<PathBuf, Failure>| match found {
                Ok(path) => search::text_size(path).unwrap_or(queue::BUDGET),
                Err(_) => 0,
            };
            let unseen = |found: &_| {
                let mut page = Vec::new();
                (messages::held(|| attempt(found, &mut page)), page)
            };
            progress::during(
                format_args!("reading {}", count(found.len(), "file")),
                |progress| {
                    let mut done = 0;
                    queue::run(&found, size, unseen, |((result, said), page)| {
                        done += 1;
                        progress.set(done, found.len());
                        progress::aside(|| {
                            messages::print(&said);
                            let _ = sink.write_all(&page);
                            conclude(result, &mut sink)
                        })
                    });
                },
            );
        }
        Tally {
            files: found.len(),
            failed,
            printed: sink.printed,
        }
    }
}
