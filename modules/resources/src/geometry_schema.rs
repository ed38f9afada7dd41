//! Points, directions, placements and transformations (ISO 10303-42).

use steparm_runtime::prelude::*;

use_published! {
    /// A coordinate system in two or three dimensions.
    pub axis2_placement,
    /// The number of dimensions of a space.
    pub dimension_count,
    /// A coordinate system in the plane.
    pub axis2_placement_2d,
    /// A right-handed coordinate system in space.
    pub axis2_placement_3d,
    /// A point given by its coordinates.
    pub cartesian_point,
    /// Moves, turns, mirrors and scales geometry.
    pub cartesian_transformation_operator,
    /// A transformation in the plane.
    pub cartesian_transformation_operator_2d,
    /// A transformation in space.
    pub cartesian_transformation_operator_3d,
    /// A curve of any kind.
    pub curve,
    /// A direction, whose ratios need not be normalised.
    pub direction,
    /// A coordinate space.
    pub geometric_representation_context,
    /// An item that has a position or direction in a coordinate space.
    pub geometric_representation_item,
    /// A location, and in subtypes an orientation.
    pub placement,
    /// A point of any kind.
    pub point,
    /// A surface of any kind.
    pub surface,
}

/// A space has at least one dimension.
#[where_rule(dimension_count, WR1, express = "SELF > 0")]
fn dimension_count_in_range(value: i64) -> Verdict {
    ensure!(
        value > 0,
        "the number of dimensions is {value}, not 1 or more"
    )
}
