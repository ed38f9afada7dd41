//! The summary of many files: which rules the most of them break.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use steparm::{Report, Severity};

use crate::table::{self, Table};

#[derive(Default)]
pub(super) struct Ranking {
    /// The files that have an error.
    pub(super) invalid: usize,
    /// How many findings each `--allow` has left out.
    pub(super) allowed: BTreeMap<String, usize>,
    /// By whether it is a mere warning, and by rule.
    rules: BTreeMap<(bool, String), Breaches>,
}

#[derive(Default)]
struct Breaches {
    files: usize,
    findings: usize,
}

impl Ranking {
    /// That of one file.
    pub(super) fn of(report: &Report) -> Self {
        let mut counts = BTreeMap::new();
        for finding in report.findings() {
            let is_warning = finding.severity() != Severity::Error;
            *counts.entry((is_warning, finding.rule())).or_default() += 1;
        }
        let rules = counts.into_iter().map(|((is_warning, rule), findings)| {
            (
                (is_warning, rule.to_owned()),
                Breaches { files: 1, findings },
            )
        });
        Ranking {
            invalid: usize::from(report.has_errors()),
            allowed: report.allowed().clone(),
            rules: rules.collect(),
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.invalid += other.invalid;
        for (rule, more) in other.allowed {
            *self.allowed.entry(rule).or_default() += more;
        }
        for (rule, more) in other.rules {
            let breaches = self.rules.entry(rule).or_default();
            breaches.files += more.files;
            breaches.findings += more.findings;
        }
    }

    pub(super) fn print(&self, out: &mut impl Write) -> io::Result<()> {
        if self.rules.is_empty() {
            return Ok(());
        }
        let mut rules: Vec<_> = self.rules.iter().collect();
        rules.sort_by_key(|(_, breaches)| Reverse(breaches.files));
        writeln!(out)?;
        let mut table = Table::new(out, &["files", "findings", "severity", "rule"]);
        for ((is_warning, rule), Breaches { files, findings }) in rules {
            let severity = if *is_warning { "warning" } else { "error" };
            let cells = [
                (*files).into(),
                (*findings).into(),
                severity.into(),
                rule.as_str().into(),
            ];
            table::row(&mut table, cells)?;
        }
        table.finish()
    }
}
