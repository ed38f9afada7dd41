//! `steparm colours`: how each face, solid, curve and point looks.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::ExitCode;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde::Serialize;
use steparm::assembly_profile::Assemblies;
use steparm::resources::representation_item;
use steparm::styling_profile::{ItemLook, Looks, Rgb, ShapeKind, Styling};
use steparm::{AnyRef, Model, Ref};

use crate::assembly::Number;
use crate::failure::Outcome;
use crate::json::{self, Text};
use crate::output::{self, BOLD};
use crate::swatch::{Swatch, remarks};
use crate::text::{Escaped, count, first_few};
use crate::{input, progress};

/// How many of the paths that a context stands for are listed.
const MOST_OCCURRENCES: usize = 1000;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: input::Source,
    /// Also list what has no colour, and each item by itself.
    #[arg(long)]
    all: bool,
    /// Print a line of JSON for each face, solid, curve and point that has a colour.
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    let model = &*args.source.open()?;
    let mut looks = progress::during("finding colours", |_| match args.all {
        true => model.all_looks(),
        false => model.looks(),
    });
    let mut places = Places {
        model,
        known: FxHashMap::default(),
    };
    if args.json {
        looks.retain(|look| args.all || look.colour.is_some());
        print_json(&mut places, &looks)?;
    } else {
        print_text(&mut places, &looks, args.all)?;
    }
    Ok(ExitCode::SUCCESS)
}

/// The paths that each context stands for.
struct Places<'m> {
    model: &'m Model,
    known: FxHashMap<Vec<AnyRef>, Rc<[Vec<AnyRef>]>>,
}

impl Places<'_> {
    fn of(&mut self, context: &[AnyRef]) -> Rc<[Vec<AnyRef>]> {
        if let Some(known) = self.known.get(context) {
            return known.clone();
        }
        let mut paths: Vec<_> = self
            .model
            .occurrences_in(context)
            .take(MOST_OCCURRENCES)
            .collect();
        paths.sort();
        self.known
            .entry(context.to_vec())
            .or_insert(paths.into())
            .clone()
    }

    /// As `; only in R2 (#127)`.
    fn remark(&mut self, context: &[AnyRef]) -> String {
        let model = self.model;
        let name = |path: &Vec<AnyRef>| {
            let names: Vec<_> = path
                .iter()
                .filter_map(|&usage| Some(model.component(usage).ok()?.name))
                .collect();
            let refs: Vec<_> = path.iter().map(AnyRef::to_string).collect();
            format!("{} ({})", Escaped(names.join("/")), refs.join("/"))
        };
        match &self.of(context)[..] {
            _ if context.is_empty() => String::new(),
            paths if paths.iter().all(Vec::is_empty) => {
                let records: Vec<_> = context.iter().map(AnyRef::to_string).collect();
                format!("; only in {}", records.join(" "))
            }
            paths => format!("; only in {}", first_few(4, paths.iter().map(name))),
        }
    }
}

/// The name of a piece of geometry. Several exporters write `NONE` for no name.
fn name(model: &Model, item: impl Into<AnyRef>) -> Option<String> {
    let name = model.instance(item)?.string(representation_item::name)?;
    (!name.trim().is_empty() && name != "NONE").then_some(name)
}

#[derive(Serialize)]
struct Line<'a> {
    r#ref: Text<AnyRef>,
    mim: Option<String>,
    rgb: Option<[Number; 3]>,
    transparency: Number,
    visible: bool,
    from: Option<Text<AnyRef>>,
    context: Vec<Text<&'a AnyRef>>,
    product: Option<Text<AnyRef>>,
    kind: &'static str,
    name: Option<String>,
    body: Option<Text<AnyRef>>,
    body_name: Option<&'a str>,
    occurrences: Vec<Vec<Text<&'a AnyRef>>>,
}

fn print_json(places: &mut Places<'_>, looks: &[ItemLook]) -> io::Result<()> {
    let (mut out, model, mut bodies) = (output::for_programs(), places.model, FxHashMap::default());
    for look in looks {
        let paths = places.of(&look.context);
        let line = Line {
            r#ref: Text(look.item.any()),
            mim: model.keyword(look.item),
            rgb: (look.colour).map(|Rgb { red, green, blue }| [red, green, blue].map(Number)),
            transparency: Number(look.transparency),
            visible: look.visible,
            from: look.from.map(Ref::any).map(Text),
            context: look.context.iter().map(Text).collect(),
            product: look.product.map(Ref::any).map(Text),
            kind: noun(look.kind),
            name: name(model, look.item),
            body: look.body.map(Ref::any).map(Text),
            body_name: (bodies.entry(look.body))
                .or_insert_with(|| name(model, look.body?))
                .as_deref(),
            occurrences: paths
                .iter()
                .map(|path| path.iter().map(Text).collect())
                .collect(),
        };
        json::line(&mut out, &line)?;
    }
    out.flush()
}

/// Lists the looks by product, and by body where a product has several.
fn print_text(places: &mut Places<'_>, looks: &[ItemLook], each_item: bool) -> io::Result<()> {
    let mut products: BTreeMap<_, BTreeMap<_, Vec<_>>> = BTreeMap::new();
    for look in looks {
        let bodies = products
            .entry((look.product.is_none(), look.product))
            .or_default();
        bodies.entry(look.body).or_default().push(look);
    }
    let (mut out, model) = (output::for_people(), places.model);
    if products.is_empty() {
        let advice = if each_item {
            ""
        } else {
            " has a colour; --all lists those without one"
        };
        writeln!(out, "No face, solid, curve or point{advice}.")?;
    }
    let mut page = Page {
        out: &mut out,
        places,
        has_colour: output::has_colour(),
    };
    for ((_, product), bodies) in products {
        match product {
            Some(product) => writeln!(
                page.out,
                "{BOLD}{product} {}{BOLD:#}",
                Escaped(model.label(product))
            )?,
            None => writeln!(page.out, "{BOLD}In no product{BOLD:#}")?,
        }
        let has_several = bodies.keys().flatten().count() > 1
            || product.is_some_and(|product| model.solids(product).len() > 1);
        if !has_several && !each_item {
            page.totals("  ", bodies.into_values().flatten())?;
            continue;
        }
        for (body, looks) in bodies {
            if let Some(body) = body {
                let name = name(model, body).unwrap_or_else(|| "(no name)".to_owned());
                writeln!(page.out, "  {body} {}", Escaped(name))?;
            }
            let indent = if body.is_some() { "    " } else { "  " };
            match each_item {
                true => page.items(indent, looks)?,
                false => page.totals(indent, looks.into_iter())?,
            }
        }
    }
    out.flush()
}

struct Page<'a, 'm, W> {
    out: W,
    places: &'a mut Places<'m>,
    has_colour: bool,
}

impl<W: Write> Page<'_, '_, W> {
    /// What stands before and after the items that have a look.
    fn words(&mut self, look: &ItemLook) -> (String, String) {
        let colour = look
            .colour
            .map(|colour| Swatch(colour, self.has_colour).to_string());
        let after = remarks(look.transparency, look.visible) + &self.places.remark(&look.context);
        (colour.unwrap_or_else(|| "no colour".to_owned()), after)
    }

    /// A line for each look, the commonest first, with how many items of each kind have it.
    fn totals<'l>(
        &mut self,
        indent: &str,
        looks: impl Iterator<Item = &'l ItemLook>,
    ) -> io::Result<()> {
        let mut groups: BTreeMap<_, (_, BTreeMap<_, usize>)> = BTreeMap::new();
        for look in looks {
            let key = (
                look.colour.map(Rgb::to_bytes),
                &look.context,
                remarks(look.transparency, look.visible),
            );
            let (_, kinds) = groups.entry(key).or_insert((look, BTreeMap::new()));
            *kinds.entry(look.kind).or_default() += 1;
        }
        let mut groups: Vec<_> = groups.into_values().collect();
        groups.sort_by_key(|(look, kinds)| {
            (
                !look.context.is_empty(),
                std::cmp::Reverse(kinds.values().sum::<usize>()),
            )
        });
        for (look, kinds) in groups {
            let counts: Vec<_> = kinds
                .into_iter()
                .map(|(kind, n)| count(n, noun(kind)))
                .collect();
            let (colour, after) = self.words(look);
            writeln!(self.out, "{indent}{colour}  {}{after}", counts.join(", "))?;
        }
        Ok(())
    }

    fn items(&mut self, indent: &str, mut looks: Vec<&ItemLook>) -> io::Result<()> {
        looks.sort_by_key(|look| look.kind);
        for look in looks {
            let name = name(self.places.model, look.item).map(|name| format!(" {}", Escaped(name)));
            let ((colour, after), name) = (self.words(look), name.unwrap_or_default());
            writeln!(
                self.out,
                "{indent}{colour}  {} {}{name}{after}",
                noun(look.kind),
                look.item
            )?;
        }
        Ok(())
    }
}

fn noun(kind: ShapeKind) -> &'static str {
    match kind {
        ShapeKind::Solid => "solid",
        ShapeKind::Face => "face",
        ShapeKind::Curve => "curve",
        ShapeKind::Point => "point",
        _ => "item",
    }
}
