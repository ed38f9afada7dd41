//! `steparm colours`: how each face, solid and curve looks.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::ExitCode;

use anstyle::{RgbColor, Style};
use serde::ser::{Serialize, SerializeMap, Serializer};
use steparm::Model;
use steparm::styling_profile::{Appearance, Rgb, ShapeKind, Styling};

use crate::failure::Outcome;
use crate::json::{self, Text};
use crate::output::{self, BOLD};
use crate::text::{Escaped, count};
use crate::{input, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: input::Source,
    /// Print a line of JSON for each face, solid and curve that has a colour.
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    let model = &*args.source.open()?;
    let appearances = progress::during("finding colours", |_| model.appearances());
    match args.json {
        true => print_json(model, &appearances)?,
        false => print_text(model, &appearances)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn print_json(model: &Model, appearances: &[Appearance]) -> io::Result<()> {
    let mut out = output::for_programs();
    for appearance in appearances {
        json::line(&mut out, &Line(model, appearance))?;
    }
    out.flush()
}

struct Line<'a>(&'a Model, &'a Appearance);

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Line(model, look) = *self;
        let Rgb { red, green, blue } = look.colour;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("ref", &Text(look.item))?;
        map.serialize_entry("mim", &model.keyword(look.item))?;
        map.serialize_entry("rgb", &[red, green, blue].map(Fraction))?;
        map.serialize_entry("transparency", &Fraction(look.transparency))?;
        map.serialize_entry("visible", &look.visible)?;
        map.serialize_entry("from", &Text(look.from))?;
        map.serialize_entry(
            "context",
            &look.context.iter().map(Text).collect::<Vec<_>>(),
        )?;
        map.serialize_entry("product", &look.product.map(Text))?;
        map.serialize_entry("kind", noun(look.kind))?;
        map.end()
    }
}

/// A number that prints its two ends as `0` and `1`.
struct Fraction(f64);

impl Serialize for Fraction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            0.0 | 1.0 => serializer.serialize_u8(self.0 as u8),
            other => serializer.serialize_f64(other),
        }
    }
}

/// Lists each product's looks, the commonest first, with how many items of each kind have them.
fn print_text(model: &Model, appearances: &[Appearance]) -> io::Result<()> {
    let mut products: BTreeMap<_, BTreeMap<_, BTreeMap<_, usize>>> = BTreeMap::new();
    for look in appearances {
        let looks = products
            .entry((look.product.is_none(), look.product))
            .or_default();
        *looks
            .entry((look.colour.to_bytes(), remarks(look)))
            .or_default()
            .entry(look.kind)
            .or_default() += 1;
    }
    let (mut out, has_colour) = (output::for_people(), output::has_colour());
    if products.is_empty() {
        writeln!(out, "No face, solid or curve has a colour.")?;
    }
    for ((_, product), looks) in products {
        match product {
            Some(product) => writeln!(
                out,
                "{BOLD}{product} {}{BOLD:#}",
                Escaped(model.label(product))
            )?,
            None => writeln!(out, "{BOLD}In no product{BOLD:#}")?,
        }
        let mut looks: Vec<_> = looks.into_iter().collect();
        looks.sort_by_key(|(_, kinds)| std::cmp::Reverse(kinds.values().sum::<usize>()));
        for (([red, green, blue], remarks), kinds) in looks {
            if has_colour {
                let swatch = Style::new().bg_color(Some(RgbColor(red, green, blue).into()));
                write!(out, "  {swatch}    {swatch:#}")?;
            }
            let counts: Vec<_> = kinds
                .into_iter()
                .map(|(kind, n)| count(n, noun(kind)))
                .collect();
            writeln!(
                out,
                "  #{red:02x}{green:02x}{blue:02x}  {}{remarks}",
                counts.join(", ")
            )?;
        }
    }
    out.flush()
}

fn remarks(look: &Appearance) -> String {
    let context: Vec<_> = look.context.iter().map(ToString::to_string).collect();
    let remarks = [
        (look.transparency != 0.0)
            .then(|| format!("; {:.0}% transparent", look.transparency * 100.0)),
        (!look.visible).then(|| "; hidden".to_owned()),
        (!context.is_empty()).then(|| format!("; only in {}", context.join(" "))),
    ];
    remarks.into_iter().flatten().collect()
}

fn noun(kind: ShapeKind) -> &'static str {
    match kind {
        ShapeKind::Solid => "solid",
        ShapeKind::Face => "face",
        ShapeKind::Curve => "curve",
        _ => "item",
    }
}
