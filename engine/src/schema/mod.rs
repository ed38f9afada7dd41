//! What the macros compile a module to: static descriptions of its entities, types, mappings and rules.
//!
//! Descriptors link straight to supertypes and to named types, which cannot form a circle. They name
//! the entities that attributes refer to, because those do, and constants may not.

mod declarations;
mod mapping;
mod path;
mod published;
mod registration;
mod rules;

pub use declarations::*;
pub use mapping::*;
pub use path::*;
pub use published::PublishedDef;
pub use registration::Registration;
pub use rules::*;

pub use crate::catalogue::{Aggregate, AggregateKind};
