//! The module interpreted model: what a CAD file holds.

pub use steparm_product_view_definition::mim::*;
pub use steparm_resources::product_definition_relationship;
