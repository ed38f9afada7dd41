//! Reference paths, sign by sign as clause 5.1 of a module prints them.

use super::AttributeName;

/// A reference path.
pub type Path = &'static [Step];

/// One name or sign of a path. A sign is a step of its own, and the name after it the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// The name of a MIM entity or type.
    Name(&'static str),
    /// `a.b`, `a.b[i]` or `a.b[n]`. After [`Step::ReferencedBy`] it is walked backwards.
    Attribute(AttributeName, Index),
    /// `t[i]` or `t[n]`, of a defined type that is an aggregate.
    Members(&'static str, Index),
    /// `->`
    RefersTo,
    /// `<-`
    ReferencedBy,
    /// `<=`
    SubtypeOf,
    /// `=>`
    SupertypeOf,
    /// `=`, before a name or a value.
    Is,
    /// The value after `=`.
    Value(Literal),
    /// `*>`
    ExtendedTo,
    /// `<*`
    Extends,
    /// `{ }`
    Constraint(Path),
    /// `!{ }`
    NegativeConstraint(Path),
    /// `( ) ( )`
    Alternatives(&'static [Path]),
    /// `[ ] [ ]`
    All(&'static [Path]),
    /// `< > < >`
    OneOrMore(&'static [Path]),
    /// `|a|`
    Supertype(&'static str),
    /// `/MAPPING_OF(x)/`, `/SUBTYPE(x)/` or `/SUPERTYPE(x)/`: that word, and the ARM entity whose
    /// mapping the instance must match.
    Mapped(&'static str, &'static str),
    /// `*{ }`: the path in braces, any number of times.
    Repeat(Path),
}

/// Which members of an aggregate a step takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Index {
    /// No index: the attribute as a whole.
    Whole,
    /// `[i]`
    Any,
    /// `[n]`, counted from 1.
    Nth(usize),
    /// Any member, or the nth, of an aggregate that a select holds under the name of this type.
    /// Only lowering makes it, of a [`Step::Members`].
    Inside(&'static str, Option<usize>),
}

impl Index {
    /// The one member that it takes.
    pub fn nth(self) -> Option<usize> {
        match self {
            Index::Nth(nth) | Index::Inside(_, Some(nth)) => Some(nth),
            _ => None,
        }
    }

    /// Whether it takes every member.
    pub fn takes_all(self) -> bool {
        matches!(self, Index::Any | Index::Inside(_, None))
    }
}

/// A value in a path or among samples.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Literal {
    /// `"software"`
    String(&'static str),
    /// `3`
    Integer(i64),
    /// `1.0`
    Real(f64),
    /// `true`
    Boolean(bool),
    /// `.ahead.`, in lower case.
    Enumeration(&'static str),
    /// `auto`, in a default: a string that no other instance has, made of the instance's number.
    Auto,
}
