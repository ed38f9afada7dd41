//! The values that own nothing: literals, and what is stored of a population.

use std::ops::{Not, Range};

use steparm_catalogue::AggregateKind;

use super::symbols::Symbol;

/// An entity, a defined type, or a type with no name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TypeId(pub u32);

impl TypeId {
    /// GENERIC, and the type of a value that was never given one.
    pub const ANY: Self = Self(0);
    pub const INTEGER: Self = Self(1);
    pub const REAL: Self = Self(2);
    pub const NUMBER: Self = Self(3);
    pub const BOOLEAN: Self = Self(4);
    pub const LOGICAL: Self = Self(5);
    pub const STRING: Self = Self(6);
    pub const BINARY: Self = Self(7);
    /// What TYPEOF calls the types above, and then each [`Kind`].
    pub const NAMES: [&str; 12] = [
        "", "INTEGER", "REAL", "NUMBER", "BOOLEAN", "LOGICAL", "STRING", "BINARY", "SET", "BAG",
        "LIST", "ARRAY",
    ];
}

/// In the standard's order, so that AND is the least and OR the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Logical {
    False,
    Unknown,
    True,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Set,
    Bag,
    List,
    Array,
    /// That of `[a, b]`, which becomes whatever it is used as.
    Open,
}

/// Whether a text is a STRING, or a BINARY spelled in ones and zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alphabet {
    Characters,
    Bits,
}

/// Neighbours in one of the population's tables.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Run {
    pub start: u32,
    pub len: u32,
}

/// A value, with the defined type that it has if it has one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Datum {
    /// `?`
    Null,
    Logical(Logical, TypeId),
    Integer(i64, TypeId),
    Real(f64, TypeId),
    Text(Alphabet, Symbol, TypeId),
    Item(Symbol, TypeId),
    Instance(u32),
    /// An aggregate whose members are stored values.
    Stored(Kind, TypeId, Run),
    /// An aggregate whose members are a run of the reverse index.
    Users(Kind, TypeId, Run),
}

impl Datum {
    pub const fn empty(kind: Kind) -> Self {
        Self::Stored(kind, TypeId::ANY, Run { start: 0, len: 0 })
    }
}

impl Run {
    pub fn of(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            len: range.len() as u32,
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }
}

impl Kind {
    /// The type that stands for its keyword in TYPEOF.
    pub fn keyword(self) -> TypeId {
        match self {
            Kind::Open => TypeId::ANY,
            _ => TypeId(TypeId::BINARY.0 + 1 + self as u32),
        }
    }
}

impl From<AggregateKind> for Kind {
    fn from(kind: AggregateKind) -> Self {
        match kind {
            AggregateKind::Set => Kind::Set,
            AggregateKind::Bag => Kind::Bag,
            AggregateKind::List => Kind::List,
            AggregateKind::Array => Kind::Array,
        }
    }
}

impl Logical {
    pub fn known(self) -> Option<bool> {
        (self != Logical::Unknown).then_some(self == Logical::True)
    }
}

impl From<bool> for Logical {
    fn from(truth: bool) -> Self {
        if truth { Logical::True } else { Logical::False }
    }
}

impl From<Option<bool>> for Logical {
    fn from(truth: Option<bool>) -> Self {
        truth.map_or(Logical::Unknown, Self::from)
    }
}

impl Not for Logical {
    type Output = Self;

    fn not(self) -> Self {
        self.known().map(bool::not).into()
    }
}
