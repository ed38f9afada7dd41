//! The module interpreted model: what a CAD file holds.

pub use steparm_foundation_representation::mim::*;
pub use steparm_resources::{property_definition, property_definition_representation};
