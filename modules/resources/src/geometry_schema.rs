//! Points, directions, placements and transformations (ISO 10303-42).

use steparm_runtime::prelude::*;

use crate::{
    functionally_defined_transformation, length_measure, representation_context,
    representation_item, solid_model,
};

/// A coordinate system in two or three dimensions.
#[mim_select]
pub enum axis2_placement {
    axis2_placement_2d(Ref<axis2_placement_2d>),
    axis2_placement_3d(Ref<axis2_placement_3d>),
}

/// The number of dimensions of a space.
#[mim_type]
pub struct dimension_count(pub i64);

/// A space has at least one dimension.
#[where_rule(dimension_count, WR1, express = "SELF > 0")]
fn dimension_count_in_range(value: i64) -> Verdict {
    ensure!(
        value > 0,
        "the number of dimensions is {value}, not 1 or more"
    )
}

/// A coordinate system in the plane.
#[mim_entity(subtype_of(placement))]
pub struct axis2_placement_2d {
    pub ref_direction: Option<Ref<direction>>,
}

/// A right-handed coordinate system in space.
#[mim_entity(subtype_of(placement))]
pub struct axis2_placement_3d {
    pub axis: Option<Ref<direction>>,
    pub ref_direction: Option<Ref<direction>>,
}

/// A point given by its coordinates.
#[mim_entity(subtype_of(point))]
pub struct cartesian_point {
    #[list(1..=3)]
    pub coordinates: Vec<length_measure>,
}

/// Moves, turns, mirrors and scales geometry.
#[mim_entity(
    subtype_of(geometric_representation_item, functionally_defined_transformation),
    one_of(
        cartesian_transformation_operator_2d,
        cartesian_transformation_operator_3d
    )
)]
pub struct cartesian_transformation_operator {
    pub axis1: Option<Ref<direction>>,
    pub axis2: Option<Ref<direction>>,
    pub local_origin: Ref<cartesian_point>,
    pub scale: Option<f64>,
}

/// A transformation in the plane.
#[mim_entity(subtype_of(cartesian_transformation_operator))]
pub struct cartesian_transformation_operator_2d {}

/// A transformation in space.
#[mim_entity(subtype_of(cartesian_transformation_operator))]
pub struct cartesian_transformation_operator_3d {
    pub axis3: Option<Ref<direction>>,
}

/// A curve of any kind.
#[mim_entity(subtype_of(geometric_representation_item))]
pub struct curve {}

/// A direction, whose ratios need not be normalised.
#[mim_entity(subtype_of(geometric_representation_item))]
pub struct direction {
    #[list(2..=3)]
    pub direction_ratios: Vec<f64>,
}

/// A coordinate space.
#[mim_entity(subtype_of(representation_context))]
pub struct geometric_representation_context {
    pub coordinate_space_dimension: dimension_count,
}

/// An item that has a position or direction in a coordinate space.
#[mim_entity(
    subtype_of(representation_item),
    one_of(
        point,
        direction,
        placement,
        cartesian_transformation_operator,
        curve,
        surface,
        solid_model
    )
)]
pub struct geometric_representation_item {}

/// A location, and in subtypes an orientation.
#[mim_entity(
    subtype_of(geometric_representation_item),
    one_of(axis2_placement_2d, axis2_placement_3d)
)]
pub struct placement {
    pub location: Ref<cartesian_point>,
}

/// A point of any kind.
#[mim_entity(subtype_of(geometric_representation_item))]
pub struct point {}

/// A surface of any kind.
#[mim_entity(subtype_of(geometric_representation_item))]
pub struct surface {}
