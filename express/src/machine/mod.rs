//! Runs a compiled schema on a population. A machine belongs to one thread.

mod aggregates;
mod arithmetic;
mod builtins;
mod comparison;
mod conversion;
mod expressions;
mod instances;
mod memo;
mod paths;
mod probe;
mod remember;
mod state;
mod statements;
mod text;
mod value;

pub(crate) use state::{Data, Machine, Outcome, Stop};
pub use state::{MAX_CALL_DEPTH, MAX_STEPS};
pub(crate) use value::Value;
