//! CSV (RFC 4180) that a spreadsheet opens as it is meant.

use std::io::{self, Write};

use crate::table::Cell;
use crate::text::is_control;

/// Writes the first row, after the mark without which a spreadsheet assumes a legacy code page.
pub(crate) fn heading(out: &mut (impl Write + ?Sized), columns: &[&str]) -> io::Result<()> {
    out.write_all("\u{FEFF}".as_bytes())?;
    row(out, columns.iter().map(|&name| name.into()))
}

pub(crate) fn row<'a>(
    out: &mut (impl Write + ?Sized),
    cells: impl IntoIterator<Item = Cell<'a>>,
) -> io::Result<()> {
    for (column, cell) in cells.into_iter().enumerate() {
        let comma = if column > 0 { "," } else { "" };
        match cell {
            Cell::Text(text) => write!(out, "{comma}{}", field(&text))?,
            number => write!(out, "{comma}{number}")?,
        }
    }
    out.write_all(b"\r\n")
}

fn field(text: &str) -> String {
    let mut field = String::from(if may_be_formula(text) { "'" } else { "" });
    for c in text.chars() {
        match c {
            '"' => field.push_str("\"\""),
            '\n' | '\r' | '\t' => field.push(c),
            _ if is_control(c) => field.extend(c.escape_default()),
            _ => field.push(c),
        }
    }
    // Some spreadsheets also split at a semicolon or a tab.
    match field.contains([',', '"', '\n', '\r', '\t', ';']) {
        true => format!("\"{field}\""),
        false => field,
    }
}

fn may_be_formula(text: &str) -> bool {
    const SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let is_number = || text.parse().is_ok_and(f64::is_finite);
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(SIGNS) && !is_number()
}

#[test]
fn no_cell_is_a_formula_and_numbers_stay_numbers() -> io::Result<()> {
    let mut out = Vec::new();
    heading(&mut out, &["a", "b"])?;
    row(
        &mut out,
        ["=1+1", " @x", "-5", "-A1", "6\", Ж\n", "\u{1b}"].map(Cell::from),
    )?;
    row(&mut out, [-1.5, 2e-9, 0.0].map(Cell::from))?;
    let expected = "\u{FEFF}a,b\r\n'=1+1,' @x,-5,'-A1,\"6\"\", Ж\n\",\\u{1b}\r\n-1.5,2e-9,0\r\n";
    assert_eq!(String::from_utf8_lossy(&out), expected);
    Ok(())
}
