//! The module interpreted model: what a CAD file holds.

pub use steparm_product_version::mim::*;
pub use steparm_resources::{
    description_attribute, description_attribute_select, name_attribute, name_attribute_select,
    product_definition, product_definition_context, product_definition_context_association,
    product_definition_context_role,
};
