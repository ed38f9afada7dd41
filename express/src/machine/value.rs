//! Values while a rule runs. They take 16 bytes, and share their parts until one is changed.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::program::{Alphabet, Class, Datum, Kind, Logical, TypeId};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Plain(Datum),
    /// A text that a rule has made.
    Text(Alphabet, TypeId, Rc<String>),
    Aggregate(Kind, TypeId, Rc<Members>),
    /// An instance that a constructor has made.
    Built(Rc<Built>),
    /// Stands for any instance of an entity, or for an attribute of it: see `probe.rs`.
    Probe(u32),
}

#[derive(Debug, Default)]
pub(crate) struct Members {
    pub values: Vec<Value>,
    /// The declared bounds, where they had to be worked out.
    pub bounds: Option<Box<[Option<i64>; 2]>>,
    /// The fingerprints of the members, once a long aggregate has been searched.
    pub index: OnceCell<Box<FxHashSet<u64>>>,
    /// The greatest [`Value::depth`] of a member, or more.
    pub depth: u8,
}

#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub class: Rc<Class>,
    /// One for each column of the class.
    pub values: Vec<Value>,
    pub depth: u8,
}

/// What an aggregate is, apart from its members.
#[derive(Clone, Copy)]
pub(crate) struct Outline {
    pub kind: Kind,
    pub ty: TypeId,
    pub len: usize,
}

impl Value {
    pub const NULL: Self = Self::Plain(Datum::Null);

    pub fn integer(number: i64) -> Self {
        Self::Plain(Datum::Integer(number, TypeId::ANY))
    }

    pub fn count(number: usize) -> Self {
        Self::integer(number as i64)
    }

    /// What is not a number, such as the root of a negative one, is indeterminate.
    pub fn real(number: f64) -> Self {
        if number.is_finite() {
            Self::Plain(Datum::Real(number, TypeId::ANY))
        } else {
            Self::NULL
        }
    }

    pub fn logical(truth: impl Into<Logical>) -> Self {
        Self::Plain(Datum::Logical(truth.into(), TypeId::ANY))
    }

    pub fn instance(instance: u32) -> Self {
        Self::Plain(Datum::Instance(instance))
    }

    pub fn text(alphabet: Alphabet, text: String) -> Self {
        Self::Text(alphabet, TypeId::ANY, Rc::new(text))
    }

    /// An aggregate whose members are known not to nest too deep.
    pub fn aggregate(kind: Kind, values: Vec<Value>) -> Self {
        let Some(depth) = values.iter().map(Value::depth).max() else {
            return Self::Plain(Datum::empty(kind));
        };
        Self::Aggregate(
            kind,
            TypeId::ANY,
            Rc::new(Members {
                values,
                depth,
                ..Members::default()
            }),
        )
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Plain(Datum::Null))
    }

    pub fn as_instance(&self) -> Option<u32> {
        match *self {
            Self::Plain(Datum::Instance(instance)) => Some(instance),
            _ => None,
        }
    }

    pub fn as_real(&self) -> Option<f64> {
        match *self {
            Self::Plain(Datum::Integer(number, _)) => Some(number as f64),
            Self::Plain(Datum::Real(number, _)) => Some(number),
            _ => None,
        }
    }

    /// A REAL loses its fraction.
    pub fn as_integer(&self) -> Option<i64> {
        match *self {
            Self::Plain(Datum::Integer(number, _)) => Some(number),
            Self::Plain(Datum::Real(number, _)) => Some(number as i64),
            _ => None,
        }
    }

    pub fn outline(&self) -> Option<Outline> {
        match *self {
            Self::Plain(Datum::Stored(kind, ty, run) | Datum::Users(kind, ty, run)) => {
                Some(Outline {
                    kind,
                    ty,
                    len: run.len as usize,
                })
            }
            Self::Aggregate(kind, ty, ref members) => Some(Outline {
                kind,
                ty,
                len: members.values.len(),
            }),
            _ => None,
        }
    }

    /// The type that it was given, if it is no instance.
    pub fn tag(&self) -> TypeId {
        self.clone().tag_mut().map_or(TypeId::ANY, |ty| *ty)
    }

    pub fn tag_mut(&mut self) -> Option<&mut TypeId> {
        use Datum::{Integer, Item, Logical, Real, Stored, Text, Users};
        match self {
            Self::Plain(
                Logical(_, ty)
                | Integer(_, ty)
                | Real(_, ty)
                | Text(_, _, ty)
                | Item(_, ty)
                | Stored(_, ty, _)
                | Users(_, ty, _),
            )
            | Self::Text(_, ty, _)
            | Self::Aggregate(_, ty, _) => Some(ty),
            _ => None,
        }
    }

    /// How many values that rules have made lie within each other here. Dropping one recurses so deep.
    pub fn depth(&self) -> u8 {
        match self {
            Self::Aggregate(_, _, members) => members.depth.saturating_add(1),
            Self::Built(built) => built.depth.saturating_add(1),
            _ => 0,
        }
    }

    /// For messages.
    pub fn description(&self) -> &'static str {
        match self {
            Self::Plain(Datum::Null) => "no value",
            Self::Plain(Datum::Logical(..)) => "a logical value",
            Self::Plain(Datum::Integer(..) | Datum::Real(..)) => "a number",
            Self::Plain(Datum::Text(Alphabet::Bits, ..)) | Self::Text(Alphabet::Bits, ..) => {
                "a binary"
            }
            Self::Plain(Datum::Text(..)) | Self::Text(..) => "a string",
            Self::Plain(Datum::Item(..)) => "an enumeration item",
            Self::Plain(Datum::Instance(_)) | Self::Built(_) | Self::Probe(_) => "an instance",
            Self::Plain(Datum::Stored(..) | Datum::Users(..)) | Self::Aggregate(..) => {
                "an aggregate"
            }
        }
    }
}
