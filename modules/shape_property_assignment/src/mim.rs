//! The module interpreted model: what a CAD file holds.

pub use steparm_external_model::mim::*;
pub use steparm_product_view_definition_relationship::mim::*;
pub use steparm_resources::{product_definition_shape, shape_definition_representation};
