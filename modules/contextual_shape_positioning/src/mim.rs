//! The module interpreted model: what a CAD file holds.

pub use steparm_geometric_model_relationship::mim::*;
pub use steparm_resources::{
    context_dependent_shape_representation, mapped_item, representation_map,
    representation_relationship_with_transformation, transformation,
};
pub use steparm_shape_property_assignment::mim::*;
