//! Judges a population, or one of its instances, by the rules of a schema.

mod judge;
mod rules;
mod run;
mod single;
mod verdicts;

pub use rules::Rules;
pub use single::Evaluator;
pub use verdicts::{Unevaluated, Verdicts, Violation};
