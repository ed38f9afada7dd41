//! The module interpreted model: what a CAD file holds.

pub use steparm_foundation_representation::mim::*;
pub use steparm_resources::{measure_representation_item, value_representation_item};
