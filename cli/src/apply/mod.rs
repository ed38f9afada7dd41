//! `steparm apply`: an edit file, as one transaction.

mod edits;
mod order;
mod records;
mod strict;
mod usages;
mod values;

use std::path::PathBuf;
use std::process::ExitCode;

use steparm::Model;

use crate::failure::{Failure, Outcome};
use crate::progress::{self, Progress};
use crate::{input, output};

pub(crate) const HELP: &str = r##"EDITS has a JSON object on each line, or an array of them, shaped like the lines of `show --json`:
  {"ref":"new","type":"ENTITY","attributes":{"name":"x"}}   adds an object; "new" is its label
  {"ref":"#12","attributes":{"items":[{"ref":"new"}]}}      changes these attributes of #12
  {"ref":"#13","remove":true}                               removes #13
  {"ref":"#14","name":"left","placement":[[1,0,0,20],..]}   renames and moves the usage #14
  {"ref":"#15","remove":true,"with_shape":true}             removes the unused part #15 and its shape
  {"ref":"#37","record":{"id":"x"}}                         changes any record, by its MIM names
  {"header":{"author":["A. Example"]}}                      changes these fields of the header"##;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The edit file; `-` is standard input.
    #[arg(value_hint = clap::ValueHint::FilePath)]
    edits: PathBuf,
    /// The file to edit. Without it a new file is started, and every `ref` is a label.
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    #[command(flatten)]
    target: output::Target,
    #[command(flatten)]
    reading: input::Reading,
}

pub(crate) fn run(args: Args) -> Outcome {
    if input::is_standard_stream(&args.edits)
        && args.file.as_deref().is_some_and(input::is_standard_stream)
    {
        return Err(Failure::new("EDITS and FILE cannot both be standard input"));
    }
    let name = input::name(&args.edits);
    let bytes = input::bytes(&args.edits)?;
    let edits = edits::parse(&bytes).map_err(|failure| failure.at(&name))?;
    let model = match &args.file {
        Some(path) => args.reading.open(path)?,
        None => Box::leak(Box::new(Model::new())),
    };
    let is_new = args.file.is_none();
    progress::during(format_args!("applying {name}"), |progress| {
        order::apply(model, &edits.objects, is_new, progress)
    })
    .map_err(|failure| failure.at(&name))?;
    edits.change_header(model);
    match edits.objects.is_empty() && edits.header.is_empty() {
        true => args.target.save(model)?,
        false => args.target.save_edited(model)?,
    }
    std::mem::forget(edits);
    Ok(ExitCode::SUCCESS)
}

/// Applies the bytes of an edit file, for the fuzzer.
pub fn apply_edits(model: &mut Model, bytes: &[u8]) -> Result<(), String> {
    edits::parse(bytes)
        .and_then(|edits| {
            order::apply(model, &edits.objects, false, &Progress::default())?;
            edits.change_header(model);
            Ok(())
        })
        .map_err(|failure| failure.to_string())
}
