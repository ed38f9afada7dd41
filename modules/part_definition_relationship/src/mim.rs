//! The module interpreted model: what a CAD file holds.

pub use steparm_product_view_definition_relationship::mim::*;
pub use steparm_value_with_unit::mim::*;
