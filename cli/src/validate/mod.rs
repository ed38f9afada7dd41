//! `steparm validate`: findings and a summary for each file.

mod diagnostics;
mod ranking;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use serde::Serialize;
use steparm::{AnyRef, Model, Report, Schema, ValidateOptions};

use crate::batch::{File, Files};
use crate::failure::{INVALID, Outcome};
use crate::output::{self, BOLD};
use crate::text::{Escaped, count, first_few};
use crate::{json, messages, progress};
use diagnostics::is_error;
use ranking::Ranking;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Print a line of JSON for each finding, repeats too, and no summary.
    #[arg(long)]
    json: bool,
    /// Check every rule of this EXPRESS long form, in the place of the file's own protocol.
    #[arg(long, value_name = "FILE.exp")]
    schema: Option<PathBuf>,
    /// Count the findings of this rule, and do not fail for them. Name it as a finding does, or
    /// narrow it to one attribute, as in `set_repeat:representation.items`. May be repeated.
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<String>,
    /// Also warn where valid data lacks something that only the ARM asks for.
    #[arg(long)]
    pedantic: bool,
    #[command(flatten)]
    files: Files,
}

pub(crate) fn run(args: Args) -> Outcome {
    let options = args.allow.iter().fold(
        ValidateOptions::new().pedantic(args.pedantic),
        ValidateOptions::allow,
    );
    let schema = args.schema.as_ref().map(Schema::open).transpose()?;
    if let Some(schema) = &schema {
        messages::warn_of_each(schema.name(), schema.mistakes());
    }
    let validate = |model: &Model| match &schema {
        Some(schema) => model.validate_against(schema, &options),
        None => model.validate_with(&options),
    };
    let check = |file: &File<'_>, out: &mut dyn Write| {
        let (model, name) = (file.read()?, file.name());
        let report = progress::during(format_args!("validating {name}"), |_| validate(&model));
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
            print_allowed(&mut out, "", &ranking.allowed)?;
            writeln!(
                out,
                "{files}: {invalid} with errors, {unreadable} unreadable"
            )?;
            out.flush()
        });
    }
    // With errors left, a rule that allowed nothing may well be misspelt.
    for rule in args.allow.iter().filter(|_| ranking.invalid > 0) {
        if !ranking.allowed.contains_key(rule) {
            messages::warn(format_args!("`--allow {rule}` matches no finding"));
        }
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
    let unevaluated = report.unevaluated().iter();
    messages::warn_of_each(
        file.name(),
        unevaluated.map(|(rule, reason)| format!("{rule} is not evaluated: {reason}")),
    );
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
            "  not checked: {instances} of {of} that neither its schema nor a module declares"
        )?;
        writeln!(out, "    {}", Escaped(commonest))?;
    }
    print_allowed(out, "  ", report.allowed())?;
    if !report.unevaluated().is_empty() {
        writeln!(
            out,
            "  not evaluated: {}",
            count(report.unevaluated().len(), "rule")
        )?;
    }
    for (rule, reason) in report.unevaluated() {
        writeln!(out, "    {}", Escaped(format!("{rule}: {reason}")))?;
    }
    Ok(())
}

fn print_allowed(
    out: &mut dyn Write,
    indent: &str,
    allowed: &BTreeMap<String, usize>,
) -> io::Result<()> {
    if allowed.is_empty() {
        return Ok(());
    }
    let each: Vec<_> = allowed
        .iter()
        .map(|(rule, n)| format!("{n} {rule}"))
        .collect();
    writeln!(out, "{indent}allowed: {}", Escaped(each.join(", ")))
}
