//! `steparm show`: a file's objects, or its records.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use steparm::{AnyRef, Error, MimRecord, MimValue, Model, Object, Value};

use crate::failure::{Failure, Outcome};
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
    /// Only this object or record, as `#12`.
    #[arg(long, value_name = "REF")]
    item: Option<String>,
    /// List records with their MIM attributes; `--type` then takes a MIM entity.
    #[arg(long)]
    records: bool,
    /// Print a line of JSON for each, in the form that `apply` reads.
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(args: Args) -> Outcome {
    let model = &*args.source.open()?;
    let item = args
        .item
        .as_ref()
        .map(|item| model.resolve(&format!("#{}", item.trim_start_matches('#'))));
    let item = item
        .transpose()
        .map_err(|error| Failure::new(error).at(args.source.name()))?;
    // What is no object is still a record.
    let records = args.records
        || args.entity.is_none() && item.is_some_and(|item| model.type_name(item).is_none());
    let mut references =
        progress::during("finding objects", |_| match (&args.entity, item, records) {
            (Some(entity), _, true) => model.mim_records_named(entity),
            (Some(entity), _, false) => model.refs_named(entity),
            (None, Some(item), _) => Ok(vec![item]),
            (None, None, true) => Ok(model.all_mim_records()),
            (None, None, false) => Ok(model.all_refs()),
        })?;
    references.retain(|&reference| item.is_none_or(|item| item == reference));

    let mut unreadable = Vec::new();
    let mut print = |progress: &Progress| {
        let mut out: Box<dyn Write> = match args.json {
            true => Box::new(output::for_programs()),
            false => Box::new(output::for_people()),
        };
        for (done, &reference) in references.iter().enumerate() {
            progress.set(done, references.len());
            match print_one(&mut out, model, reference, records, args.json) {
                Ok(printed) => printed?,
                Err(error) => unreadable.push(error),
            }
        }
        out.flush()
    };
    // On a terminal the objects themselves show that work goes on.
    match io::stdout().is_terminal() {
        true => print(&Progress::default())?,
        false => progress::during("listing objects", print)?,
    }
    output::warn_of_each(args.source.name(), unreadable);
    Ok(ExitCode::SUCCESS)
}

/// The outer error says that it cannot be read.
fn print_one(
    out: &mut impl Write,
    model: &Model,
    reference: AnyRef,
    as_record: bool,
    as_json: bool,
) -> Result<io::Result<()>, Error> {
    Ok(match (as_record, as_json) {
        (true, true) => json::line(out, &json::RecordLine(model, &model.mim_record(reference)?)),
        (true, false) => print_record(out, model, &model.mim_record(reference)?),
        (false, true) => json::line(out, &json::Line(model, &model.object(reference)?)),
        (false, false) => print_object(out, model, reference, &model.object(reference)?),
    })
}

fn print_record(out: &mut impl Write, model: &Model, record: &MimRecord) -> io::Result<()> {
    writeln!(
        out,
        "{BOLD}{} {}{BOLD:#}",
        record.reference(),
        Escaped(record.keyword())
    )?;
    let width = record.attributes().map(|(name, _)| name.len()).max();
    for (name, value) in record.attributes() {
        write!(out, "  {name:0$}  ", width.unwrap_or(0))?;
        let target =
            matches!(value, MimValue::Ref(_)).then(|| model.resolve(&value.to_string()).ok());
        match (
            value,
            target.flatten().and_then(|target| model.keyword(target)),
        ) {
            (MimValue::Unset, _) => writeln!(out, "{DIM}-{DIM:#}")?,
            (MimValue::String(text), _) => writeln!(out, "\"{}\"", Escaped(text))?,
            (_, Some(keyword)) => writeln!(out, "{value} {}", Escaped(keyword))?,
            _ => writeln!(out, "{}", Escaped(value))?,
        }
    }
    Ok(())
}

fn print_object(
    out: &mut impl Write,
    model: &Model,
    reference: AnyRef,
    object: &Object,
) -> io::Result<()> {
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
                    write_value(out, model, member)?;
                }
            }
            _ => write_value(out, model, value)?,
        }
        writeln!(out)?;
    }
    Ok(())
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
