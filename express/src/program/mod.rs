//! A compiled schema: what the compiler makes and the machine runs. Names are numbers here.

mod class;
mod code;
mod datum;
mod rule;
mod schema;
mod symbols;

pub(crate) use class::{Access, Class, Column};
pub(crate) use code::*;
pub(crate) use datum::*;
pub(crate) use rule::{Condition, Global};
pub use rule::{Rule, RuleKind};
pub(crate) use schema::*;
pub(crate) use symbols::{Symbol, Symbols};
