//! Data sections with schemas of their own (ISO 10303-21, clause 11.1).

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::index::Index;
use super::sections::DataSection;
use super::source::Source;
use super::{Shape, Value};
use steparm_catalogue::Protocol;

/// Gives the records of each section that is not of the file's main schema shapes of their own,
/// and returns the offset at which new records go.
pub(super) fn set_apart(source: &Source, index: &mut Index) -> Option<usize> {
    let sections = &source.layout.data;
    let schemas: Vec<_> = sections.iter().map(|s| schema_of(source, s)).collect();
    let main = main_schema(&source.header.schemas, &schemas).map(bare);
    let mut main_sections = Vec::new();
    for (section, schema) in sections.iter().zip(&schemas) {
        match schema {
            Some(schema) if Some(bare(schema)) != main => mark(index, section, schema),
            _ => main_sections.push(&section.span),
        }
    }
    if main_sections.len() < sections.len() {
        index.regroup();
    }
    // What follows text that may be unclosed could be taken for a part of it.
    let unclosed = source.layout.unclosed.unwrap_or(usize::MAX);
    let safe = main_sections.iter().rfind(|span| span.start <= unclosed);
    let safe = safe.map(|span| span.end.min(unclosed));
    safe.or(main_sections.last().map(|span| span.end))
}

/// The schema in `DATA('name',('SCHEMA'));`.
fn schema_of(source: &Source, section: &DataSection) -> Option<String> {
    let cursor = Cursor::new(&source.text[..section.span.start], section.marker);
    let schema = match source.decoder(cursor).part().ok()?.into_iter().nth(1)? {
        Value::List(names) => names.into_iter().next()?,
        name => name,
    };
    match schema {
        Value::String(name) if !name.trim().is_empty() => Some(name),
        _ => None,
    }
}

/// Of the schemas that have a section, the first known protocol, or else the first. The header's
/// order counts before that of the sections. A section that names no schema is of any.
fn main_schema<'a>(declared: &'a [String], sections: &'a [Option<String>]) -> Option<&'a str> {
    let named: rustc_hash::FxHashSet<_> = sections.iter().flatten().map(|s| bare(s)).collect();
    let any = sections.contains(&None);
    let used = |schema: &&String| any || named.contains(&bare(schema));
    let mut candidates = declared
        .iter()
        .filter(used)
        .chain(sections.iter().flatten());
    let known = { candidates.clone() }.find(|schema| Protocol::of_schema(schema).is_some());
    known.or_else(|| candidates.next()).map(String::as_str)
}

/// A schema's name without its object identifier, in upper case.
fn bare(schema: &str) -> String {
    let name = schema.split('{').next().unwrap_or(schema);
    name.trim().to_ascii_uppercase()
}

fn mark(index: &mut Index, section: &DataSection, schema: &str) {
    let mut marked = FxHashMap::default();
    for position in section.entries.clone() {
        let plain = index.entries[position].shape();
        let shape = *marked.entry(plain).or_insert_with(|| {
            index.intern(Shape {
                section_schema: Some(schema.to_owned()),
                ..index.shapes[plain.0 as usize].clone()
            })
        });
        index.entries[position].set_shape(shape);
    }
}
