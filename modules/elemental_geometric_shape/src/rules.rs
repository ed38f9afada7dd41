//! The rules and the derived attribute: all are about how many coordinates something has.

use steparm_runtime::prelude::*;

use crate::*;

/// A space has at least one axis.
#[where_rule(GeometricCoordinateSpace, WR1, on = dimension_count, express = "dimension_count > 0")]
fn space_has_an_axis(this: Subject<'_, GeometricCoordinateSpace>) -> Verdict {
    ensure!(
        this.dimension_count > 0,
        "the space has {} dimensions",
        this.dimension_count
    )
}

/// The number of coordinates of the origin.
#[derived(AxisPlacement, express = "SIZEOF(origin.coordinates)")]
fn dim(this: Subject<'_, AxisPlacement>) -> i64 {
    point_size(this.model(), this.origin).map_or(0, |size| size as i64)
}

/// A placement has at least two dimensions.
#[where_rule(AxisPlacement, WR1, on = origin, express = "dim > 1")]
fn placement_is_not_on_a_line(this: Subject<'_, AxisPlacement>) -> Verdict {
    let size = point_size(this.model(), this.origin);
    ensure!(
        size.is_none_or(|size| size > 1),
        "the origin has fewer than 2 coordinates"
    )
}

/// The x axis has as many coordinates as the origin.
#[where_rule(AxisPlacement, WR2, on = x_axis, express = "dim = SIZEOF(x_axis.coordinates)")]
fn x_axis_suits_the_origin(this: Subject<'_, AxisPlacement>) -> Verdict {
    has(
        "x_axis",
        direction_size(this.model(), this.x_axis),
        point_size(this.model(), this.origin),
    )
}

/// The y axis has as many coordinates as the origin.
#[where_rule(AxisPlacement, WR3, on = y_axis, express = "dim = SIZEOF(y_axis.coordinates)")]
fn y_axis_suits_the_origin(this: Subject<'_, AxisPlacement>) -> Verdict {
    has(
        "y_axis",
        direction_size(this.model(), this.y_axis),
        point_size(this.model(), this.origin),
    )
}

/// Both placements have the same number of dimensions.
#[where_rule(AxisPlacementMapping, WR1, on = target, express = "source.dim = target.dim")]
fn placements_are_alike(this: Subject<'_, AxisPlacementMapping>) -> Verdict {
    let dim = |placement: Ref<AxisPlacement>| {
        point_size(this.model(), this.model().get(placement).ok()?.origin)
    };
    has(
        "the origin of the target",
        dim(this.target),
        dim(this.source),
    )
}

/// The first direction has two coordinates.
#[where_rule(
    CartesianTransformation2d,
    WR1,
    express = "SIZEOF(multiplication_matrix[1].coordinates) = 2"
)]
fn first_direction_is_2d(this: Subject<'_, CartesianTransformation2d>) -> Verdict {
    column_has(this.model(), this.multiplication_matrix.first(), 2)
}

/// The second direction has two coordinates.
#[where_rule(
    CartesianTransformation2d,
    WR2,
    express = "SIZEOF(multiplication_matrix[2].coordinates) = 2"
)]
fn second_direction_is_2d(this: Subject<'_, CartesianTransformation2d>) -> Verdict {
    column_has(this.model(), this.multiplication_matrix.get(1), 2)
}

/// The translation has two coordinates.
#[where_rule(CartesianTransformation2d, WR3, on = translation, express = "SIZEOF(translation.coordinates) = 2")]
fn translation_is_2d(this: Subject<'_, CartesianTransformation2d>) -> Verdict {
    has(
        "the translation",
        point_size(this.model(), this.translation),
        Some(2),
    )
}

/// The first direction has three coordinates.
#[where_rule(
    CartesianTransformation3d,
    WR1,
    express = "SIZEOF(multiplication_matrix[1].coordinates) = 3"
)]
fn first_direction_is_3d(this: Subject<'_, CartesianTransformation3d>) -> Verdict {
    column_has(this.model(), this.multiplication_matrix.first(), 3)
}

/// The second direction has three coordinates.
#[where_rule(
    CartesianTransformation3d,
    WR2,
    express = "SIZEOF(multiplication_matrix[2].coordinates) = 3"
)]
fn second_direction_is_3d(this: Subject<'_, CartesianTransformation3d>) -> Verdict {
    column_has(this.model(), this.multiplication_matrix.get(1), 3)
}

/// The third direction has three coordinates.
#[where_rule(
    CartesianTransformation3d,
    WR3,
    express = "SIZEOF(multiplication_matrix[3].coordinates) = 3"
)]
fn third_direction_is_3d(this: Subject<'_, CartesianTransformation3d>) -> Verdict {
    column_has(this.model(), this.multiplication_matrix.get(2), 3)
}

/// The translation has three coordinates.
#[where_rule(CartesianTransformation3d, WR4, on = translation, express = "SIZEOF(translation.coordinates) = 3")]
fn translation_is_3d(this: Subject<'_, CartesianTransformation3d>) -> Verdict {
    has(
        "the translation",
        point_size(this.model(), this.translation),
        Some(3),
    )
}

fn point_size(model: &Model, point: Ref<CartesianPoint>) -> Option<usize> {
    Some(model.get(point).ok()?.coordinates.len())
}

fn direction_size(model: &Model, direction: Ref<Direction>) -> Option<usize> {
    Some(model.get(direction).ok()?.coordinates.len())
}

fn column_has(model: &Model, column: Option<&Ref<Direction>>, wanted: usize) -> Verdict {
    has(
        "a direction of the matrix",
        column.and_then(|&column| direction_size(model, column)),
        Some(wanted),
    )
}

/// Passes what cannot be read, which other checks report.
fn has(what: &str, found: Option<usize>, wanted: Option<usize>) -> Verdict {
    let (Some(found), Some(wanted)) = (found, wanted) else {
        return Ok(());
    };
    ensure!(
        found == wanted,
        "{what} has {found} coordinates, not {wanted}"
    )
}
