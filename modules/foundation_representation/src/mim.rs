//! The module interpreted model: what a CAD file holds.

pub use steparm_resources::{
    description_attribute, description_attribute_select, descriptive_representation_item,
    global_uncertainty_assigned_context, global_unit_assigned_context, id_attribute,
    id_attribute_select, object_role, representation, representation_context, representation_item,
    representation_relationship, role_association, role_select,
};
pub use steparm_value_with_unit::mim::*;
