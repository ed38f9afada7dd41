//! Names, identifiers and reference paths, as the standard prints them.

use std::fmt::Display;

use crate::schema::*;

pub fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// As `Certification_arm`.
pub fn module_schema(module: &ModuleDef, level: Level) -> String {
    let mut name = format!("{}_{level}", module.name).to_ascii_lowercase();
    if let Some(initial) = name.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    name
}

/// The EXPRESS schema that holds a declaration.
pub fn schema_of(origin: &Origin, level: Level) -> String {
    match origin.rust_module.rsplit_once("::") {
        // What no integrated resource declares comes from a protocol or one of its modules.
        _ if origin.is_published() && origin.rust_module.is_empty() => "protocol_schema".into(),
        _ if origin.is_published() => origin.rust_module.into(),
        Some((_, schema)) if origin.module.kind == ModuleKind::Resources => schema.into(),
        _ => module_schema(origin.module, level),
    }
}

/// Whose a module is, as `ISO/TS 10303-1044, edition 1`.
pub fn source(module: &ModuleDef) -> String {
    match (module.kind, module.part, module.edition) {
        (ModuleKind::Resources, ..) => "integrated resources of ISO 10303".into(),
        (ModuleKind::Profile, ..) => "a profile, not part of ISO 10303".into(),
        (_, None, _) => "not part of ISO 10303".into(),
        (_, Some(part), None) => format!("ISO/TS 10303-{part}"),
        (_, Some(part), Some(edition)) => format!("ISO/TS 10303-{part}, edition {edition}"),
    }
}

/// The object identifier of annex B: that of the document, or of its schema at a level.
pub fn object_identifier(module: &ModuleDef, level: Option<Level>) -> Option<String> {
    let name = module.name.replace('_', "-");
    let schema = match level {
        None => String::new(),
        Some(Level::Arm) => format!(" schema(1) {name}-arm(1)"),
        Some(Level::Mim) => format!(" schema(1) {name}-mim(2)"),
    };
    let (part, version) = (module.part?, module.version?);
    Some(format!(
        "{{ iso standard 10303 part({part}) version({version}){schema} }}"
    ))
}

pub fn path(steps: &[Step]) -> String {
    join(steps.iter().map(step), " ")
}

fn step(step: &Step) -> String {
    let each = |open: char, paths: &[Path], close: char| {
        join(
            paths.iter().map(|p| format!("{open}{}{close}", path(p))),
            " ",
        )
    };
    match *step {
        Step::Name(name) => name.into(),
        Step::Attribute(AttributeName { entity, name }, index) => {
            format!("{entity}.{name}{}", brackets(index))
        }
        Step::Members(name, index) => format!("{name}{}", brackets(index)),
        Step::Mapped(word, entity) => format!("/{word}({entity})/"),
        Step::RefersTo => "->".into(),
        Step::ReferencedBy => "<-".into(),
        Step::SubtypeOf => "<=".into(),
        Step::SupertypeOf => "=>".into(),
        Step::Is => "=".into(),
        Step::Value(value) => literal(value),
        Step::ExtendedTo => "*>".into(),
        Step::Extends => "<*".into(),
        Step::Constraint(inner) => format!("{{{}}}", path(inner)),
        Step::NegativeConstraint(inner) => format!("!{{{}}}", path(inner)),
        Step::Alternatives(paths) => each('(', paths, ')'),
        Step::All(paths) => each('[', paths, ']'),
        Step::OneOrMore(paths) => each('<', paths, '>'),
        Step::Supertype(name) => format!("|{name}|"),
        Step::Repeat(inner) => format!("*{{{}}}", path(inner)),
    }
}

fn brackets(index: Index) -> String {
    match (index, index.nth()) {
        (Index::Whole, _) => String::new(),
        (_, Some(nth)) => format!("[{nth}]"),
        (_, None) => "[i]".into(),
    }
}

fn in_subtypes(names: &[&str]) -> String {
    join(names.iter().map(|name| format!("/SUBTYPE({name})/")), " ")
}

fn literal(value: Literal) -> String {
    match value {
        Literal::String(text) => format!("'{}'", text.replace('\'', "''")),
        Literal::Integer(number) => number.to_string(),
        Literal::Real(number) => format!("{number:?}"),
        Literal::Boolean(truth) => truth.to_string().to_ascii_uppercase(),
        Literal::Enumeration(item) => format!(".{}.", item.to_ascii_uppercase()),
        Literal::Auto => "auto".into(),
    }
}

/// The two sections of a mapping entry that say where something is.
pub struct Entry {
    /// An entity, `entity.attribute`, `PATH`, `IDENTICAL MAPPING`, `/SUPERTYPE(x)/` or `/SUBTYPE(x)/`.
    pub element: Option<String>,
    /// The reference path, unless the element says it all.
    pub path: Option<String>,
}

impl Entry {
    pub fn of_entity(mapping: &EntityMapping) -> Entry {
        let (element, steps) = match mapping.element {
            Element::Path(steps) => match steps.first() {
                Some(Step::Attribute(attribute, _)) => (attribute.entity.into(), steps),
                first => (first.map(step).unwrap_or_default(), steps),
            },
            Element::Supertype(name, steps) => (format!("/SUPERTYPE({name})/"), steps),
            Element::Subtypes(names) => (in_subtypes(names), &[][..]),
        };
        Entry::new(element, steps)
    }

    pub fn of_row(row: &Row) -> Entry {
        match row.source {
            Source::Path(steps @ [.., last @ Step::Attribute(_, Index::Whole)]) => {
                Entry::new(step(last), steps)
            }
            Source::Path(steps) | Source::Exists(steps) => Entry::new("PATH".into(), steps),
            Source::Subtypes(names) => Entry::new(in_subtypes(names), &[]),
            Source::Identical => Entry::new("IDENTICAL MAPPING".into(), &[]),
            Source::With(_) => Entry {
                element: None,
                path: None,
            },
        }
    }

    fn new(element: String, steps: &[Step]) -> Entry {
        let path = Some(path(steps)).filter(|path| !path.is_empty() && *path != element);
        Entry {
            element: Some(element),
            path,
        }
    }
}
