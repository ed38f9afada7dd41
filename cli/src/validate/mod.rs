//! `steparm validate`: findings and a summary for each file.

mod diagnostics;

use std::cmp::Reverse;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use serde::Serialize;
use steparm::{AnyRef, Finding, Model, Report, Severity};

use crate::failure::{Failure, INVALID, Outcome, UNUSABLE};
use crate::output::{self, BOLD};
use crate::text::{Escaped, count, first_few};
use crate::{input, json, progress};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Part 21 files, plain or compressed; `-` is standard input.
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Print a line of JSON for each finding, repeats too, and no summary.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: input::Reading,
}

pub(crate) fn run(args: Args) -> Outcome {
    let (mut invalid, mut unreadable) = (0, 0);
    let mut printed = Ok(());
    for (index, path) in args.files.iter().enumerate() {
        let model = match args.reading.read(path) {
            Ok(model) => model,
            Err(failure) => {
                output::error(failure);
                unreadable += 1;
                continue;
            }
        };
        let file = input::name(path);
        let report = progress::during(format_args!("validating {file}"), |_| model.validate());
        invalid += usize::from(report.has_errors());
        printed = printed.and_then(|()| match args.json {
            true => print_json(&path.display().to_string(), &report),
            false => print_text(&file, &model, &report),
        });
        if index + 1 == args.files.len() {
            std::mem::forget((model, report));
        }
    }
    if printed.is_ok() && args.files.len() > 1 && !args.json {
        let files = count(args.files.len(), "file");
        printed = writeln!(
            io::stdout(),
            "{files}: {invalid} with errors, {unreadable} unreadable"
        );
    }
    // A reader that stopped early must not turn a verdict into success.
    match printed.map_err(Failure::from) {
        Ok(()) | Err(Failure::ClosedPipe) => Ok(ExitCode::from(match (unreadable, invalid) {
            (0, 0) => 0,
            (0, _) => INVALID,
            _ => UNUSABLE,
        })),
        Err(failure) => Err(failure),
    }
}

/// A finding as another subcommand warns of it.
pub(crate) fn one_line(finding: &Finding) -> String {
    match finding.reference() {
        Some(reference) => format!("{reference}: {}", finding.message()),
        None => finding.message().to_owned(),
    }
}

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    severity: &'static str,
    rule: &'a str,
    r#ref: Option<json::Text<AnyRef>>,
    line: Option<usize>,
    message: &'a str,
}

fn is_error(finding: &Finding) -> bool {
    finding.severity() == Severity::Error
}

fn print_json(file: &str, report: &Report) -> io::Result<()> {
    let mut out = output::for_programs();
    for finding in report.findings() {
        let line = Line {
            file,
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
        json::line(&mut out, &line)?;
    }
    out.flush()
}

fn print_text(file: &str, model: &Model, report: &Report) -> io::Result<()> {
    let mut out = output::for_people();
    diagnostics::print(&mut out, file, model, report.findings())?;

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
    out.flush()
}
