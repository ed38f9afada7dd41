//! `steparm show`: a file's objects.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use steparm::{AnyRef, Model, Object, Value};

use crate::failure::Outcome;
use crate::output::{self, BOLD, DIM};
use crate::progress::{self, Progress};
use crate::text::Escaped;
use crate::{input, json};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    source: input::Source,
    /// Only the objects of this entity and its subtypes; case is ignored.
    #[arg(long = "type", value_name = "ENTITY")]
    entity: Option<String>,
    /// Print a line of JSON for each object, in the form that `apply` reads.
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    let model = &*args.source.open()?;
    let references = progress::during("finding objects", |_| match &args.entity {
        Some(entity) => model.refs_named(entity),
        None => Ok(model.all_refs()),
    })?;

    let mut unreadable = Vec::new();
    let mut print = |progress: &Progress| {
        let objects = references
            .iter()
            .enumerate()
            .filter_map(|(done, &reference)| {
                progress.set(done, references.len());
                let object = model
                    .object(reference)
                    .map_err(|error| unreadable.push(error));
                Some((reference, object.ok()?))
            });
        if args.json {
            print_json(model, objects)
        } else {
            print_text(model, objects)
        }
    };
    // On a terminal the objects themselves show that work goes on.
    match io::stdout().is_terminal() {
        true => print(&Progress::default())?,
        false => progress::during("listing objects", print)?,
    }
    output::warn_of_each(args.source.name(), unreadable);
    Ok(ExitCode::SUCCESS)
}

fn print_json(model: &Model, objects: impl Iterator<Item = (AnyRef, Object)>) -> io::Result<()> {
    let mut out = output::for_programs();
    for (_, object) in objects {
        json::line(&mut out, &json::Line(model, &object))?;
    }
    out.flush()
}

fn print_text(model: &Model, objects: impl Iterator<Item = (AnyRef, Object)>) -> io::Result<()> {
    let mut out = output::for_people();
    for (reference, object) in objects {
        writeln!(out, "{BOLD}{reference} {}{BOLD:#}", object.type_name())?;
        let width = object
            .attributes()
            .map(|(name, _)| name.len())
            .max()
            .unwrap_or(0);
        for (name, value) in object.attributes() {
            write!(out, "  {name:width$}  ")?;
            match value {
                // Labels are long, so references get a line each.
                Value::List(members) if matches!(members.first(), Some(Value::Ref(_))) => {
                    for (index, member) in members.iter().enumerate() {
                        if index > 0 {
                            write!(out, "\n  {:width$}  ", "")?;
                        }
                        write_value(&mut out, model, member)?;
                    }
                }
                _ => write_value(&mut out, model, value)?,
            }
            writeln!(out)?;
        }
    }
    out.flush()
}

fn write_value(out: &mut impl Write, model: &Model, value: &Value) -> io::Result<()> {
    match value {
        Value::Boolean(value) => write!(out, "{value}"),
        Value::Unknown => write!(out, "unknown"),
        Value::Binary(bits) => write!(out, "%{bits}"),
        Value::Integer(value) => write!(out, "{value}"),
        Value::Real(value) => write!(out, "{value:?}"),
        Value::String(text) => write!(out, "\"{}\"", Escaped(text)),
        Value::Enumeration(item) => write!(out, "{}", Escaped(item)),
        Value::Ref(reference) => write!(out, "{reference} {}", Escaped(model.label(*reference))),
        Value::List(members) => {
            write!(out, "[")?;
            for (index, member) in members.iter().enumerate() {
                if index > 0 {
                    write!(out, ", ")?;
                }
                write_value(out, model, member)?;
            }
            write!(out, "]")
        }
        Value::Typed(name, value) => {
            write_value(out, model, value)?;
            write!(out, " {DIM}({}){DIM:#}", Escaped(name))
        }
        _ => write!(out, "{DIM}-{DIM:#}"),
    }
}
