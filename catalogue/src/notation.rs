//! The signs of a reference path (clause 5.1 of every application module), which the macros read
//! from Rust tokens and the importer from a printed table.

use std::fmt::{self, Display};

/// How deeply brackets may nest. No printed path comes near this, and it bounds the recursion.
pub const DEEPEST: usize = 24;

/// Which members of an aggregate a step takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Index {
    /// `[i]`
    Any,
    /// `[n]`, counted from 1.
    Nth(usize),
}

impl Display for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Index::Any => f.write_str("[i]"),
            Index::Nth(nth) => write!(f, "[{nth}]"),
        }
    }
}

/// What joins two names.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "`text` says which each is")]
pub enum Sign {
    RefersTo,
    ReferencedBy,
    SubtypeOf,
    SupertypeOf,
    ExtendedTo,
    Extends,
    Is,
}

impl Sign {
    /// In the order to try them in: `=` is last, as it begins `=>`.
    pub const ALL: [Sign; 7] = [
        Sign::RefersTo,
        Sign::ReferencedBy,
        Sign::SubtypeOf,
        Sign::SupertypeOf,
        Sign::ExtendedTo,
        Sign::Extends,
        Sign::Is,
    ];

    /// How it is written.
    pub fn text(self) -> &'static str {
        match self {
            Sign::RefersTo => "->",
            Sign::ReferencedBy => "<-",
            Sign::SubtypeOf => "<=",
            Sign::SupertypeOf => "=>",
            Sign::ExtendedTo => "*>",
            Sign::Extends => "<*",
            Sign::Is => "=",
        }
    }
}

impl Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}

/// What encloses a path within a path.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "`text` says which each is")]
pub enum Bracket {
    Constraint,
    NegativeConstraint,
    Repeat,
    Alternatives,
    All,
    OneOrMore,
}

impl Bracket {
    /// Every kind.
    pub const KINDS: [Bracket; 6] = [
        Bracket::Constraint,
        Bracket::NegativeConstraint,
        Bracket::Repeat,
        Bracket::Alternatives,
        Bracket::All,
        Bracket::OneOrMore,
    ];

    /// How it opens and closes.
    pub fn text(self) -> (&'static str, &'static str) {
        match self {
            Bracket::Constraint => ("{", "}"),
            Bracket::NegativeConstraint => ("!{", "}"),
            Bracket::Repeat => ("*{", "}"),
            Bracket::Alternatives => ("(", ")"),
            Bracket::All => ("[", "]"),
            Bracket::OneOrMore => ("<", ">"),
        }
    }

    /// Whether neighbours of this kind are branches of one step.
    pub fn branches(self) -> bool {
        matches!(self, Self::Alternatives | Self::All | Self::OneOrMore)
    }
}
