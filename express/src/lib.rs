//! The EXPRESS language, ISO 10303-11, editions 1 and 2. It is a part of steparm, and no API of
//! its own.
//!
//! [`parse`] turns a [`Source`] into [`ast::Schema`]s, and a [`Library`] resolves their names.

pub mod ast;
mod builtin;
mod resolve;
mod source;
mod syntax;

pub use resolve::{DeclarationId, Library, Problem, ProblemKind, SchemaId};
pub use source::{Location, Source, Span};
pub use syntax::{MAX_NESTING, SyntaxError, parse};
