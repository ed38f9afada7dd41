//! External model, ISO/TS 10303-1033 (edition 1): a shape whose geometry is in another file.

use steparm_elemental_geometric_shape::{
    AxisPlacement, GeometricCoordinateSpace, GeometricModel, LengthMeasure,
};
use steparm_file_identification::DigitalFile;
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "external_model", part = 1033, edition = 1, since = "0.2",
    imports(steparm_elemental_geometric_shape, steparm_file_identification)
}

/// A shape that holds only its frame, and names the file that has the rest.
#[arm_entity(subtype_of(GeometricModel))]
#[mapping(
    shape_representation <= representation
    {representation.context_of_items -> representation_context
     representation_context.context_type = "external"}
    {representation <- property_definition_representation.used_representation
     property_definition_representation.definition -> represented_definition = property_definition
     property_definition.name = "external definition"},
    departs = "The second constraint is added: a shape that names no file stays a Geometric_model."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ExternalGeometricModel {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The space that its geometry is in.
    pub context_of_items: Ref<GeometricCoordinateSpace>,
    /// The frame that the other file's geometry is put in.
    #[set(1..=1)]
    #[mapping(
        shape_representation <= representation representation.items[i] -> representation_item,
        departs = "Takes every item, of any type, so that a surplus or a wrong one is reported."
    )]
    pub items: Vec<Ref<AxisPlacement>>,
    /// Which version of the shape it is.
    pub version_id: Option<String>,
    /// The radius of a sphere about the origin that holds the whole shape.
    #[arm(of = LengthMeasure)]
    pub model_extent: Option<f64>,
    /// The file.
    #[mapping(
        shape_representation <= representation
        representation <- property_definition_representation.used_representation
        {property_definition_representation.definition -> represented_definition = property_definition
         property_definition.name = "external definition"}
        property_definition_representation.definition -> represented_definition = property_definition
        property_definition.definition -> characterized_definition = characterized_object
        characterized_object => document_file
        {document_file <= document
         document <- document_representation_type.represented_document
         document_representation_type.name = "digital"}
    )]
    pub external_file: Ref<DigitalFile>,
}

/// Its space has three dimensions.
#[where_rule(ExternalGeometricModel, WR1, on = context_of_items, express = "context_of_items.dimension_count = 3")]
fn is_spatial(this: Subject<'_, ExternalGeometricModel>) -> Verdict {
    let space = this.model().get(this.context_of_items);
    let count = space.map_or(3, |space| space.dimension_count);
    ensure!(count == 3, "its space has {count} dimensions, not 3")
}

/// Its space says that it is external.
#[where_rule(ExternalGeometricModel, WR2, on = context_of_items, holds_in_mim, express = "context_of_items.kind = 'external'")]
fn is_external(this: Subject<'_, ExternalGeometricModel>) -> Verdict {
    let space = this.model().get(this.context_of_items);
    ensure!(
        space.ok().is_none_or(|space| space.kind == "external"),
        "the kind of its space is not 'external'"
    )
}
