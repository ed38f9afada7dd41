//! A listing over many files: one table, JSON Lines, or CSV.

use std::io::{self, Write};

use serde::Serialize;
use steparm::Model;

use super::{File, Files};
use crate::failure::{Failure, Outcome};
use crate::table::{self, Cell, Table};
use crate::{csv, output};

/// The flags that choose a listing's form.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Format {
    /// Print a line of JSON for each row.
    #[arg(long)]
    pub(crate) json: bool,
    /// Print CSV, for a spreadsheet.
    #[arg(long, conflicts_with = "json")]
    pub(crate) csv: bool,
}

/// Takes the rows of one file.
pub(crate) struct Rows<'a> {
    out: &'a mut dyn Write,
    format: Format,
    file: &'a File<'a>,
}

impl Rows<'_> {
    /// Adds a row: `line` as JSON, or else its `cells`. The file's name goes before either.
    pub(crate) fn add<'c, C: IntoIterator<Item = Cell<'c>>>(
        &mut self,
        line: &impl Serialize,
        cells: impl FnOnce() -> C,
    ) -> io::Result<()> {
        if self.format.json {
            return self.file.json_line(self.out, line);
        }
        let is_named = self.format.csv || self.file.is_one_of_many;
        let name = is_named.then(|| self.file.path.display().to_string().into());
        let cells = name.into_iter().chain(cells());
        match self.format.csv {
            true => csv::row(self.out, cells),
            false => table::row(self.out, cells),
        }
    }
}

impl Files {
    /// Opens each file, and prints the rows that `list` adds for it under one heading.
    pub(crate) fn list(
        &self,
        format: Format,
        columns: &[&str],
        list: impl Fn(&File<'_>, &Model, &mut Rows<'_>) -> Result<(), Failure> + Sync,
    ) -> Outcome {
        let work = |file: &File<'_>, out: &mut dyn Write| {
            let model = file.open()?;
            let listed = list(file, &model, &mut Rows { out, format, file });
            listed.map_err(|failure| failure.at(file.name()))
        };
        let name = (format.csv || self.are_many()).then_some("file");
        let columns: Vec<_> = name.into_iter().chain(columns.iter().copied()).collect();
        let mut out = output::for_many(!format.json && !format.csv);
        if format.csv {
            csv::heading(&mut out, &columns)?;
        }
        if format.json || format.csv {
            return self.print_each(&mut out, work).outcome();
        }
        let mut table = Table::new(out, &columns);
        let mut tally = self.print_each(&mut table, work);
        if tally.failed < tally.files {
            tally.printed = tally.printed.and_then(|()| table.finish());
        }
        tally.outcome()
    }
}
