//! The instances that rules are evaluated on.

mod arena;
mod population;

pub(crate) use arena::Arena;
pub use population::{Input, Population, Values};
