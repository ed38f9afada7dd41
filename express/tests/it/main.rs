//! The tests of steparm-express. Clauses are those of ISO 10303-11:2004.

mod algorithms;
mod builtins;
mod instances;
mod limits;
mod names;
mod operators;
mod published;
mod rules;
mod shortcuts;
mod support;
mod syntax;
