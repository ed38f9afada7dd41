//! `steparm paint`: recolours, hides or shows an item, a product, an occurrence or a layer.

use std::process::ExitCode;

use rustc_hash::FxHashSet;
use steparm::product_identification::Product;
use steparm::styling_profile::{Looks, Rgb, Styling};
use steparm::{AnyRef, Error, Model};

use crate::failure::{Failure, Outcome};
use crate::text::count;
use crate::{input, output, part, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: input::Source,
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    changes: Changes,
    #[command(flatten)]
    target: output::Target,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Subject {
    /// A product, solid, face, curve, point or layer, as `#40`, or an occurrence, as `#414/#575`.
    /// `colours --all` and `tree` list them.
    #[arg(long, value_name = "REF")]
    item: Option<String>,
    /// The product with this id or name.
    #[arg(long, value_name = "NAME")]
    part: Option<String>,
}

#[derive(clap::Args)]
#[group(required = true, multiple = true)]
struct Changes {
    /// The new colour: `#rrggbb`, or black, red, green, blue, yellow, magenta, cyan or white.
    #[arg(long, alias = "color")]
    colour: Option<Rgb>,
    /// From 0 (opaque) to 1.
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    transparency: Option<f64>,
    /// Hide the item.
    #[arg(long, conflicts_with = "show")]
    hide: bool,
    /// Show the item.
    #[arg(long)]
    show: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    let model = args.source.open()?;
    let located = |failure: Failure| failure.at(args.source.name());
    let path = args.subject.path(model).map_err(located)?;
    progress::during("painting", |_| args.changes.apply(model, &path))
        .map_err(|error| located(error.into()))?;
    args.target.save_edited(model)?;

    if let (Some(colour), &[item]) = (args.changes.colour, &path[..]) {
        let kept = faces_of_another_colour(model, item, colour);
        if kept > 0 {
            output::warn(format_args!(
                "{item} has {} with a colour of its own, which stays; painting the product changes every face",
                count(kept, "face")
            ));
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn faces_of_another_colour(model: &Model, item: AnyRef, colour: Rgb) -> usize {
    let faces: FxHashSet<_> = match model.is::<Product>(item) {
        true => return 0,
        false => model.faces(item).into_iter().collect(),
    };
    // One pass over the file is quicker than very many questions.
    let looks: Vec<_> = match faces.len() {
        0..1000 => faces
            .iter()
            .filter_map(|&face| model.appearance(face))
            .collect(),
        _ => model.appearances(),
    };
    let differs = |look: &&steparm::styling_profile::Appearance| {
        look.context.is_empty() && look.colour != colour && faces.contains(&look.item)
    };
    looks.iter().filter(differs).count()
}

impl Subject {
    /// One item, or the usages that lead to an occurrence.
    fn path(&self, model: &Model) -> Result<Vec<AnyRef>, Failure> {
        if let Some(name) = &self.part {
            return Ok(vec![part::find(model, name)?.any()]);
        }
        // A shell takes an unquoted `#` for a comment, so the bare number is welcome too.
        let resolve =
            |step: &str| Ok(model.resolve(&format!("#{}", step.trim_start_matches('#')))?);
        let item = self.item.as_deref().unwrap_or_default();
        let is_number = |step: &str| step.trim_start_matches('#').parse::<u64>().is_ok();
        match item.split('/').all(is_number) {
            true => item.split('/').map(resolve).collect(),
            false => Ok(vec![resolve(item)?]),
        }
    }
}

impl Changes {
    fn apply(&self, model: &mut Model, path: &[AnyRef]) -> Result<(), Error> {
        if let Some(colour) = self.colour {
            model.set_colour_at(path, colour)?;
        }
        if let Some(transparency) = self.transparency {
            model.set_transparency_at(path, transparency)?;
        }
        match (self.hide, self.show) {
            (true, _) => model.hide_at(path),
            (_, true) => model.show_at(path),
            _ => Ok(()),
        }
    }
}
