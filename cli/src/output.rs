//! Where results, messages and files go.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::path::PathBuf;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use steparm::Model;

use crate::failure::Failure;
use crate::input::is_standard_stream;
use crate::progress;
use crate::text::{Escaped, count};

const BUFFER: usize = 1 << 16;
/// More warnings of one kind than this are only counted.
const MOST_WARNINGS: usize = 10;

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();

/// Standard output that drops styles unless it is a terminal that wants them.
pub(crate) fn for_people() -> BufWriter<AutoStream<StdoutLock<'static>>> {
    BufWriter::with_capacity(BUFFER, AutoStream::auto(io::stdout().lock()))
}

/// Standard output, byte for byte.
pub(crate) fn for_programs() -> BufWriter<StdoutLock<'static>> {
    BufWriter::with_capacity(BUFFER, io::stdout().lock())
}

/// Whether styles reach standard output. Honours `NO_COLOR` and `CLICOLOR_FORCE`.
pub(crate) fn has_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

pub(crate) fn error(message: impl Display) {
    say("error", AnsiColor::Red, message);
}

pub(crate) fn warn(message: impl Display) {
    say("warning", AnsiColor::Yellow, message);
}

/// Warns of the first few of what may be very many, and counts the others.
pub(crate) fn warn_of_each<T: Display>(file: impl Display, warnings: impl IntoIterator<Item = T>) {
    let mut warnings = warnings.into_iter();
    for warning in warnings.by_ref().take(MOST_WARNINGS) {
        warn(format_args!("{file}: {warning}"));
    }
    let more = warnings.count();
    if more > 0 {
        let more = count(more, "more warning");
        warn(format_args!(
            "{file}: {more}; `validate --json` lists them all"
        ));
    }
}

fn say(severity: &str, colour: AnsiColor, message: impl Display) {
    let style = colour.on_default().bold();
    let line = format!("{style}{severity}{style:#}: {}\n", Escaped(message));
    // There is nowhere left to report that standard error is closed.
    let _ = anstream::stderr().write_all(line.as_bytes());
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
        warn_of_each(
            &file,
            model
                .schema_warnings()
                .iter()
                .map(crate::validate::one_line),
        );
        Ok(())
    }
}
