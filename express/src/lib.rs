//! The EXPRESS language, ISO 10303-11, editions 1 and 2. It is a part of steparm, and no API of
//! its own.
//!
//! [`parse`] turns a [`Source`] into [`ast::Schema`]s, a [`Library`] resolves their names, and
//! [`Rules`] evaluates them on a [`Population`].

pub mod ast;
mod builtin;
mod check;
mod compile;
mod data;
#[cfg(feature = "import")]
pub mod import;
mod machine;
mod program;
mod resolve;
mod source;
mod syntax;

pub use check::{Evaluator, Rules, Unevaluated, Verdicts, Violation};
pub use data::{Input, Population, Values};
pub use machine::{MAX_CALL_DEPTH, MAX_STEPS};
pub use program::{Rule, RuleKind};
pub use resolve::{DeclarationId, Library, Problem, ProblemKind, SchemaId};
pub use source::{Location, Source, Span};
pub use syntax::{MAX_NESTING, SyntaxError, parse};
