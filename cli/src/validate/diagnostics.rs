//! Findings for a person: repeats folded, the record quoted and the place underlined.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use rustc_hash::FxHashMap;
use steparm::{Finding, Model, Severity};

use crate::output;
use crate::text::{Escaped, first_few, is_control};

/// How many characters of a record are quoted on either side of the place, and of the place itself.
const CONTEXT: usize = 400;

pub(super) fn is_error(finding: &Finding) -> bool {
    finding.severity() == Severity::Error
}

pub(super) fn print(
    out: &mut dyn Write,
    file: &str,
    model: &Model,
    findings: &[Finding],
) -> io::Result<()> {
    let renderer = if output::has_colour() {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let file = Escaped(file).to_string();
    for (finding, repeats) in fold(findings) {
        let level = if is_error(finding) {
            Level::ERROR
        } else {
            Level::WARNING
        };
        let title = level
            .primary_title(Escaped(finding.message()).to_string())
            .id(finding.rule());
        let mut group = Group::with_title(title);
        group = match (model.quote(finding), finding.line()) {
            (Some((record, place)), Some(line)) => {
                let quote = Quote::new(&record, place);
                let snippet = Snippet::source(quote.text)
                    .path(&file)
                    .line_start(line + quote.skipped_lines);
                group.element(
                    snippet
                        .fold(false)
                        .annotation(AnnotationKind::Primary.span(quote.place)),
                )
            }
            (_, Some(line)) => group.element(Origin::path(&file).line(line)),
            (_, None) => group.element(Origin::path(&file)),
        };
        if !repeats.is_empty() {
            let places = first_few(5, repeats.iter().map(|finding| place(finding)));
            group = group.element(
                Level::NOTE.message(format!("{} more like this: {places}", repeats.len())),
            );
        }
        writeln!(out, "{}\n", renderer.render(&[group]))?;
    }
    Ok(())
}

/// The first finding of each kind, with its repeats.
fn fold(findings: &[Finding]) -> Vec<(&Finding, Vec<&Finding>)> {
    let mut folded: Vec<(&Finding, Vec<&Finding>)> = Vec::new();
    let mut positions = FxHashMap::default();
    for finding in findings {
        let kind = (
            is_error(finding),
            finding.rule(),
            wording(finding.message()),
        );
        let position = *positions.entry(kind).or_insert(folded.len());
        match folded.get_mut(position) {
            Some((_, repeats)) => repeats.push(finding),
            None => folded.push((finding, Vec::new())),
        }
    }
    folded
}

/// A message without the numbers and quoted values in which repeats differ.
fn wording(message: &str) -> String {
    let unquoted = message.split('"').step_by(2);
    unquoted
        .flat_map(str::chars)
        .filter(|c| !c.is_ascii_digit())
        .collect()
}

fn place(finding: &Finding) -> String {
    match (finding.reference(), finding.line()) {
        (Some(reference), _) => reference.to_string(),
        (None, Some(line)) => format!("line {line}"),
        (None, None) => "the file".to_owned(),
    }
}

/// The part of a record around a place, safe to print.
struct Quote {
    text: String,
    place: Range<usize>,
    skipped_lines: usize,
}

impl Quote {
    fn new(record: &str, place: Range<usize>) -> Self {
        let start = record.floor_char_boundary(place.start);
        let end = record.floor_char_boundary(place.end.clamp(start, start + CONTEXT));
        let from = record.floor_char_boundary(start.saturating_sub(CONTEXT));
        let to = if end < place.end {
            end
        } else {
            record.floor_char_boundary(end + CONTEXT)
        };

        let mut text = String::from(if from > 0 { "..." } else { "" });
        text += &printable(&record[from..start]);
        let start_in_text = text.len();
        text += &printable(&record[start..end]);
        let place = start_in_text..text.len();
        text += &printable(&record[end..to]);
        text += if to < record.len() { "..." } else { "" };
        Quote {
            text,
            place,
            skipped_lines: printable(&record[..from]).matches('\n').count(),
        }
    }
}

/// Escapes control characters but tabs and line ends, and makes every line end LF.
fn printable(text: &str) -> String {
    let mut printable = String::with_capacity(text.len());
    for c in text.replace("\r\n", "\n").chars() {
        match c {
            '\r' | '\n' => printable.push('\n'),
            _ if c != '\t' && is_control(c) => printable.extend(c.escape_default()),
            _ => printable.push(c),
        }
    }
    printable
}
