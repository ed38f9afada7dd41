//! What `tree` and `bom` share.

use std::path::Path;

use serde::{Serialize, Serializer};
use steparm::assembly_profile::{Amount, Assemblies, Tree};
use steparm::{Level, Model};

use crate::failure::Failure;
use crate::input::{self, Reading};
use crate::messages;

#[derive(clap::Args)]
pub(crate) struct Follow {
    /// Also read the files that hold its parts, if they are in or under the file's folder.
    #[arg(long)]
    follow: bool,
}

impl Follow {
    /// The tree of a file, with a warning for each thing that it leaves out.
    pub(crate) fn tree<'m>(
        &self,
        model: &'m Model,
        path: &Path,
        reading: &Reading,
    ) -> Result<Tree<'m>, Failure> {
        if model.level() != Level::Mim {
            return Err(Failure::new(
                "it is an ARM-level file; `convert --to mim` gives one that has a tree",
            ));
        }
        let mut tree = model.tree();
        if self.follow {
            if input::is_standard_stream(path) {
                return Err(Failure::new(
                    "--follow needs a file, in whose folder to look",
                ));
            }
            tree.follow(path, &reading.options())?;
        }
        for warning in tree.warnings() {
            messages::warn(format_args!("{}: {warning}", input::name(path)));
        }
        Ok(tree)
    }
}

/// A quantity as a JSON number, with every digit of a count.
pub(crate) struct Total(pub(crate) Amount);

impl Serialize for Total {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Amount::Count(count) => serializer.serialize_u128(count),
            other => serializer.serialize_f64(other.to_f64()),
        }
    }
}

/// A real number that prints with no point if it is whole.
pub(crate) struct Number(pub(crate) f64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.fract() == 0.0 && self.0.abs() < 1e15 {
            true => serializer.serialize_i64(self.0 as i64),
            false => serializer.serialize_f64(self.0),
        }
    }
}
