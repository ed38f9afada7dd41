//! Contextual shape positioning, ISO/TS 10303-1027 (edition 4): where the shape of a component lies in
//! that of its assembly.
//!
//! There are two forms. A [`ContextualShapeRepresentation`] relates the two shapes by a
//! transformation, and is what most exporters write. A [`GeometricPlacementOperation`] is a copy of
//! the one shape among the items of the other.

use steparm_elemental_geometric_shape::GeometricModel;
use steparm_geometric_model_relationship::GeometricModelRelationship;
use steparm_runtime::prelude::*;
use steparm_shape_property_assignment::ContextualItemShape;

mod copies;
pub mod mim;
mod relationships;

pub use copies::*;
pub use relationships::*;

module! {
    name = "contextual_shape_positioning", part = 1027, edition = 4, since = "0.2",
    imports(
        steparm_elemental_geometric_shape,
        steparm_geometric_model_relationship,
        steparm_shape_property_assignment
    )
}

/// A placed shape, in either form.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TemplateInstance {
    /// A copy among the items of another shape.
    GeometricPlacementOperation(Ref<GeometricPlacementOperation>),
    /// A relationship between the two shapes.
    GeometricModelRelationshipWithTransformation(Ref<GeometricModelRelationshipWithTransformation>),
}

/// Says which relationship between shapes places a component.
#[arm_entity]
#[mapping(context_dependent_shape_representation)]
#[derive(Clone, Debug, PartialEq)]
pub struct ContextualShapeRepresentation {
    /// The shape of the component in its place.
    #[mapping(
        context_dependent_shape_representation.represented_product_relation -> product_definition_shape,
        departs = "The constraint that it is the shape of a usage is left to the attribute's type, so that another is reported."
    )]
    pub contextual_shape: Ref<ContextualItemShape>,
    /// What places it.
    #[mapping(context_dependent_shape_representation.representation_relation -> shape_representation_relationship)]
    pub representing_relationship: Ref<GeometricModelRelationship>,
}

/// The shape of the assembly, where the file has the ends in the standard's order.
#[derived(
    ContextualShapeRepresentation,
    express = "representing_relationship.rep_2"
)]
fn context_representation(
    this: Subject<'_, ContextualShapeRepresentation>,
) -> Option<Ref<GeometricModel>> {
    Some(this.model().get(this.representing_relationship).ok()?.rep_2)
}

/// The shape of the component, where the file has the ends in the standard's order.
#[derived(
    ContextualShapeRepresentation,
    express = "representing_relationship.rep_1"
)]
fn positioned_representation(
    this: Subject<'_, ContextualShapeRepresentation>,
) -> Option<Ref<GeometricModel>> {
    Some(this.model().get(this.representing_relationship).ok()?.rep_1)
}
