//! The structure of the published STEP schemas. It is a part of steparm, and no API of its own.

mod structure;

pub use structure::*;
