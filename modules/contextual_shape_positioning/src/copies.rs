//! Placing a shape by putting a copy of it among the items of another.

use steparm_elemental_geometric_shape::{
    AxisPlacement, CartesianTransformation, DetailedGeometricModelElement,
    GeometricCoordinateSpace, GeometricModel, LengthMeasure,
};
use steparm_runtime::prelude::*;
use steparm_shape_property_assignment::{ContextualItemShape, ShapeDescriptionAssociation};

use crate::mim;

/// What can be copied.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TemplateDefinitionSelect {
    /// A shape.
    GeometricModel(Ref<GeometricModel>),
}

/// A placed copy of a shape.
#[arm_entity(
    abstract,
    subtype_of(DetailedGeometricModelElement),
    one_of(GeometricPlacement, GeometricOperatorTransformation)
)]
#[mapping(
    mapped_item {
        mapped_item.mapping_source -> representation_map
        representation_map.mapped_representation -> representation => shape_representation
    }
    !{mapped_item => user_defined_curve_font} !{mapped_item => user_defined_marker}
    !{mapped_item => user_defined_terminator_symbol} !{mapped_item => camera_image},
    departs = "Only a copy of a shape is taken. Other mapped items are symbols, camera images or copies of styles."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricPlacementOperation {
    /// What it is called.
    pub name: Option<String>,
    /// The frame of the shape that is moved.
    #[mapping(mapped_item.mapping_source -> representation_map representation_map.mapping_origin -> representation_item)]
    pub source: Ref<AxisPlacement>,
    /// The shape that is copied.
    #[mapping(
        mapped_item.mapping_source -> representation_map
        representation_map.mapped_representation -> representation => shape_representation
    )]
    pub template_definition: TemplateDefinitionSelect,
}

/// A copy whose frame lands on another frame.
#[arm_entity(subtype_of(GeometricPlacementOperation))]
#[mapping(/SUPERTYPE(GeometricPlacementOperation)/, decided_by(target))]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricPlacement {
    /// What it is called.
    pub name: Option<String>,
    /// The frame of the shape that is moved.
    pub source: Ref<AxisPlacement>,
    /// The shape that is copied.
    pub template_definition: TemplateDefinitionSelect,
    /// The frame that it lands on.
    #[mapping(mapped_item.mapping_target -> representation_item)]
    pub target: Ref<AxisPlacement>,
}

/// A copy that is moved by a matrix and a shift.
#[arm_entity(subtype_of(GeometricPlacementOperation))]
#[mapping(/SUPERTYPE(GeometricPlacementOperation)/, decided_by(target))]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricOperatorTransformation {
    /// What it is called.
    pub name: Option<String>,
    /// The frame of the shape that is moved.
    pub source: Ref<AxisPlacement>,
    /// The shape that is copied.
    pub template_definition: TemplateDefinitionSelect,
    /// The matrix and the shift.
    #[mapping(mapped_item.mapping_target -> representation_item)]
    pub target: CartesianTransformation,
}

/// A shape that is nothing but one placed copy of another.
#[arm_entity(subtype_of(GeometricModel))]
#[mapping(
    shape_representation <= representation !{representation.items[2]},
    decided_by(items),
    departs = "The type of its item decides, and a shape with more than one stays a Geometric_model."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricPlacementModel {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The space that its geometry is in.
    pub context_of_items: Ref<GeometricCoordinateSpace>,
    /// The copy.
    #[set(1..=1)]
    pub items: Vec<Ref<GeometricPlacementOperation>>,
    /// Which version of the shape it is.
    pub version_id: Option<String>,
    /// The radius of a sphere about the origin that holds the whole shape.
    #[arm(of = LengthMeasure)]
    pub model_extent: Option<f64>,
}

/// Says which placed copy is the shape of a component in its place.
#[arm_entity(subtype_of(ShapeDescriptionAssociation))]
#[mapping(
    /SUPERTYPE(ShapeDescriptionAssociation)/,
    decided_by(represented_characteristic, representation),
    departs = "The text gives the entity no constraint; the types of its two ends decide."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ShapePlacementAssociation {
    /// The shape of the component in its place.
    pub represented_characteristic: Ref<ContextualItemShape>,
    /// The copy.
    pub representation: Ref<GeometricPlacementModel>,
    /// What the geometry is for.
    pub role: Option<String>,
    /// More about it.
    pub description: Option<String>,
}
