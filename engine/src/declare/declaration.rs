//! How one declaration links to another.

use super::check::message::fail;
use crate::schema::{EntityDef, Level, RuleTarget, TypeDef};

/// An entity or a named type.
///
/// The name is beside the descriptor because descriptors that are still being evaluated ask for it,
/// and may not look into each other.
#[derive(Clone, Copy)]
pub struct Declaration {
    /// The standard's name.
    pub name: &'static str,
    /// The model that it belongs to.
    pub level: Level,
    /// Its descriptor.
    pub def: Def,
    /// What an ARM entity maps to.
    pub elements: &'static Elements,
    /// An entity with nothing but its origin and its supertypes, which are such in turn. A select
    /// links to this, as the whole entity may hold the select and constants cannot form a circle.
    pub lineage: &'static EntityDef,
}

/// The descriptor of a [`Declaration`].
#[derive(Clone, Copy)]
pub enum Def {
    /// Of an entity.
    Entity(&'static EntityDef),
    /// Of a select, enumeration or defined type.
    Type(&'static TypeDef),
}

/// The MIM elements of an ARM entity, which its descriptor only names.
pub struct Elements {
    /// The most specific names in each alternative of its mapping.
    pub own: &'static [Declaration],
    /// The entities in its `/SUPERTYPE(x)/` and `/SUBTYPE(x)/`.
    pub shared_with: &'static [Declaration],
    /// Its supertypes.
    pub supertypes: &'static [Declaration],
}

impl Elements {
    /// Of what has no mapping, or a faulty one. Any MIM entity may then be its element.
    pub const UNKNOWN: Elements = Elements {
        own: &[],
        shared_with: &[],
        supertypes: &[],
    };
}

impl EntityDef {
    /// The lineage of what is no entity.
    pub const NONE: &'static EntityDef = &EntityDef::published("", &[], &[], &[]);
}

impl Declaration {
    /// That of a published entity.
    pub const fn of_entity(def: &'static EntityDef) -> Self {
        Self::published(def.name, Def::Entity(def))
    }

    /// That of a published type.
    pub const fn of_type(def: &'static TypeDef) -> Self {
        Self::published(def.name, Def::Type(def))
    }

    const fn published(name: &'static str, def: Def) -> Self {
        Declaration {
            name,
            level: Level::Mim,
            def,
            elements: &Elements::UNKNOWN,
            lineage: match def {
                Def::Entity(def) => def,
                Def::Type(_) => EntityDef::NONE,
            },
        }
    }

    /// The descriptor, if it is an entity's.
    pub const fn as_entity(self) -> Option<&'static EntityDef> {
        match self.def {
            Def::Entity(def) => Some(def),
            Def::Type(_) => None,
        }
    }

    /// The descriptor, where only an entity will do.
    #[track_caller]
    pub const fn entity(self) -> &'static EntityDef {
        match self.def {
            Def::Entity(def) => def,
            Def::Type(_) => fail("`{}` is a type, and an entity is needed here", &[self.name]),
        }
    }

    /// The descriptor of what a select is BASED_ON.
    #[track_caller]
    pub const fn named_type(self) -> &'static TypeDef {
        match self.def {
            Def::Type(def) => def,
            Def::Entity(_) => fail(
                "`{}` is an entity; a select is BASED_ON an EXTENSIBLE select",
                &[self.name],
            ),
        }
    }

    /// What a rule about it constrains.
    pub const fn rule_target(self) -> RuleTarget {
        match self.def {
            Def::Entity(def) => RuleTarget::Entity(def),
            Def::Type(def) => RuleTarget::Type(def),
        }
    }
}
