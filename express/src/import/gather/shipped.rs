//! The modules that come with steparm, and whether one can stand for an import.

use std::collections::BTreeSet;

use steparm_catalogue::{self as plain, Declaration, Definition, Protocol};

use crate::ast::{self, AttributeKind, DeclarationKind, Name, Underlying};
use crate::import::Level;
use crate::import::path::Step;
use crate::resolve::closure;
use crate::{DeclarationId, Library};

/// A module that is a feature of steparm, or the resources.
#[derive(Debug)]
pub struct Shipped {
    /// In lower case.
    pub name: String,
    /// The modules that it imports, by their places in the list of all.
    pub imports: Vec<usize>,
    /// Whether it steps aside for a user's declarations of the same names.
    pub steps_aside: bool,
    /// Its entities and types.
    pub declarations: Vec<Described>,
    /// The published declarations that no crate may declare again.
    pub reserved: Vec<String>,
}

/// An entity or a type of a [`Shipped`] module.
#[derive(Debug)]
pub struct Described {
    /// The model that it belongs to.
    pub level: Level,
    /// An ARM entity has all its attributes, and a select or an enumeration only its own members.
    pub declaration: Declaration,
    /// BASED_ON.
    pub based_on: Option<String>,
    /// GENERIC_ENTITY.
    pub generic_entity: bool,
    /// A select that has more members than it lists.
    pub partial: bool,
    /// The alternatives of an ARM entity's mapping.
    pub mappings: Vec<Vec<Step>>,
}

/// A module and all that it links.
pub fn linked_by(shipped: &[Shipped], module: usize) -> Vec<usize> {
    closure([module], |it| shipped[it].imports.iter().copied())
}

/// How a declaration differs from what the linked modules have under its name, if it does.
pub fn difference(
    library: &Library,
    id: DeclarationId,
    level: Level,
    linked: &[&Described],
) -> Option<String> {
    let declaration = library.declaration(id);
    let Name { key, text, .. } = &declaration.name;
    let mut ours = linked.iter();
    let ours = ours.find(|it| it.level == level && it.declaration.name() == key);
    let comparison = Comparison { library, id, level };
    let agrees = match (&declaration.kind, ours) {
        (DeclarationKind::Entity(_) | DeclarationKind::Type(_), None) => {
            let is_published = level == Level::Mim && Protocol::AnyMim.name(key).is_some();
            return (!is_published).then(|| format!("it lacks `{text}`"));
        }
        (DeclarationKind::Entity(entity), Some(ours)) => comparison.entity(entity, ours),
        (DeclarationKind::Type(declared), Some(ours)) => {
            comparison.named_type(&declared.underlying, ours)
        }
        _ => true,
    };
    (!agrees).then(|| format!("it declares `{text}` otherwise"))
}

struct Comparison<'a> {
    library: &'a Library,
    id: DeclarationId,
    level: Level,
}

impl Comparison<'_> {
    fn key<'a>(&'a self, name: &'a Name) -> &'a str {
        let id = self.library.named_type(self.id.schema, name);
        id.map_or(&name.key, |id| &self.library.declaration(id).name.key)
    }

    fn entity(&self, entity: &ast::Entity, ours: &Described) -> bool {
        let Declaration::Entity(ours) = &ours.declaration else {
            return false;
        };
        let is_explicit = |it: &&ast::Attribute| matches!(it.kind, AttributeKind::Explicit { .. });
        let is_new = |it: &&ast::Attribute| is_explicit(it) && it.redeclares.is_none();
        let agrees = |theirs: &ast::Attribute, ours: &plain::Attribute| {
            // Where the protocols differ, our MIM takes what any of them does.
            let optional = matches!(theirs.kind, AttributeKind::Explicit { optional: true });
            theirs.name.key == ours.name
                && (optional == ours.optional || self.level == Level::Mim && ours.optional)
                && self.ty(&theirs.ty, &ours.ty)
        };
        let holders = match self.level {
            Level::Arm => self.library.ancestry(self.id),
            Level::Mim => vec![self.id],
        };
        let holders = holders.into_iter();
        let holders = holders.filter_map(|id| self.library.declaration(id).as_entity());
        let count = holders.flat_map(|it| &it.attributes).filter(is_new).count();
        let new = entity.attributes.iter().filter(is_new);
        let mut redeclared = entity.attributes.iter().filter(is_explicit);
        (entity.supertypes.iter().map(|it| self.key(it))).eq(&ours.supertypes)
            && count == ours.attributes.len()
            && std::iter::zip(new.rev(), ours.attributes.iter().rev()).all(|(a, b)| agrees(a, b))
            && (self.level == Level::Mim
                || redeclared.all(|a| ours.attributes.iter().any(|b| agrees(a, b))))
    }

    fn named_type(&self, theirs: &Underlying, described: &Described) -> bool {
        let Declaration::Type(ours) = &described.declaration else {
            return false;
        };
        let same = |theirs: &ast::Choices, names: BTreeSet<&str>, ours: &plain::Choices| {
            theirs.extensible == ours.extensible
                && theirs.based_on.as_ref().map(|it| self.key(it)) == described.based_on.as_deref()
                && names == ours.names.iter().map(String::as_str).collect()
        };
        match (theirs, &ours.definition) {
            (Underlying::Type(theirs), Definition::Defined(ours)) => self.ty(theirs, ours),
            (Underlying::Select(theirs), Definition::Select(ours)) => {
                let names = theirs.names.iter().map(|it| self.key(it));
                same(theirs, names.collect(), ours)
            }
            (Underlying::Enumeration(theirs), Definition::Enumeration(ours)) => {
                let names = theirs.names.iter().map(|it| &*it.key);
                same(theirs, names.collect(), ours)
            }
            _ => false,
        }
    }

    fn ty(&self, theirs: &ast::Type, ours: &plain::Type) -> bool {
        use {ast::Type as Theirs, plain::Type as Ours};
        match (theirs, ours) {
            (Theirs::Named(name), ours) => {
                let named = Ours::Named(self.key(name).to_owned());
                named == *ours || self.level == Level::Mim && named.without_plain_strings() == *ours
            }
            (Theirs::Aggregate(theirs), Ours::Aggregate(bounds, member)) => {
                self.library.bounds(self.id.schema, theirs) == *bounds
                    && self.ty(&theirs.member, member)
            }
            (Theirs::String(_), Ours::String(_))
            | (Theirs::Binary(_), Ours::Binary(_))
            | (Theirs::Integer, Ours::Integer)
            | (Theirs::Real(_) | Theirs::Number, Ours::Real | Ours::Number)
            | (Theirs::Boolean, Ours::Boolean)
            | (Theirs::Logical, Ours::Logical) => true,
            _ => false,
        }
    }
}
