//! `steparm convert`: the same objects at the other level.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;
use std::process::ExitCode;

use crate::failure::{Failure, Outcome};
use crate::text::count;
use crate::{input, output, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: input::Source,
    /// The level to write.
    #[arg(long, value_name = "LEVEL", ignore_case = true)]
    to: Level,
    #[command(flatten)]
    target: output::Target,
    /// Leave out the instances that no linked module maps, instead of refusing.
    #[arg(long)]
    drop_unmapped: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Level {
    /// Application objects, as AP239 exchanges them.
    Arm,
    /// Instances as CAD files hold them.
    Mim,
}

impl From<Level> for steparm::Level {
    fn from(level: Level) -> Self {
        match level {
            Level::Arm => steparm::Level::Arm,
            Level::Mim => steparm::Level::Mim,
        }
    }
}

pub(crate) fn run(args: Args) -> Outcome {
    let model = &*args.source.open()?;
    let file = args.source.name();
    let level = args.to.into();
    if model.level() == level {
        args.target.save(model)?;
        return Ok(ExitCode::SUCCESS);
    }
    let conversion = progress::during("converting", |_| model.convert(level));
    let conversion = ManuallyDrop::new(conversion.map_err(|error| Failure::new(error).at(&file))?);
    if !conversion.lost.is_empty() {
        let (instances, types) = describe(&conversion.lost);
        if !args.drop_unmapped {
            return Err(Failure::new(format_args!(
                "{file}: {instances} would be lost: {types}; pass --drop-unmapped to convert the rest"
            )));
        }
        output::warn(format_args!("{file}: left out {instances}: {types}"));
    }
    args.target.save(&conversion.model)?;
    Ok(ExitCode::SUCCESS)
}

/// How many instances there are in all, and of each type, the commonest first.
fn describe(lost: &BTreeMap<String, usize>) -> (String, String) {
    let mut types: Vec<_> = lost.iter().collect();
    types.sort_by_key(|&(_, n)| Reverse(n));
    let types: Vec<_> = types
        .iter()
        .map(|(keyword, n)| format!("{n} {keyword}"))
        .collect();
    (count(lost.values().sum(), "instance"), types.join(", "))
}
