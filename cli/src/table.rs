//! Rows in aligned columns, for people.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use crate::output::BOLD;
use crate::text::Escaped;

/// One value of a row of a table or of CSV.
pub(crate) enum Cell<'a> {
    Text(Cow<'a, str>),
    /// A number, as it is printed.
    Number(String),
}

impl Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cell::Text(text) => f.write_str(text),
            Cell::Number(number) => f.write_str(number),
        }
    }
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Cell::Text(text.into())
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        Cell::Text(text.into())
    }
}

impl From<usize> for Cell<'_> {
    fn from(number: usize) -> Self {
        Cell::Number(number.to_string())
    }
}

impl From<f64> for Cell<'_> {
    fn from(number: f64) -> Self {
        match number.abs() {
            0.0 | 1e-6..1e16 => Cell::Number(number.to_string()),
            _ => Cell::Number(format!("{number:e}")),
        }
    }
}

/// `None` is an empty cell.
impl<'a, T: Into<Cell<'a>>> From<Option<T>> for Cell<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Cell::from(""), Into::into)
    }
}

/// Starts a cell that stands to the right. Like the tab between cells, it is escaped in text.
const RIGHT: char = '\u{1}';
/// A longer cell juts out, so that it does not push all other rows apart.
const WIDEST: usize = 60;
/// So many bytes of rows are aligned together. After them, columns can only widen.
const BLOCK: usize = 1 << 20;

/// Writes a row for a [`Table`] to align: into the table, or into bytes that reach it later.
pub(crate) fn row<'a>(
    out: &mut (impl Write + ?Sized),
    cells: impl IntoIterator<Item = Cell<'a>>,
) -> io::Result<()> {
    for cell in cells {
        match cell {
            Cell::Text(text) => write!(out, "{}\t", Escaped(text))?,
            Cell::Number(number) => write!(out, "{RIGHT}{number}\t")?,
        }
    }
    writeln!(out)
}

/// Aligns the [`row`]s that are written to it, under one heading. It ends with [`Table::finish`].
pub(crate) struct Table<W> {
    out: W,
    heading: Vec<String>,
    widths: Vec<usize>,
    pending: Vec<u8>,
}

impl<W: Write> Table<W> {
    pub(crate) fn new(out: W, columns: &[&str]) -> Self {
        Table {
            out,
            heading: columns.iter().map(|&name| name.to_owned()).collect(),
            widths: columns.iter().map(|name| name.width()).collect(),
            pending: Vec::new(),
        }
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.print()?;
        self.out.flush()
    }

    /// Prints the pending rows, which are whole.
    fn print(&mut self) -> io::Result<()> {
        let pending = std::mem::take(&mut self.pending);
        let rows = String::from_utf8_lossy(&pending);
        let mut all_numbers = vec![None; self.widths.len()];
        for row in rows.lines() {
            let columns = self.widths.iter_mut().zip(&mut all_numbers);
            for (cell, (width, all_numbers)) in row.split('\t').zip(columns) {
                *width = cell
                    .trim_start_matches(RIGHT)
                    .width()
                    .min(WIDEST)
                    .max(*width);
                if !cell.is_empty() {
                    *all_numbers.get_or_insert(true) &= cell.starts_with(RIGHT);
                }
            }
        }
        let line = |cells: &mut dyn Iterator<Item = &str>| {
            let mut line = String::new();
            for ((cell, width), right) in cells.zip(&self.widths).zip(&all_numbers) {
                let cell = cell.trim_start_matches(RIGHT);
                let gap = " ".repeat(width.saturating_sub(cell.width()));
                match right {
                    Some(true) => line.extend([&gap, cell, "  "]),
                    _ => line.extend([cell, &gap, "  "]),
                }
            }
            line
        };
        let heading = std::mem::take(&mut self.heading);
        if !heading.is_empty() {
            let heading = line(&mut heading.iter().map(String::as_str));
            writeln!(self.out, "{BOLD}{}{BOLD:#}", heading.trim_end())?;
        }
        for row in rows.lines() {
            writeln!(self.out, "{}", line(&mut row.split('\t')).trim_end())?;
        }
        Ok(())
    }
}

impl<W: Write> Write for Table<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() >= BLOCK && self.pending.ends_with(b"\n") {
            self.print()?;
        }
        Ok(bytes.len())
    }

    /// Pending rows stay, since later ones may widen their columns.
    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[test]
fn columns_line_up_in_any_script() -> io::Result<()> {
    let mut out = anstream::StripStream::new(Vec::new());
    let mut table = Table::new(&mut out, &["name", "count", "note"]);
    row(&mut table, ["ボルト".into(), 12.into(), "a\tb".into()])?;
    row(
        &mut table,
        ["e\u{301}".into(), 0.5.into(), None::<&str>.into()],
    )?;
    table.finish()?;
    let expected = "name    count  note\nボルト     12  a\\tb\ne\u{301}         0.5\n";
    assert_eq!(String::from_utf8_lossy(&out.into_inner()), expected);
    Ok(())
}
