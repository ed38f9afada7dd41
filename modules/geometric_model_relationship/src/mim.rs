//! The module interpreted model: what a CAD file holds.

pub use steparm_elemental_geometric_shape::mim::*;
pub use steparm_resources::shape_representation_relationship;
