//! A small reader of EXPRESS long forms: entities and types, with no rules or functions.
//!
//! The catalogue's generator and the conformance test read the published schemas with it.
//! Every name comes out in lower case.

mod generate;
mod lexer;
mod parser;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

pub use generate::catalogue_files;

/// The file of each MIM long form, by protocol number, the most recent protocol first.
pub const MIM_LONG_FORMS: [(&str, &str); 3] = [
    ("242", "ap242_mim_lf.exp"),
    ("214", "ap214_aim_lf.exp"),
    ("203", "ap203_aim_lf.exp"),
];

/// The protocol number and file of the ARM long form.
pub const ARM_LONG_FORM: (&str, &str) = ("239", "ap239_arm_lf.exp");

/// The entities and types of a long form.
#[derive(Debug, Default)]
pub struct Schema {
    /// The entities, by name.
    pub entities: BTreeMap<String, Entity>,
    /// What each TYPE stands for, by name.
    pub types: BTreeMap<String, Type>,
}

/// An ENTITY.
#[derive(Debug, Default)]
pub struct Entity {
    /// ABSTRACT.
    pub is_abstract: bool,
    /// SUBTYPE OF, in order.
    pub supertypes: Vec<String>,
    /// The explicit attributes that it introduces, in order.
    pub attributes: Vec<Attribute>,
    /// The inherited explicit attributes that it redeclares, under their inherited names.
    pub redeclared: Vec<Attribute>,
    /// The inherited attributes that it derives.
    pub derives: Vec<String>,
}

/// An explicit attribute.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// Its name.
    pub name: String,
    /// The name after RENAMED.
    pub renamed: Option<String>,
    /// OPTIONAL.
    pub optional: bool,
    /// Its type.
    pub ty: Type,
}

/// The type of an attribute, or what a TYPE stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// An entity, a TYPE, or a simple type such as `string`.
    Named(String),
    /// An aggregate as `set [1:?]`, and the type of its members.
    Aggregate(String, Box<Type>),
    /// A SELECT of these members.
    Select(Vec<String>),
    /// An ENUMERATION of these items.
    Enumeration(Vec<String>),
}

impl Schema {
    /// Reads a long form from a file. The error says what is wrong and where.
    pub fn open(path: &Path) -> Result<Schema, String> {
        std::fs::read(path)
            .map_err(|error| error.to_string())
            .and_then(|bytes| Schema::parse(&String::from_utf8_lossy(&bytes)))
            .map_err(|error| format!("{}: {error}", path.display()))
    }

    /// Reads the text of a long form.
    pub fn parse(text: &str) -> Result<Schema, String> {
        parser::parse(&lexer::tokens(&text.to_ascii_lowercase()))
    }

    /// The entities that a value of this type can refer to, through any selects and aggregates.
    pub fn entity_members(&self, ty: &Type) -> BTreeSet<&str> {
        let mut found = BTreeSet::new();
        let mut seen = BTreeSet::new();
        let mut pending = names_in(ty).to_vec();
        while let Some(name) = pending.pop() {
            if let Some((entity, _)) = self.entities.get_key_value(&name) {
                found.insert(entity.as_str());
            } else if let Some(inner) = self.types.get(&name)
                && seen.insert(name)
            {
                pending.extend_from_slice(names_in(inner));
            }
        }
        found
    }
}

fn names_in(ty: &Type) -> &[String] {
    match ty {
        Type::Named(name) => std::slice::from_ref(name),
        Type::Aggregate(_, member) => names_in(member),
        Type::Select(members) => members,
        Type::Enumeration(_) => &[],
    }
}
