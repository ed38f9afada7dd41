//! `steparm completions`: a completion script for a shell.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::CommandFactory;

use crate::failure::Outcome;
use crate::{Command, output};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The shell that will read the script.
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: Args) -> Outcome {
    // A user's own binary has a name of its own.
    let program = std::env::args_os()
        .next()
        .map(PathBuf::from)
        .unwrap_or_default();
    let name = program
        .file_stem()
        .and_then(|name| name.to_str())
        .unwrap_or("steparm");
    // The generator panics if it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Command::command(), name, &mut script);
    let mut out = output::for_programs();
    out.write_all(&script)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
