//! The module interpreted model: what a CAD file holds.

pub use steparm_elemental_geometric_shape::mim::*;
pub use steparm_file_identification::mim::*;
pub use steparm_resources::{property_definition, property_definition_representation};
