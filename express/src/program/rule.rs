//! The rules of a schema.

use std::sync::Arc;

use super::code::{AttributeId, Node, RoutineId};
use super::datum::TypeId;
use crate::source::{Source, Span};

/// One thing that a schema demands of a population, beyond its structure.
#[derive(Debug)]
pub struct Rule {
    /// The entity, type or global rule that holds it, as the schema spells it.
    pub owner: String,
    /// Its label, in upper case unless it mixes cases; its place from 1 if it has none; or the
    /// attribute's name.
    pub label: String,
    /// What kind of rule it is.
    pub kind: RuleKind,
    pub(crate) source: Arc<Source>,
    pub(crate) span: Span,
    pub(crate) condition: Condition,
}

/// The kinds of [`Rule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// A WHERE rule of an entity.
    Entity,
    /// A WHERE rule of a defined type.
    Type,
    /// A UNIQUE rule.
    Unique,
    /// How many users an INVERSE attribute has.
    Inverse,
    /// Bounds or a width that are expressions.
    Bounds,
    /// A WHERE rule of a global RULE.
    Global,
}

#[derive(Debug)]
pub(crate) enum Condition {
    /// It must not be FALSE for SELF.
    Holds(Node),
    Unique(TypeId, Vec<Node>),
    Inverse(AttributeId),
    Bounds(AttributeId),
    /// The parts that AND joins, each of which must not be FALSE, after a body has run.
    Global(RoutineId, Vec<Global>),
}

#[derive(Debug)]
pub(crate) enum Global {
    /// `SIZEOF(QUERY(x <* entity | condition)) = 0` in a rule with no variables, so that each
    /// instance can be judged alone.
    NoInstance(TypeId, Node),
    /// `SIZEOF(query) = 0`
    NoMember(Node),
    Holds(Node),
}

impl Rule {
    /// As `direction.WR1`.
    pub fn name(&self) -> String {
        format!("{}.{}", self.owner, self.label)
    }

    /// Its text, as it is written.
    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    /// The line on which it starts.
    pub fn line(&self) -> usize {
        self.source.line(self.span)
    }
}
