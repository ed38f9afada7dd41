//! Where results and files go.

use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::PathBuf;

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use steparm::{Finding, Model};

use crate::failure::Failure;
use crate::input::is_standard_stream;
pub(crate) use crate::messages::{warn, warn_of_each};
use crate::progress;

const BUFFER: usize = 1 << 16;

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();

/// Standard output that drops styles unless it is a terminal that wants them.
pub(crate) fn for_people() -> impl Write + Send {
    for_many(true)
}

/// Standard output, byte for byte.
pub(crate) fn for_programs() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(BUFFER, io::stdout().lock())
}

/// Either of those, for threads that take turns.
pub(crate) fn for_many(is_for_people: bool) -> impl Write + Send {
    let out: Box<dyn Write + Send> = match (is_for_people, has_colour()) {
        (false, _) => Box::new(io::stdout()),
        (true, true) => Box::new(AutoStream::auto(io::stdout())),
        // What is left between the styles comes in scraps, each of which could be a system call.
        (true, false) => {
            let gathered: Box<dyn Write + Send> = Box::new(BufWriter::new(io::stdout()));
            Box::new(AutoStream::never(gathered))
        }
    };
    BufWriter::with_capacity(BUFFER, out)
}

/// Whether styles reach standard output. Honours `NO_COLOR` and `CLICOLOR_FORCE`.
pub(crate) fn has_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

/// A finding as a subcommand other than `validate` warns of it.
fn one_line(finding: &Finding) -> String {
    match finding.reference() {
        Some(reference) => format!("{reference}: {}", finding.message()),
        None => finding.message().to_owned(),
    }
}

/// The file that a subcommand writes.
#[derive(clap::Args)]
pub(crate) struct Target {
    /// Where to write; it may be the input file, or `-` for standard output.
    #[arg(short, long, value_name = "OUT", value_hint = clap::ValueHint::FilePath)]
    output: PathBuf,
}

impl Target {
    pub(crate) fn save(&self, model: &Model) -> Result<(), Failure> {
        if is_standard_stream(&self.output) {
            let mut out = for_programs();
            model.write(&mut out)?;
            return Ok(out.flush()?);
        }
        let file = self.output.display();
        let saved = progress::during(format_args!("saving {file}"), |_| model.save(&self.output));
        saved.map_err(|error| Failure::from(error).at(format_args!("cannot save {file}")))
    }

    /// Saves, and warns of what the edits mean to other programs.
    pub(crate) fn save_edited(&self, model: &Model) -> Result<(), Failure> {
        self.save(model)?;
        let file = match is_standard_stream(&self.output) {
            true => "standard output".to_owned(),
            false => self.output.display().to_string(),
        };
        if model.is_signed() {
            warn(format_args!(
                "{file}: the file was signed, and the signature does not cover the edits"
            ));
        }
        warn_of_each(&file, model.schema_warnings().iter().map(one_line));
        Ok(())
    }
}
