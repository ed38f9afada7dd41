//! The module interpreted model: what a CAD file holds.

pub use steparm_product_identification::mim::*;
pub use steparm_resources::product_definition_formation;
