//! Where declarations come from, in the one form that the checks read.

use crate::Registry;
use crate::catalogue::*;
use crate::registry::{Dictionary, EntityId};
use crate::schema::{AttributeDef, AttributeName, Level, TypeDef, TypeKind, TypeRef};

pub(super) enum Basis {
    /// The linked modules, and the table for the entities between and below theirs.
    Linked(&'static Dictionary),
    Published(Protocol),
    Given(Structure),
}

/// What a select says of a value that it does not list.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Openness {
    Closed,
    /// A module that is not linked may add it.
    Extensible,
    /// Not all its members are known.
    Partial,
}

impl Basis {
    /// The declaration of a lower-case name.
    pub fn declaration(&self, name: &str) -> Option<Declaration> {
        let dictionary = match self {
            Basis::Published(protocol) => return protocol.declaration(name),
            Basis::Given(structure) => return structure.get(name).cloned(),
            Basis::Linked(dictionary) => dictionary,
        };
        if let Some(def) = self.linked_type(name) {
            return Some(Declaration::Type(named_type(dictionary, def)));
        }
        match dictionary.keyword(name) {
            Some(id) => Some(Declaration::Entity(entity(dictionary, id))),
            None => dictionary.table().declaration(name),
        }
    }

    pub fn entity(&self, name: &str) -> Option<Entity> {
        match self.declaration(name)? {
            Declaration::Entity(entity) => Some(entity),
            Declaration::Type(_) => None,
        }
    }

    /// As [`Basis::entity`] would tell, but quicker.
    pub fn is_entity(&self, name: &str) -> bool {
        match self {
            Basis::Linked(it) => {
                it.keyword(name).is_some()
                    || self.linked_type(name).is_none() && it.table().entity_name(name).is_some()
            }
            Basis::Published(protocol) => protocol.entity_name(name).is_some(),
            Basis::Given(structure) => matches!(structure.get(name), Some(Declaration::Entity(_))),
        }
    }

    /// The linked modules map objects of several types to one instance, whatever joins their entities.
    pub fn demands_kinship(&self) -> bool {
        !matches!(self, Basis::Linked(_))
    }

    pub fn is_arm(&self) -> bool {
        matches!(self, Basis::Linked(dictionary) if dictionary.level == Level::Arm)
    }

    /// The lower-case name of the entity that a keyword, perhaps a short name, stands for.
    pub fn name_of(&self, keyword: &str) -> String {
        let linked = self
            .dictionary()
            .and_then(|it| Some(it.name(it.keyword(keyword)?)));
        linked.unwrap_or(keyword).to_ascii_lowercase()
    }

    /// An entity's name as its declaration spells it.
    pub fn spelled(&self, name: &str) -> String {
        let linked = self
            .dictionary()
            .and_then(|it| Some(it.name(it.keyword(name)?)));
        linked.unwrap_or(name).to_owned()
    }

    /// Whether the entity's attributes are to be checked, and not merely counted to find the others.
    pub fn vouches_for(&self, entity: &str) -> bool {
        !matches!(self, Basis::Linked(dictionary) if dictionary.keyword(entity).is_none())
    }

    pub fn openness(&self, name: &str, choices: &Choices) -> Openness {
        let is_partial = |def: &TypeDef| matches!(&def.kind, TypeKind::Select(it) if it.partial);
        match self {
            Basis::Linked(_) if self.linked_type(name).is_some_and(is_partial) => Openness::Partial,
            Basis::Linked(_) if choices.extensible => Openness::Extensible,
            Basis::Published(Protocol::Ap242Later) if choices.extensible => Openness::Partial,
            _ => Openness::Closed,
        }
    }

    /// The linked MIM type of this name, if it has rules in Rust. Those of an ARM type are run on the object.
    pub fn type_with_rules(&self, name: &str) -> Option<&'static TypeDef> {
        let dictionary = self.dictionary().filter(|it| it.level == Level::Mim)?;
        let info = dictionary.named(name)?;
        (!info.rules.is_empty()).then_some(info.def)
    }

    fn linked_type(&self, name: &str) -> Option<&'static TypeDef> {
        Some(self.dictionary()?.type_in_any_case(name)?.def)
    }

    fn dictionary(&self) -> Option<&'static Dictionary> {
        match self {
            Basis::Linked(dictionary) => Some(dictionary),
            Basis::Published(_) => Some(&Registry::linked().mim),
            Basis::Given(_) => None,
        }
    }
}

fn lower(name: &str) -> String {
    name.to_ascii_lowercase()
}

fn entity(dictionary: &Dictionary, id: EntityId) -> Entity {
    let (info, def) = (&dictionary[id], dictionary[id].def);
    let published = def
        .origin
        .is_published()
        .then(|| dictionary.table().entity(def.name));
    let mut entity = published
        .flatten()
        .unwrap_or_else(|| declared(dictionary, id));
    let own_label = format!("{}.ONEOF", def.name);
    let group = |names: &[&str]| {
        names
            .iter()
            .map(|name| Subtypes::Entity(lower(name)))
            .collect()
    };
    let one_of = info
        .one_of
        .iter()
        .filter(|(label, _)| *label != own_label || !def.origin.is_published());
    let one_of = one_of.map(|(label, names)| (&**label, Subtypes::OneOf(group(names))));
    let total_over = info
        .total_over
        .iter()
        .map(|&(label, names)| (label, Subtypes::TotalOver(group(names))));
    entity.constraints.extend(
        one_of
            .chain(total_over)
            .map(|(label, subtypes)| Constraint {
                name: label.to_owned(),
                subtypes,
            }),
    );
    entity
}

fn declared(dictionary: &Dictionary, id: EntityId) -> Entity {
    let (info, def) = (&dictionary[id], dictionary[id].def);
    let inherited = |attribute: crate::registry::AttrId| Inherited {
        entity: lower(dictionary.name(dictionary[attribute].owner)),
        name: dictionary[attribute].def.name.to_owned(),
    };
    let all_inherited = |names: &[AttributeName]| {
        let ids = names.iter().filter_map(|&name| dictionary.attribute(name));
        ids.map(inherited).collect::<Vec<_>>()
    };
    let mut narrowed: Vec<_> = (def.narrows.iter())
        .filter_map(|&(name, ty)| Some((dictionary.attribute(name)?, ty)))
        .collect();
    let mut may_derive = all_inherited(def.may_derive);
    if dictionary.level == Level::Arm {
        let fields = Registry::linked().plan(id).fields.iter();
        narrowed.extend(fields.clone().map(|field| (field.id, field.def.ty)));
        narrowed.retain(|(attribute, _)| !info.own.contains(attribute));
        may_derive.extend(
            fields
                .filter(|it| it.derivation.is_some())
                .map(|it| inherited(it.id)),
        );
    }
    let redeclared = narrowed.into_iter().map(|(id, narrower)| Redeclared {
        of: inherited(id),
        to: Attribute {
            ty: ty(narrower),
            ..attribute(dictionary[id].def)
        },
    });
    Entity {
        name: lower(def.name),
        is_abstract: def.is_abstract,
        supertypes: def.supertypes.iter().map(|it| lower(it.name)).collect(),
        attributes: info
            .own
            .iter()
            .map(|&it| attribute(dictionary[it].def))
            .collect(),
        redeclared: redeclared.collect(),
        derives: all_inherited(def.derives),
        may_derive,
        ..Entity::default()
    }
}

fn attribute(def: &AttributeDef) -> Attribute {
    Attribute {
        name: def.name.to_owned(),
        optional: def.optional,
        ty: ty(def.ty),
    }
}

fn named_type(dictionary: &Dictionary, def: &TypeDef) -> NamedType {
    let definition = match &def.kind {
        TypeKind::Defined(beneath) => Definition::Defined(ty(*beneath)),
        TypeKind::Select(select) => {
            let members = dictionary
                .named(def.name)
                .map_or(&[][..], |info| &info.members);
            Definition::Select(Choices {
                extensible: select.extensible,
                names: members
                    .iter()
                    .filter_map(|it| it.name())
                    .map(lower)
                    .collect(),
            })
        }
        TypeKind::Enumeration(enumeration) => Definition::Enumeration(Choices {
            extensible: enumeration.extensible,
            names: dictionary
                .items(def)
                .iter()
                .map(|item| lower(item))
                .collect(),
        }),
    };
    NamedType {
        name: lower(def.name),
        resource: String::new(),
        definition,
    }
}

fn ty(of: TypeRef) -> Type {
    match of {
        TypeRef::String => Type::String(None),
        TypeRef::Binary => Type::Binary(None),
        TypeRef::Integer => Type::Integer,
        TypeRef::Real => Type::Real,
        TypeRef::Number => Type::Number,
        TypeRef::Boolean => Type::Boolean,
        TypeRef::Logical => Type::Logical,
        TypeRef::Entity("") => Type::Generic,
        TypeRef::Entity(name) => Type::Named(lower(name)),
        TypeRef::Named(def) => Type::Named(lower(def.name)),
        TypeRef::Aggregate(bounds, member) => Type::Aggregate(bounds, Box::new(ty(*member))),
    }
}
