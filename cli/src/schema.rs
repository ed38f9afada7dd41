//! `steparm schema`: the linked modules, published.

use std::io::Write;
use std::process::ExitCode;

use steparm::publish;

use crate::convert::Level;
use crate::failure::Outcome;
use crate::output;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A linked module; without one, all of them.
    module: Option<String>,
    /// The model to publish.
    #[arg(long, default_value = "arm", ignore_case = true)]
    level: Level,
    /// What to print [default: `express` for a module, else a list of the modules].
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Short forms, in EXPRESS edition 2.
    Express,
    /// One EXPRESS edition 1 schema of everything linked.
    LongForm,
    /// The mapping table, in Markdown.
    Mapping,
    /// An EXPRESS-G diagram of a module's entities, or of the imports.
    Svg,
    /// All of it as data.
    Json,
}

pub(crate) fn run(args: Args) -> Outcome {
    let format = match (args.format, &args.module) {
        (None, None) => publish::Format::Summary,
        (None, Some(_)) | (Some(Format::Express), _) => publish::Format::Express,
        (Some(Format::LongForm), _) => publish::Format::LongForm,
        (Some(Format::Mapping), _) => publish::Format::Mapping,
        (Some(Format::Svg), _) => publish::Format::Svg,
        (Some(Format::Json), _) => publish::Format::Json,
    };
    for problem in steparm::Registry::linked().problems() {
        output::warn(problem);
    }
    let text = publish::render(args.module.as_deref(), args.level.into(), format)?;
    let mut out = output::for_programs();
    writeln!(out, "{}", text.trim_end())?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
