//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_foundation_representation::mim::*;
pub use steparm_identification_assignment::mim::*;
pub use steparm_resources::{
    axis2_placement, axis2_placement_2d, axis2_placement_3d, cartesian_point,
    cartesian_transformation_operator, cartesian_transformation_operator_2d,
    cartesian_transformation_operator_3d, direction, geometric_representation_context,
    geometric_representation_item, item_defined_transformation, measure_representation_item,
    placement, point, shape_representation, value_representation_item,
};

/// Lets a shape be given an identifier.
#[mim_select(based_on = identification_item)]
pub enum representation_identification_item {
    shape_representation(Ref<shape_representation>),
}

/// Lets a shape be given a version.
#[mim_select(based_on = versionable_item)]
pub enum representation_version_item {
    shape_representation(Ref<shape_representation>),
}
