//! `steparm tree`: the occurrences of a file's assemblies.

use std::io::{self, Write};
use std::panic::resume_unwind;
use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;

use rustc_hash::FxHashMap;
use serde::Serialize;
use steparm::AnyRef;
use steparm::assembly_profile::{Amount, Occurrence, Tree};
use steparm::styling_profile::{OccurrenceLook, OccurrenceLooks, Rgb};

use crate::assembly::{Follow, Number, Total};
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::json::{self, Text};
use crate::output::{self, BOLD, DIM};
use crate::swatch::{Swatch, remarks};
use crate::text::{Escaped, first_few};

/// A tree with more occurrences than this is refused.
const MOST_OCCURRENCES: u64 = 10_000_000;
/// A file of more instances than this is worth a second thread.
const LARGE_FILE: usize = 100_000;
/// A line deeper than this gives its depth as a number.
const DEEPEST_INDENT: usize = 32;
/// How many of its equal siblings a line names.
const MOST_NAMES: usize = 4;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A Part 21 file, plain or compressed; `-` is standard input.
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    follow: Follow,
    /// Go at most so many levels below the roots. More than 10,000,000 occurrences are refused.
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Print a line of JSON for each occurrence, depth first.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: input::Reading,
}

pub(crate) fn run(args: Args) -> Outcome {
    let model = &*args.reading.open(&args.file)?;
    let located = |failure: Failure| failure.at(input::name(&args.file));
    // The looks and the tree last until the process ends, as the model does.
    let looks = Box::leak(Box::new(OccurrenceLooks::new()));
    let read_tree = || args.follow.tree(model, &args.file, &args.reading);
    let tree = thread::scope(|scope| {
        let is_large = cfg!(feature = "threads") && model.instance_count() > LARGE_FILE;
        let helper = is_large.then(|| thread::Builder::new().spawn_scoped(scope, read_tree));
        let Some(Ok(helper)) = helper else {
            return read_tree();
        };
        looks.prepare(model);
        helper.join().unwrap_or_else(|panic| resume_unwind(panic))
    });
    let tree = Box::leak(Box::new(tree.map_err(located)?));
    if tree.exceeds(MOST_OCCURRENCES, args.depth) {
        return Err(located(Failure::new(
            "the tree has more than 10,000,000 occurrences; --depth lists its upper levels, and `bom` counts its parts",
        )));
    }
    let depth = args.depth.unwrap_or(usize::MAX);
    match args.json {
        true => print_json(tree, depth, looks)?,
        false => print_text(tree, depth, looks)?,
    }
    Ok(ExitCode::SUCCESS)
}

#[derive(Serialize)]
struct Line<'a> {
    path: Vec<Text<AnyRef>>,
    name: &'a str,
    product: Option<Text<AnyRef>>,
    id: &'a str,
    version: &'a str,
    quantity: Total,
    placement: Option<[[Number; 4]; 3]>,
    colour: Option<Text<Rgb>>,
    visible: bool,
    external: Option<&'a str>,
    transparency: Option<Number>,
    product_name: &'a str,
    view: Text<AnyRef>,
    /// The followed file that `product` and `view` are in.
    source: Option<Text<std::path::Display<'a>>>,
}

fn print_json<'t>(
    tree: &'t Tree<'t>,
    depth: usize,
    looks: &mut OccurrenceLooks<'t>,
) -> io::Result<()> {
    let mut out = output::for_programs();
    for occurrence in tree.occurrences_to(depth) {
        let (node, look) = (occurrence.node(), looks.of(&occurrence));
        let line = Line {
            path: occurrence.path().into_iter().map(Text).collect(),
            name: occurrence.name(),
            product: node.product.map(|product| Text(product.any())),
            id: &node.id,
            version: &node.version,
            quantity: Total(quantity(&occurrence)),
            placement: (occurrence.placement())
                .map(|placement| placement.rows().map(|row| row.map(Number))),
            colour: look.colour.map(Text),
            visible: look.visible,
            external: node.external.as_deref(),
            transparency: look.transparency.map(Number),
            product_name: &node.name,
            view: Text(node.view.any()),
            source: tree.path_of(node).map(|path| Text(path.display())),
        };
        json::line(&mut out, &line)?;
    }
    out.flush()
}

fn quantity(occurrence: &Occurrence<'_>) -> Amount {
    (occurrence.component()).map_or(Amount::Count(1), |component| component.quantity)
}

/// Occurrences of one part in one assembly that look the same.
struct Siblings<'t> {
    all: Vec<Occurrence<'t>>,
    look: OccurrenceLook,
}

fn fold<'t>(
    siblings: impl Iterator<Item = Occurrence<'t>>,
    looks: &mut OccurrenceLooks<'t>,
) -> Vec<Siblings<'t>> {
    let (mut groups, mut places) = (Vec::new(), FxHashMap::default());
    for occurrence in siblings {
        let look = looks.of(&occurrence);
        let key = (
            occurrence.node().view,
            (
                look.colour.map(Rgb::to_bytes),
                look.transparency.map(f64::to_bits),
                look.visible,
            ),
            (occurrence.children().len() > 0).then(|| looks.fingerprint(&occurrence)),
        );
        let place = *places.entry(key).or_insert_with(|| {
            groups.push(Siblings {
                all: Vec::new(),
                look,
            });
            groups.len() - 1
        });
        groups[place].all.push(occurrence);
    }
    groups
}

fn print_text<'t>(
    tree: &'t Tree<'t>,
    depth: usize,
    looks: &mut OccurrenceLooks<'t>,
) -> io::Result<()> {
    let (mut out, has_colour) = (output::for_people(), output::has_colour());
    if tree.roots().len() == 0 {
        writeln!(out, "The file has no part.")?;
    }
    let mut open = vec![fold(tree.roots(), looks).into_iter()];
    while let Some(siblings) = open.last_mut() {
        let Some(group) = siblings.next() else {
            open.pop();
            continue;
        };
        let (first, level) = (&group.all[0], open.len() - 1);
        for (at, rest) in open
            .iter()
            .enumerate()
            .skip(1 + level.saturating_sub(DEEPEST_INDENT))
        {
            let branch = match (at == level, rest.len() > 0) {
                (true, true) => "├─ ",
                (true, false) => "└─ ",
                (false, true) => "│  ",
                (false, false) => "   ",
            };
            out.write_all(branch.as_bytes())?;
        }
        if level > DEEPEST_INDENT {
            write!(out, "{DIM}(level {level}){DIM:#} ")?;
        }
        print_group(&mut out, &group, has_colour)?;
        match first.children().len() {
            0 => writeln!(out)?,
            _ if level >= depth => writeln!(out, " …")?,
            _ => {
                writeln!(out)?;
                open.push(fold(first.children(), looks).into_iter());
            }
        }
    }
    out.flush()
}

/// As `2 × PIN, version A: R1 #122, R2 #127  #808080; hidden`.
fn print_group(out: &mut impl Write, group: &Siblings<'_>, has_colour: bool) -> io::Result<()> {
    let (first, look) = (&group.all[0], group.look);
    let node = first.node();
    let total = group
        .all
        .iter()
        .map(quantity)
        .fold(Amount::Count(0), |sum, next| sum + next);
    if total != Amount::Count(1) {
        write!(out, "{total} × ")?;
    }
    let (id, name, version) = (node.id.trim(), node.name.trim(), node.version.trim());
    write!(
        out,
        "{BOLD}{}{BOLD:#}",
        Escaped(if id.is_empty() { name } else { id })
    )?;
    if !id.is_empty() && !name.is_empty() && name != id {
        write!(out, " ({})", Escaped(name))?;
    }
    if !version.is_empty() {
        write!(out, ", version {}", Escaped(version))?;
    }
    let instance = |occurrence: &Occurrence<'_>| match occurrence.component() {
        Some(component) => format!(
            "{} {DIM}{}{DIM:#}",
            Escaped(&component.name),
            component.usage
        ),
        None => format!(
            "{DIM}{}{DIM:#}",
            node.product.map_or(node.view.any(), Into::into)
        ),
    };
    let colon = if first.depth() > 0 { ":" } else { "" };
    write!(
        out,
        "{colon} {}",
        first_few(MOST_NAMES, group.all.iter().map(instance))
    )?;
    if let Some(colour) = look.colour {
        write!(out, "  {}", Swatch(colour, has_colour))?;
    }
    write!(
        out,
        "{}",
        remarks(look.transparency.unwrap_or(0.0), look.visible)
    )?;
    match &node.external {
        Some(file) => write!(out, "; in {}", Escaped(file)),
        None => Ok(()),
    }
}
