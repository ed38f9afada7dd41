//! Elemental geometric shape, ISO/TS 10303-1004: coordinate spaces, geometric models, and the points,
//! directions and placements that every kind of geometry starts from.
//!
//! A face, a solid or a curve reads as the abstract [`DetailedGeometricModelElement`]. The axes of a
//! placement are worked out from the MIM, so they are objects with no instance of their own.
//!
//! ```
//! # mod steparm { pub use steparm_elemental_geometric_shape as elemental_geometric_shape; pub use steparm_runtime::*; }
//! use steparm::elemental_geometric_shape::AxisPlacement;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=CARTESIAN_POINT('',(0.,0.,0.));
//!      #2=AXIS2_PLACEMENT_3D('',#1,$,$);
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let placement = model.get(model.refs::<AxisPlacement>().next().ok_or("no placement")?)?;
//! assert_eq!(placement.y_axis.to_string(), "#2/y_axis");
//! assert_eq!(model.get(placement.y_axis)?.coordinates, [0.0, 1.0, 0.0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_runtime::prelude::*;

mod axes;
mod extent;
pub mod mim;
mod rules;

use axes::{matrix, x_axis, y_axis};
#[doc(no_inline)]
pub use steparm_foundation_representation::{
    LengthMeasure, NumericalRepresentationContext, Representation, RepresentationItem,
    RepresentationRelationship, UncertaintyWithUnit, Unit,
};

module! {
    name = "elemental_geometric_shape", part = 1004, edition = 4,
    imports(steparm_foundation_representation, steparm_identification_assignment)
}

/// A transformation in two or three dimensions.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CartesianTransformation {
    /// In a plane.
    CartesianTransformation2d(Ref<CartesianTransformation2d>),
    /// In space.
    CartesianTransformation3d(Ref<CartesianTransformation3d>),
}

/// Where a copy of a model goes.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GeometricMappingTarget {
    /// Onto a placement.
    AxisPlacement(Ref<AxisPlacement>),
    /// Through a transformation.
    CartesianTransformation(CartesianTransformation),
}

/// A coordinate system for geometry.
#[arm_entity(subtype_of(NumericalRepresentationContext))]
#[mapping(geometric_representation_context <= representation_context)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricCoordinateSpace {
    /// What identifies it.
    pub id: String,
    /// What sort of context it is.
    #[arm(samples("model", "external"))]
    pub kind: String,
    /// The unit of each kind of quantity.
    #[set(1..)]
    pub units: Option<Vec<Ref<Unit>>>,
    /// How exact the numbers are.
    #[set(1..)]
    pub accuracies: Option<Vec<Ref<UncertaintyWithUnit>>>,
    /// How many axes it has.
    #[arm(samples(2, 3))]
    #[mapping(geometric_representation_context.coordinate_space_dimension)]
    pub dimension_count: i64,
}

/// A shape, described by geometry in one coordinate space.
#[arm_entity(subtype_of(Representation))]
#[mapping(shape_representation)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricModel {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The space that its geometry is in.
    #[mapping(
        shape_representation <= representation
        representation.context_of_items -> representation_context => geometric_representation_context
    )]
    pub context_of_items: Ref<GeometricCoordinateSpace>,
    /// Its geometry.
    #[set(1..)]
    #[mapping(
        shape_representation <= representation representation.items[i] -> representation_item,
        departs = "The last step, => geometric_representation_item, is dropped: it would hide the mapped items of an assembly."
    )]
    pub items: Vec<Ref<DetailedGeometricModelElement>>,
    /// Which version of the shape it is.
    #[mapping(
        shape_representation = representation_identification_item
        representation_identification_item <* identification_item
        identification_item <- applied_identification_assignment.items[i]
        applied_identification_assignment <= identification_assignment
        {identification_assignment.role -> identification_role identification_role.name = "version"}
        identification_assignment.assigned_id
    )]
    pub version_id: Option<String>,
    /// The radius of a sphere about the origin that holds the whole shape.
    #[arm(of = LengthMeasure)]
    #[mapping(
        shape_representation <= representation <- representation_relationship.rep_1
        representation_relationship {representation_relationship.name = "model extent association"}
        representation_relationship.rep_2 -> representation {representation.name = "model extent representation"}
        representation.items[i] -> representation_item {representation_item.name = "model extent value"}
        (representation_item => value_representation_item value_representation_item.value_component)
        (representation_item => measure_representation_item <= measure_with_unit measure_with_unit.value_component),
        read_only,
        departs = "The last step, to the item's value_component, is added."
    )]
    #[mapping(
        with = extent,
        departs = "Writes the row above in the model's own context. A space with no units has none to give a measure_representation_item, so an extent in it is refused."
    )]
    pub model_extent: Option<f64>,
}

/// A piece of geometry.
#[arm_entity(
    abstract,
    subtype_of(RepresentationItem),
    one_of(
        CartesianPoint,
        Direction,
        AxisPlacement,
        CartesianTransformation2d,
        CartesianTransformation3d
    )
)]
#[mapping(representation_item => geometric_representation_item)]
#[derive(Clone, Debug, PartialEq)]
pub struct DetailedGeometricModelElement {
    /// What it is called.
    pub name: Option<String>,
}

/// A position, given by its coordinates.
#[arm_entity(subtype_of(DetailedGeometricModelElement))]
#[mapping(geometric_representation_item => point => cartesian_point)]
#[derive(Clone, Debug, PartialEq)]
pub struct CartesianPoint {
    /// What it is called.
    pub name: Option<String>,
    /// Its distance from the origin along each axis.
    #[list(1..=3)]
    #[arm(of = LengthMeasure)]
    #[mapping(cartesian_point.coordinates)]
    pub coordinates: Vec<f64>,
}

/// A way to point, with no length.
#[arm_entity(subtype_of(DetailedGeometricModelElement))]
#[mapping(geometric_representation_item => direction)]
#[derive(Clone, Debug, PartialEq)]
pub struct Direction {
    /// What it is called.
    pub name: Option<String>,
    /// Its component along each axis.
    #[list(2..=3)]
    #[arm(of = LengthMeasure, samples(0.0, 1.0))]
    #[mapping(direction.direction_ratios)]
    pub coordinates: Vec<f64>,
}

/// A right-handed frame: an origin and perpendicular axes.
#[arm_entity(
    subtype_of(DetailedGeometricModelElement),
    one_of(AxisPlacement2d, AxisPlacement3d)
)]
#[mapping(
    (axis2_placement_2d) (axis2_placement_3d),
    departs = "Every instance is of one of the two subtypes, so a plain Axis_placement is refused."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct AxisPlacement {
    /// What it is called.
    pub name: Option<String>,
    /// Where the axes meet.
    #[mapping(placement.location -> cartesian_point)]
    pub origin: Ref<CartesianPoint>,
    /// The first axis.
    #[mapping(
        with = x_axis,
        derived,
        departs = "Reads axis2_placement_2d.ref_direction or axis2_placement_3d.p[1], as printed. Gap: a 2D placement with no ref_direction has its p[1]."
    )]
    pub x_axis: Ref<Direction>,
    /// The second axis.
    #[mapping(
        with = y_axis,
        derived,
        departs = "Reads p[2], as printed. The MIM derives it, so one that is not a quarter turn from x_axis is refused."
    )]
    pub y_axis: Ref<Direction>,
}

/// A frame in a plane.
#[arm_entity(subtype_of(AxisPlacement))]
#[mapping(axis2_placement_2d)]
#[derive(Clone, Debug, PartialEq)]
pub struct AxisPlacement2d {
    /// What it is called.
    pub name: Option<String>,
    /// Where the axes meet.
    pub origin: Ref<CartesianPoint>,
    /// The first axis.
    pub x_axis: Ref<Direction>,
    /// The second axis.
    pub y_axis: Ref<Direction>,
}

/// A frame in space.
#[arm_entity(subtype_of(AxisPlacement))]
#[mapping(axis2_placement_3d, owns(axis2_placement_3d.axis -> direction))]
#[derive(Clone, Debug, PartialEq)]
pub struct AxisPlacement3d {
    /// What it is called.
    pub name: Option<String>,
    /// Where the axes meet.
    pub origin: Ref<CartesianPoint>,
    /// The first axis.
    pub x_axis: Ref<Direction>,
    /// The second axis.
    pub y_axis: Ref<Direction>,
}

/// The motion that takes one frame onto another.
#[arm_entity]
#[mapping(item_defined_transformation)]
#[derive(Clone, Debug, PartialEq)]
pub struct AxisPlacementMapping {
    /// The frame that moves.
    #[mapping(
        item_defined_transformation.transform_item_1 -> representation_item => geometric_representation_item => placement
        (placement => axis2_placement_2d) (placement => axis2_placement_3d)
    )]
    pub source: Ref<AxisPlacement>,
    /// The frame that it lands on.
    #[mapping(
        item_defined_transformation.transform_item_2 -> representation_item => geometric_representation_item => placement
        (placement => axis2_placement_2d) (placement => axis2_placement_3d)
    )]
    pub target: Ref<AxisPlacement>,
}

/// A turn or a mirroring in a plane, and then a shift.
#[arm_entity(subtype_of(DetailedGeometricModelElement))]
#[mapping(geometric_representation_item => cartesian_transformation_operator => cartesian_transformation_operator_2d)]
#[derive(Clone, Debug, PartialEq)]
pub struct CartesianTransformation2d {
    /// What it is called.
    pub name: Option<String>,
    /// Where the two axes point afterwards.
    #[array(1..=2)]
    #[mapping(with = matrix, derived, departs = "Reads axis1 and axis2, as printed. Gaps: an absent one is taken from the derived u, and the operator's scale is not mapped.")]
    pub multiplication_matrix: Vec<Ref<Direction>>,
    /// Where the origin goes.
    #[mapping(
        cartesian_transformation_operator_2d <= cartesian_transformation_operator
        cartesian_transformation_operator.local_origin -> cartesian_point
    )]
    pub translation: Ref<CartesianPoint>,
}

/// A turn or a mirroring in space, and then a shift.
#[arm_entity(subtype_of(DetailedGeometricModelElement))]
#[mapping(geometric_representation_item => cartesian_transformation_operator => cartesian_transformation_operator_3d)]
#[derive(Clone, Debug, PartialEq)]
pub struct CartesianTransformation3d {
    /// What it is called.
    pub name: Option<String>,
    /// Where the three axes point afterwards.
    #[array(1..=3)]
    #[mapping(with = matrix, derived, departs = "Reads axis1, axis2 and axis3, as printed. Gaps: an absent one is taken from the derived u, and the operator's scale is not mapped.")]
    pub multiplication_matrix: Vec<Ref<Direction>>,
    /// Where the origin goes.
    #[mapping(
        cartesian_transformation_operator_3d <= cartesian_transformation_operator
        cartesian_transformation_operator.local_origin -> cartesian_point
    )]
    pub translation: Ref<CartesianPoint>,
}

#[label(CartesianPoint)]
fn point_label(this: Subject<'_, CartesianPoint>) -> String {
    format!("point {:?}", this.coordinates)
}

#[label(Direction)]
fn direction_label(this: Subject<'_, Direction>) -> String {
    format!("direction {:?}", this.coordinates)
}
