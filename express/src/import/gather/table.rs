//! The mapping table of a `module.xml`, as text.

use std::path::Path;

use roxmltree::{Document, Node, ParsingOptions};

use crate::Source;
use crate::import::Error;

#[derive(Default)]
pub struct Table {
    pub part: Option<u32>,
    pub edition: Option<u32>,
    /// Each entity in lower case, and its short name.
    pub short_names: Vec<(String, String)>,
    pub rows: Vec<Printed>,
}

/// One alternative for an entity, or for one of its attributes.
pub struct Printed {
    pub entity: String,
    pub attribute: Option<String>,
    /// The type of the attribute's values that the row is for.
    pub to: Option<String>,
    pub element: String,
    pub path: String,
}

impl Table {
    pub fn read(path: &Path) -> Result<Table, Error> {
        let source = Source::read(path).map_err(|error| Error::at(path, error))?;
        let options = ParsingOptions {
            allow_dtd: true,
            ..ParsingOptions::default()
        };
        if depth_of(source.text()) > DEEPEST {
            return Err(Error::at(path, "its elements are nested too deeply"));
        }
        let text = without_named_entities(source.text());
        let document = Document::parse_with_options(&text, options);
        let document = document.map_err(|error| Error::at(path, error))?;
        let module = document.root_element();
        let number = |name| module.attribute(name)?.trim().parse().ok();
        let all = |tag| module.descendants().filter(move |it| it.has_tag_name(tag));
        let short_name = |node: Node<'_, '_>| {
            let entity = value(node, "entity")?.to_ascii_lowercase();
            Some((entity, value(node, "name")?))
        };
        let mut rows = Vec::new();
        for entity in all("mapping_table").flat_map(|table| children(table, "ae")) {
            add_rows(&mut rows, entity, None);
            for attribute in children(entity, "aa") {
                add_rows(&mut rows, entity, Some(attribute));
            }
        }
        Ok(Table {
            part: number("part"),
            edition: number("version"),
            short_names: all("shortname").filter_map(short_name).collect(),
            rows,
        })
    }
}

/// The XML parser recurses.
const DEEPEST: usize = 200;

/// Roughly, and never too low for well-formed text.
fn depth_of(text: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    for tag in text.split('<').skip(1) {
        let is_empty = tag.split_once('>').is_some_and(|it| it.0.ends_with('/'));
        match tag.chars().next() {
            Some('/') => depth = depth.saturating_sub(1),
            Some('!' | '?') => {}
            _ => depth += usize::from(!is_empty),
        }
        deepest = deepest.max(depth);
    }
    deepest
}

/// The DTD, which is not read, declares such entities as `&nbsp;`. Each becomes plain text.
fn without_named_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once(';').unwrap_or_default();
        plain.extend(match name {
            "nbsp" => [" ", rest],
            "lt" | "gt" | "amp" | "quot" | "apos" => ["&", piece],
            _ if name.starts_with('#') => ["&", piece],
            _ => ["&amp;", piece],
        });
    }
    plain
}

fn value(node: Node<'_, '_>, name: &str) -> Option<String> {
    let text = node.attribute(name)?.trim();
    (!text.is_empty()).then(|| text.to_owned())
}

fn children<'a, 'i>(node: Node<'a, 'i>, tag: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |it| it.has_tag_name(tag))
}

fn text(node: Node<'_, '_>, tag: &str) -> String {
    let pieces = children(node, tag).flat_map(|it| it.descendants());
    let pieces = pieces.filter(Node::is_text).filter_map(|it| it.text());
    pieces.collect::<String>().trim().to_owned()
}

fn add_rows(rows: &mut Vec<Printed>, entity: Node<'_, '_>, attribute: Option<Node<'_, '_>>) {
    let node = attribute.unwrap_or(entity);
    let mut alternatives: Vec<_> = children(node, "alt_map").collect();
    if alternatives.is_empty() {
        alternatives.push(node);
    }
    for alternative in alternatives {
        let row = Printed {
            entity: value(entity, "entity").unwrap_or_default(),
            attribute: attribute.map(|it| value(it, "attribute").unwrap_or_default()),
            to: attribute.and_then(|it| value(it, "assertion_to")),
            element: text(alternative, "aimelt"),
            path: text(alternative, "refpath") + &text(alternative, "refpath_extend"),
        };
        // An entity of another module is listed only for the sake of its attributes.
        if attribute.is_some() || !(row.element.is_empty() && row.path.is_empty()) {
            rows.push(row);
        }
    }
}
