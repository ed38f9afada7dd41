//! Rules in EXPRESS: those of a schema that the user brings, and those of the linked modules.

mod declarations;
mod given;
mod linked;
mod numbering;
mod objects;
mod records;

pub use given::Schema;
pub(crate) use linked::{faults, value_of, verdict_of};
