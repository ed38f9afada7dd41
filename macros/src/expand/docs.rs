//! The mapping of an entity, for its rustdoc page.

use syn::{Attribute, Type};

use crate::names::{plain, spelled};
use crate::parse::entity::Entity;
use crate::parse::keys::{Equals, Flag};
use crate::parse::mapping::{Element, EntityMapping, Row, Source};
use crate::parse::path::{Path, Step};

/// Adds the ARM name, the MIM element and the paths to a doc comment.
pub fn describe_entity(entity: &Entity, attributes: &mut Vec<Attribute>) {
    // Text of ours must not keep `missing_docs` from asking for the author's.
    if !attributes
        .iter()
        .any(|attribute| attribute.path().is_ident("doc"))
    {
        return;
    }
    let mut lines = vec![String::new(), "# Mapping".to_owned(), String::new()];
    lines.push(format!("ARM entity `{}`.", entity.header.name));
    if !entity.mappings.parsed.is_empty() {
        section(
            &mut lines,
            "MIM element",
            entity.mappings.parsed.iter().map(element),
        );
    }
    for field in entity
        .fields
        .iter()
        .filter(|field| !field.rows.parsed.is_empty())
    {
        section(
            &mut lines,
            &format!("`{}`", plain(&field.ident)),
            field.rows.parsed.iter().map(row),
        );
    }
    // The space is the one after `///`, which rustdoc takes off all lines alike.
    let text: Vec<String> = lines
        .join("\n")
        .split('\n')
        .map(|line| format!(" {line}"))
        .collect();
    let text = text.join("\n");
    attributes.push(syn::parse_quote!(#[doc = #text]));
}

fn section(lines: &mut Vec<String>, title: &str, alternatives: impl Iterator<Item = String>) {
    let alternatives = alternatives.collect::<Vec<_>>().join("\n-- or\n");
    lines.push(format!("\n{title}:\n\n```text\n{alternatives}\n```"));
}

fn element(mapping: &EntityMapping) -> String {
    let text = match &mapping.element {
        Element::Path(path) => laid_out(path),
        Element::Supertype(supertype, path) => {
            format!("/SUPERTYPE({})/ {path}", spelled(supertype))
        }
        Element::Subtypes(subtypes) => in_subtypes(subtypes),
    };
    text + &remarks(mapping.keys.read_only, mapping.keys.departs.as_ref())
}

fn row(row: &Row) -> String {
    let member = row
        .keys
        .to
        .as_ref()
        .map(|member| format!("-- for {}\n", spelled(&member.0)))
        .unwrap_or_default();
    let source = match &row.source {
        Source::Path(path) if row.keys.exists.is_set() => {
            format!("-- true where this exists\n{}", laid_out(path))
        }
        Source::Path(path) => laid_out(path),
        Source::Subtypes(subtypes) => in_subtypes(subtypes),
        Source::Identical(_) => "IDENTICAL MAPPING".to_owned(),
        Source::With(_) => "-- worked out in Rust".to_owned(),
    };
    let when = row.keys.when.as_ref();
    let when = when.map(|path| format!("\n-- written where this exists: {}", path.0));
    member
        + &source
        + &when.unwrap_or_default()
        + &remarks(row.keys.read_only, row.keys.departs.as_ref())
}

fn in_subtypes(subtypes: &[Type]) -> String {
    let each = subtypes
        .iter()
        .map(|it| format!("/SUBTYPE({})/", spelled(it)));
    each.collect::<Vec<_>>().join(" ")
}

fn remarks(read_only: Flag, departs: Option<&Equals<syn::LitStr>>) -> String {
    let departs =
        departs.map(|why| format!("\n-- departs from the printed text: {}", why.0.value()));
    let read_only = if read_only.is_set() {
        "\n-- read-only"
    } else {
        ""
    };
    format!("{read_only}{}", departs.unwrap_or_default())
}

/// A new line wherever no sign joins two steps, much as the standard prints it.
fn laid_out(path: &Path) -> String {
    let mut text = String::new();
    let mut after_sign = true;
    for step in &path.0 {
        let is_sign = matches!(step, Step::Sign(..));
        if !text.is_empty() {
            text.push(if is_sign || after_sign { ' ' } else { '\n' });
        }
        text += &step.to_string();
        after_sign = is_sign;
    }
    text
}
