//! How one declaration links to another.

use super::check::message::fail;
use crate::schema::{EntityDef, Level, RuleTarget, TypeDef};

/// An entity or a named type.
///
/// The name and level are beside the descriptor because descriptors that are still being evaluated
/// ask for them, and may not look into each other.
#[derive(Clone, Copy, Debug)]
pub struct Declaration {
    /// The standard's name.
    pub name: &'static str,
    /// The model that it belongs to.
    pub level: Level,
    /// Its descriptor.
    pub def: Def,
}

/// The descriptor of a [`Declaration`].
#[derive(Clone, Copy, Debug)]
pub enum Def {
    /// Of an entity.
    Entity(&'static EntityDef),
    /// Of a select, enumeration or defined type.
    Type(&'static TypeDef),
}

impl Declaration {
    /// The descriptor, where only an entity will do.
    #[track_caller]
    pub const fn entity(self) -> &'static EntityDef {
        match self.def {
            Def::Entity(def) => def,
            Def::Type(_) => fail(&["`", self.name, "` is a type, and an entity is needed here"]),
        }
    }

    /// The descriptor of what a select is BASED_ON.
    #[track_caller]
    pub const fn named_type(self) -> &'static TypeDef {
        match self.def {
            Def::Type(def) => def,
            Def::Entity(_) => fail(&[
                "`",
                self.name,
                "` is an entity; a select is BASED_ON an EXTENSIBLE select",
            ]),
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
