//! `steparm info`: what a file is, and how many objects it has.

#[cfg(feature = "styling")]
mod summary;

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;
use steparm::{Level, Model};

use crate::batch::Files;
use crate::failure::Outcome;
use crate::output::{self, BOLD};
use crate::progress;
use crate::text::Escaped;

/// The columns that the counts of objects fill, after their heading.
const WIDTH: usize = 86;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    files: Files,
    /// Print a line of JSON for each file.
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Info<'a> {
    schemas: &'a [String],
    instances: usize,
    objects: BTreeMap<&'static str, usize>,
    level: &'static str,
    encoding: &'static str,
    foreign: bool,
    signed: bool,
    /// The file is cut short, or some of it could not be read.
    damaged: bool,
    header: Header<'a>,
    #[cfg(feature = "styling")]
    #[serde(flatten)]
    summary: summary::Summary,
}

#[derive(Serialize)]
struct Header<'a> {
    name: &'a str,
    description: &'a [String],
    time_stamp: &'a str,
    author: &'a [String],
    organization: &'a [String],
    originating_system: &'a str,
    preprocessor_version: &'a str,
    authorization: &'a str,
    implementation_level: &'a str,
}

impl<'a> Info<'a> {
    fn of(model: &'a Model) -> Self {
        let header = model.header();
        let mut objects = model.counts();
        objects.retain(|_, count| *count > 0);
        Info {
            schemas: &header.schemas,
            instances: model.instance_count(),
            objects,
            level: if model.level() == Level::Arm {
                "arm"
            } else {
                "mim"
            },
            encoding: model.encoding().name(),
            foreign: model.is_foreign(),
            signed: model.is_signed(),
            damaged: model.notices().iter().any(|notice| notice.is_error()),
            header: Header {
                name: &header.name,
                description: &header.description,
                time_stamp: &header.time_stamp,
                author: &header.author,
                organization: &header.organization,
                originating_system: &header.originating_system,
                preprocessor_version: &header.preprocessor_version,
                authorization: &header.authorization,
                implementation_level: &header.implementation_level,
            },
            #[cfg(feature = "styling")]
            summary: summary::Summary::of(model),
        }
    }
}

pub(crate) fn run(args: Args) -> Outcome {
    let mut out = output::for_many(!args.json);
    let tally = args.files.print_each(&mut out, |file, out| {
        let model = file.open()?;
        let info = progress::during("counting objects", |_| Info::of(&model));
        if args.json {
            file.json_line(out, &info)?;
        } else if file.is_one_of_many {
            writeln!(out, "{BOLD}{:12}{BOLD:#}  {}", "file", Escaped(file.name()))?;
            print_text(out, &info)?;
            writeln!(out)?;
        } else {
            print_text(out, &info)?;
        }
        Ok(())
    });
    tally.outcome()
}

fn print_text(out: &mut dyn Write, info: &Info<'_>) -> io::Result<()> {
    let list = |texts: &[String]| {
        let texts: Vec<&str> = texts
            .iter()
            .map(|text| text.trim())
            .filter(|text| !text.is_empty())
            .collect();
        texts.join(", ")
    };
    let only_if = |holds: bool, text: &'static str| if holds { text } else { "" };
    let header = &info.header;
    let rows: [(&str, &str); _] = [
        ("schema", &list(info.schemas)),
        (
            "note",
            only_if(
                info.foreign,
                "the linked modules do not describe files of this family",
            ),
        ),
        ("name", header.name),
        ("description", &list(header.description)),
        ("written", header.time_stamp),
        ("author", &list(header.author)),
        ("organization", &list(header.organization)),
        ("system", header.originating_system),
        ("preprocessor", header.preprocessor_version),
        (
            "signed",
            only_if(info.signed, "yes; the signature is kept, not verified"),
        ),
        (
            "damaged",
            only_if(info.damaged, "yes; the counts are of what could be read"),
        ),
    ];
    let mut rows = Vec::from(rows.map(|(name, value)| (name, value.to_owned())));
    #[cfg(feature = "styling")]
    rows.extend(info.summary.rows());
    rows.extend([
        ("level", info.level.to_uppercase()),
        ("encoding", info.encoding.to_owned()),
        ("instances", info.instances.to_string()),
    ]);

    for (name, value) in rows
        .into_iter()
        .filter(|(_, value)| !value.trim().is_empty())
    {
        writeln!(out, "{BOLD}{name:12}{BOLD:#}  {}", Escaped(value))?;
    }
    // Several to a line, so that they do not push the rest off the screen.
    write!(out, "{BOLD}{:12}{BOLD:#}  ", "objects")?;
    let mut column = 0;
    for (entity, count) in &info.objects {
        let text = format!("{count} {entity}");
        match column {
            0 => {}
            _ if column + text.len() + 3 <= WIDTH => {
                write!(out, ", ")?;
                column += 2;
            }
            _ => {
                write!(out, ",\n{:14}", "")?;
                column = 0;
            }
        }
        write!(out, "{text}")?;
        column += text.len();
    }
    writeln!(out, "{}", only_if(info.objects.is_empty(), "none"))
}
