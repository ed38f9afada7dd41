//! What the names in a set of schemas stand for, ISO 10303-11 clauses 10 and 11.

mod library;
mod problems;
mod structure;

pub(crate) use library::closure;
pub use library::{DeclarationId, Library, SchemaId};
pub use problems::{Problem, ProblemKind};
