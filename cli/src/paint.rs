//! `steparm paint`: recolours, hides or shows one item.

use std::process::ExitCode;

use steparm::styling_profile::{Rgb, Styling};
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
    /// The product, solid, face or curve, as `#40`; `colours --json` lists them.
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
    let located = |error| Failure::new(error).at(args.source.name());
    // A shell takes an unquoted `#` for a comment, so the bare number is welcome too.
    let item = match (&args.subject.part, args.subject.item.as_deref()) {
        (Some(name), _) => part::find(model, name)
            .map_err(|failure| failure.at(args.source.name()))?
            .any(),
        (None, item) => model
            .resolve(&format!("#{}", item.unwrap_or("").trim_start_matches('#')))
            .map_err(located)?,
    };
    progress::during("painting", |_| args.changes.apply(model, item)).map_err(located)?;
    args.target.save_edited(model)?;

    if let Some(colour) = args.changes.colour {
        let differs = |face: &_| {
            model
                .appearance(*face)
                .is_some_and(|look| look.colour != colour)
        };
        let kept = model.faces(item).into_iter().filter(differs).count();
        if kept > 0 {
            output::warn(format_args!(
                "{item} has {} with a colour of its own, which stays; painting the product changes every face",
                count(kept, "face")
            ));
        }
    }
    Ok(ExitCode::SUCCESS)
}

impl Changes {
    fn apply(&self, model: &mut Model, item: AnyRef) -> Result<(), Error> {
        if let Some(colour) = self.colour {
            model.set_colour(item, colour)?;
        }
        if let Some(transparency) = self.transparency {
            model.set_transparency(item, transparency)?;
        }
        match (self.hide, self.show) {
            (true, _) => model.hide(item),
            (_, true) => model.show(item),
            _ => Ok(()),
        }
    }
}
