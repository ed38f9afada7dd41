//! `steparm validate`: findings and a summary for each file.

mod diagnostics;
mod ranking;

use std::cmp::Reverse;
use std::io::{self, Write};
use std::process::ExitCode;

use serde::Serialize;
use steparm::{AnyRef, Model, Report};

use crate::batch::{File, Files};
use crate::failure::{INVALID, Outcome};
use crate::output::{self, BOLD};
use crate::text::{Escaped, count, first_few};
use crate::{json, progress};
use diagnostics::is_error;
use ranking::Ranking;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Print a line of JSON for each finding, repeats too, and no summary.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    files: Files,
}

pub(crate) fn run(args: Args) -> Outcome {
    let check = |file: &File<'_>, out: &mut dyn Write| {
        let (model, name) = (file.read()?, file.name());
        let report = progress::during(format_args!("validating {name}"), |_| model.validate());
        let report = file.keep(report);
        match args.json {
            true => print_json(out, file, &report)?,
            false => print_text(out, &name, &model, &report)?,
        }
        Ok(Ranking::of(&report))
    };
    let (mut out, mut ranking) = (output::for_many(!args.json), Ranking::default());
    let mut tally = args
        .files
        .judge_each(&mut out, check, |one| ranking.add(one));
    if args.files.are_many() && !args.json {
        let (files, invalid, unreadable) =
            (count(tally.files, "file"), ranking.invalid, tally.failed);
        tally.printed = tally.printed.and_then(|()| {
            ranking.print(&mut out)?;
            writeln!(
                out,
                "{files}: {invalid} with errors, {unreadable} unreadable"
            )?;
            out.flush()
        });
    }
    tally.outcome_or(match ranking.invalid {
        0 => ExitCode::SUCCESS,
        _ => INVALID.into(),
    })
}

#[derive(Serialize)]
struct Line<'a> {
    severity: &'static str,
    rule: &'a str,
    r#ref: Option<json::Text<AnyRef>>,
    line: Option<usize>,
    message: &'a str,
}

fn print_json(out: &mut dyn Write, file: &File<'_>, report: &Report) -> io::Result<()> {
    for finding in report.findings() {
        let line = Line {
            severity: if is_error(finding) {
                "error"
            } else {
                "warning"
            },
            rule: finding.rule(),
            r#ref: finding.reference().map(json::Text),
            line: finding.line(),
            message: finding.message(),
        };
        file.json_line(out, &line)?;
    }
    Ok(())
}

fn print_text(out: &mut dyn Write, file: &str, model: &Model, report: &Report) -> io::Result<()> {
    diagnostics::print(out, file, model, report.findings())?;

    let errors = report
        .findings()
        .iter()
        .filter(|finding| is_error(finding))
        .count();
    let warnings = report.findings().len() - errors;
    let (errors, warnings) = (count(errors, "error"), count(warnings, "warning"));
    writeln!(out, "{BOLD}{}: {errors}, {warnings}{BOLD:#}", Escaped(file))?;
    let (instances, objects) = (
        count(report.checked(), "instance"),
        count(report.objects(), "object"),
    );
    writeln!(out, "  checked: {instances}, {objects}")?;
    if !report.unchecked().is_empty() {
        let mut types: Vec<_> = report.unchecked().iter().collect();
        types.sort_by_key(|&(_, n)| Reverse(n));
        let instances = count(report.unchecked().values().sum(), "instance");
        let of = count(types.len(), "type");
        let commonest = first_few(3, types.iter().map(|(keyword, n)| format!("{n} {keyword}")));
        writeln!(
            out,
            "  not checked: {instances} of {of} that no linked module declares"
        )?;
        writeln!(out, "    {}", Escaped(commonest))?;
    }
    Ok(())
}
