//! Shape property assignment, ISO/TS 10303-1032 (edition 1): that a view or a usage has a shape, the
//! parts of that shape, and the geometry that describes them.

use steparm_elemental_geometric_shape::{GeometricModel, Representation};
use steparm_external_model::ExternalGeometricModel;
use steparm_product_view_definition_relationship::{ProductViewDefinition, ViewDefinitionUsage};
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "shape_property_assignment", part = 1032, edition = 1, since = "0.2",
    imports(
        steparm_elemental_geometric_shape,
        steparm_external_model,
        steparm_product_view_definition_relationship
    )
}

/// What can have a shape.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ShapeableItem {
    /// Something that is no product.
    CharacterizableObject(Ref<CharacterizableObject>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
    /// A component in its place.
    ViewDefinitionUsage(Ref<ViewDefinitionUsage>),
}

/// What a property that follows from a shape can be about.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ShapeDependentSelect {
    /// A whole shape.
    ItemShape(Ref<ItemShape>),
    /// A part of one.
    ShapeElement(Ref<ShapeElement>),
}

/// The geometry of a shape.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ShapeModel {
    /// In another file.
    ExternalGeometricModel(Ref<ExternalGeometricModel>),
    /// In this file.
    GeometricModel(Ref<GeometricModel>),
}

/// What geometry can describe.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ShapeSelect {
    /// A whole shape.
    ItemShape(Ref<ItemShape>),
    /// A part of one.
    ShapeElement(Ref<ShapeElement>),
    /// A link between two parts.
    ShapeElementRelationship(Ref<ShapeElementRelationship>),
}

/// Something that has properties or a shape, but is no product: a room, or a feature.
#[arm_entity]
#[mapping(
    characterized_object !{characterized_object => document_file},
    departs = "The constraint is added: a file is a characterized_object too, and has its own module."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct CharacterizableObject {
    /// What it is called.
    #[mapping(characterized_object.name)]
    pub name: String,
    /// More about it.
    #[mapping(characterized_object.description)]
    pub description: Option<String>,
}

/// The shape of something, apart from any geometry that describes it.
#[arm_entity]
#[mapping(product_definition_shape)]
#[derive(Clone, Debug, PartialEq)]
pub struct ItemShape {
    /// What identifies it.
    #[mapping(product_definition_shape <= property_definition property_definition.id)]
    pub id: Option<String>,
    /// More about it.
    #[mapping(product_definition_shape <= property_definition property_definition.description)]
    pub description: Option<String>,
    /// What has the shape.
    #[mapping(
        product_definition_shape <= property_definition
        property_definition.definition -> characterized_definition
    )]
    pub described_element: ShapeableItem,
}

/// The shape that a component has in one place of an assembly.
#[arm_entity(subtype_of(ItemShape))]
#[mapping(
    product_definition_shape,
    decided_by(described_element),
    departs = "That it describes a usage decides, as the printed constraint says."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ContextualItemShape {
    /// What identifies it.
    pub id: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The component in its place.
    #[mapping(
        product_definition_shape <= property_definition
        property_definition.definition -> characterized_definition
        characterized_definition = characterized_product_definition
        characterized_product_definition = product_definition_relationship
        product_definition_relationship => product_definition_usage
    )]
    pub described_element: Ref<ViewDefinitionUsage>,
}

/// The component.
#[derived(
    ContextualItemShape,
    express = "described_element\\View_definition_relationship.related_view"
)]
fn shaped_product(this: Subject<'_, ContextualItemShape>) -> Option<Ref<ProductViewDefinition>> {
    Some(this.model().get(this.described_element).ok()?.related_view)
}

/// A part of a shape, such as a hole or a datum.
#[arm_entity]
#[mapping(
    shape_aspect,
    default(shape_aspect.product_definitional = false),
    departs = "Gap: the mandatory product_definitional is not mapped. A new one is written as false."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ShapeElement {
    /// What identifies it.
    #[mapping(shape_aspect.id)]
    pub id: Option<String>,
    /// What it is called.
    #[mapping(shape_aspect.name)]
    pub element_name: String,
    /// More about it.
    #[mapping(shape_aspect.description)]
    pub description: Option<String>,
    /// The shape that it is a part of.
    #[mapping(shape_aspect.of_shape -> product_definition_shape)]
    pub containing_shape: Ref<ItemShape>,
}

/// A link between two parts of shapes.
#[arm_entity]
#[mapping(shape_aspect_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct ShapeElementRelationship {
    /// What the link means.
    #[mapping(shape_aspect_relationship.name)]
    pub relation_type: String,
    /// More about it.
    #[mapping(shape_aspect_relationship.description)]
    pub description: Option<String>,
    /// The part that it starts from.
    #[mapping(shape_aspect_relationship.relating_shape_aspect -> shape_aspect)]
    pub relating: Ref<ShapeElement>,
    /// The part that it leads to.
    #[mapping(shape_aspect_relationship.related_shape_aspect -> shape_aspect)]
    pub related: Ref<ShapeElement>,
}

/// Says which geometry describes a shape, or a part of one.
#[arm_entity]
#[mapping(
    shape_definition_representation
    !{property_definition_representation.definition -> represented_definition = property_definition
      !{property_definition => product_definition_shape}},
    departs = "The constraint is added: the representation of another property than a shape is a Property_representation."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ShapeDescriptionAssociation {
    /// What is described.
    #[mapping(
        property_definition_representation.definition -> represented_definition = property_definition
        property_definition => product_definition_shape,
        to = ItemShape
    )]
    #[mapping(
        property_definition_representation.definition -> represented_definition = shape_aspect,
        to = ShapeElement
    )]
    #[mapping(
        property_definition_representation.definition -> represented_definition = shape_aspect_relationship,
        to = ShapeElementRelationship
    )]
    pub represented_characteristic: ShapeSelect,
    /// The geometry.
    #[mapping(property_definition_representation.used_representation -> representation => shape_representation)]
    pub representation: ShapeModel,
    /// What the geometry is for, such as "detailed representation".
    #[mapping(property_definition_representation.name)]
    pub role: Option<String>,
    /// More about it.
    #[mapping(property_definition_representation.description)]
    pub description: Option<String>,
}

/// A property that follows from a shape, such as its volume, with its value.
#[arm_entity]
#[mapping(
    representation
    {representation <- property_definition_representation.used_representation
     property_definition_representation.definition -> represented_definition = property_definition
     property_definition.name = "shape dependent property"},
    departs = "The constraint is taken from the rows of described_element: the text makes every representation one."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ShapeDependentPropertyRepresentation {
    /// Which property it is. It is the name of the representation too.
    #[mapping(representation.name)]
    pub characteristic_type: String,
    /// More about it. It is the description of the representation too.
    #[mapping(representation.description)]
    pub description: Option<String>,
    /// What has the property.
    #[mapping(
        representation <- property_definition_representation.used_representation
        {property_definition_representation.definition -> represented_definition = property_definition
         property_definition.name = "shape dependent property"}
        property_definition_representation.definition -> represented_definition = property_definition
        property_definition.definition -> characterized_definition = shape_definition
        (shape_definition = product_definition_shape) (shape_definition = shape_aspect)
    )]
    pub described_element: ShapeDependentSelect,
    /// The value.
    #[mapping(IDENTICAL MAPPING)]
    pub property_representation: Ref<Representation>,
}
