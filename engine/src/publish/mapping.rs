//! Mapping tables in Markdown.

use super::notation::{Entry, join, path, source};
use super::scope::Scope;
use crate::schema::*;

const HEADER: &str = "| ARM element | MIM element | Reference path | Notes |\n|---|---|---|---|\n";

pub fn render(modules: &[&'static ModuleDef]) -> String {
    let mapped = modules
        .iter()
        .filter(|module| module.kind != ModuleKind::Resources);
    join(mapped.map(|module| tables(module)), "\n")
}

fn tables(module: &ModuleDef) -> String {
    let scope = Scope::of(module, Level::Arm);
    let mut text = format!("# Mapping of {} ({})\n", code(module.name), source(module));
    for entity in &scope.entities {
        let rows = entity
            .attributes
            .iter()
            .map(|attribute| (attribute.name, attribute.rows));
        text += &format!("\n## {}\n\n", code(entity.name));
        text += &table(entity, entity.mappings, rows);
    }
    for extension in &scope.extensions {
        let (name, owner) = (extension.entity.name, extension.entity.origin.module.name);
        text += &format!("\n## Added to {} of {}\n\n", code(name), code(owner));
        text += &table(
            extension.entity,
            extension.mappings,
            extension.rows.iter().copied(),
        );
    }
    if scope.entities.is_empty() && scope.extensions.is_empty() {
        text += "\nThe module maps no entity.\n";
    }
    text
}

fn table(
    entity: &EntityDef,
    mappings: &[EntityMapping],
    attributes: impl Iterator<Item = (&'static str, &'static [Row])>,
) -> String {
    let mut text = String::from(HEADER);
    for mapping in mappings {
        let title = format!("**{}**", code(entity.name));
        text += &line(&title, Entry::of_entity(mapping), &entity_notes(mapping));
    }
    for (name, rows) in attributes {
        for row in rows {
            let to = row.to.map(|member| format!(" to {}", code(member)));
            let title = code(name) + &to.unwrap_or_default();
            text += &line(&title, Entry::of_row(row), &row_notes(row));
        }
    }
    text
}

fn line(title: &str, entry: Entry, notes: &[String]) -> String {
    let cell = |text: Option<String>| text.as_deref().map(code).unwrap_or_default();
    let (element, path) = (cell(entry.element), cell(entry.path));
    format!("| {title} | {element} | {path} | {} |\n", notes.join(" "))
}

fn entity_notes(mapping: &EntityMapping) -> Vec<String> {
    let paths = |paths: &[Path]| join(paths.iter().map(|steps| code(&path(steps))), ", ");
    let lists = [
        (
            "Listed only where there is",
            paths(mapping.used_by.as_slice()),
        ),
        (
            "Decided by the type of",
            join(mapping.decided_by.iter().map(|name| code(name)), ", "),
        ),
        ("Written with", paths(mapping.defaults)),
        ("Owns", paths(mapping.owns)),
    ];
    let lists = lists.iter().filter(|(_, list)| !list.is_empty());
    let mut notes: Vec<_> = lists
        .map(|(lead, list)| format!("{lead} {list}."))
        .collect();
    if mapping.subtypes_only {
        notes.push("Only its subtypes identify an object.".into());
    }
    notes.extend(common_notes(mapping.read_only, mapping.departs));
    notes
}

fn row_notes(row: &Row) -> Vec<String> {
    let how = match &row.source {
        Source::Exists(_) => Some("True where the path exists.".into()),
        Source::With(custom) => Some(format!("Worked out in Rust, by {}.", code(custom.name))),
        Source::Path(_) if row.when.is_some() => row.when.map(|when| {
            format!(
                "Written where this exists: {}.",
                code(&super::notation::path(when))
            )
        }),
        Source::Path(_) | Source::Identical | Source::Subtypes(_) => None,
    };
    how.into_iter()
        .chain(common_notes(row.read_only, row.departs))
        .collect()
}

fn common_notes(read_only: bool, departs: Option<&str>) -> impl Iterator<Item = String> + use<> {
    let departure = departs.map(|reason| format!("**Departs:** {}", escape(reason)));
    read_only
        .then(|| "Read-only.".into())
        .into_iter()
        .chain(departure)
}

/// A code span that can stand in a table cell.
fn code(text: &str) -> String {
    let text = text.replace('|', "\\|").replace(['\r', '\n'], " ");
    match text.split(|c| c != '`').map(str::len).max().unwrap_or(0) {
        0 => format!("`{text}`"),
        longest => format!("{fence} {text} {fence}", fence = "`".repeat(longest + 1)),
    }
}

/// Prose for a table cell. Balanced backticks mark code, as in a doc comment; all else is literal.
fn escape(text: &str) -> String {
    let plain = |text: &str| {
        let escaped = text.chars().map(|c| match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' => format!("\\{c}"),
            '\r' | '\n' => " ".into(),
            _ => c.into(),
        });
        escaped.collect::<String>()
    };
    if text.matches('`').count() % 2 == 1 {
        return plain(text);
    }
    let pieces = text.split('`').enumerate();
    pieces
        .map(|(at, piece)| {
            if at % 2 == 1 {
                code(piece)
            } else {
                plain(piece)
            }
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::{code, escape};

    #[test]
    fn markup_stays_inside_its_cell() {
        assert_eq!(code("|a| = '`'"), r"`` \|a\| = '`' ``");
        assert_eq!(escape("<b>|\n`x[i]` *"), r"\<b\>\| `x[i]` \*");
        assert_eq!(escape("a ` b"), r"a \` b");
    }
}
