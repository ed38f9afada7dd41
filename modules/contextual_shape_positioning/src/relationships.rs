//! Placing a shape by relating it to another.

use steparm_elemental_geometric_shape::{
    AxisPlacementMapping, CartesianTransformation, GeometricCoordinateSpace, GeometricModel,
};
use steparm_geometric_model_relationship::{
    DefinitionalRepresentationRelationship, GeometricModelRelationship,
};
use steparm_runtime::prelude::*;

use crate::mim;

/// A link between two shapes that says how the space of one lies in that of the other.
#[arm_entity(
    abstract,
    subtype_of(GeometricModelRelationship),
    one_of(
        GeometricRelationshipWithPlacementTransformation,
        GeometricRelationshipWithOperatorTransformation
    )
)]
#[mapping([shape_representation_relationship] [representation_relationship_with_transformation])]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricModelRelationshipWithTransformation {
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The shape that is placed.
    pub rep_1: Ref<GeometricModel>,
    /// The shape that it is placed in.
    pub rep_2: Ref<GeometricModel>,
}

/// A link that takes a frame of one shape onto a frame of the other.
#[arm_entity(subtype_of(GeometricModelRelationshipWithTransformation))]
#[mapping(
    [shape_representation_relationship] [representation_relationship_with_transformation],
    decided_by(transformation),
    departs = "The text gives both subtypes one mapping; the type of the transformation decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricRelationshipWithPlacementTransformation {
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The shape that is placed.
    pub rep_1: Ref<GeometricModel>,
    /// The shape that it is placed in.
    pub rep_2: Ref<GeometricModel>,
    /// The two frames.
    #[mapping(
        representation_relationship_with_transformation.transformation_operator
            -> transformation = item_defined_transformation
    )]
    pub transformation: Ref<AxisPlacementMapping>,
}

/// A link that gives the transformation as a matrix and a shift.
#[arm_entity(subtype_of(GeometricModelRelationshipWithTransformation))]
#[mapping(
    [shape_representation_relationship] [representation_relationship_with_transformation],
    decided_by(transformation),
    departs = "The text gives both subtypes one mapping; the type of the transformation decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricRelationshipWithOperatorTransformation {
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The shape that is placed.
    pub rep_1: Ref<GeometricModel>,
    /// The shape that it is placed in.
    pub rep_2: Ref<GeometricModel>,
    /// The matrix and the shift.
    #[mapping(
        representation_relationship_with_transformation.transformation_operator
            -> transformation = functionally_defined_transformation
        functionally_defined_transformation => cartesian_transformation_operator
    )]
    pub transformation: CartesianTransformation,
}

/// A shape that is placed by two frames, and is a part of the other's definition.
#[arm_entity(subtype_of(
    GeometricRelationshipWithPlacementTransformation,
    DefinitionalRepresentationRelationship
))]
#[mapping(
    [shape_representation_relationship] [representation_relationship_with_transformation]
    [definitional_representation_relationship],
    decided_by(transformation),
    departs = "The text gives both compositions one mapping; the type of the transformation decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricCompositionWithPlacementTransformation {
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The shape that is placed.
    pub rep_1: Ref<GeometricModel>,
    /// The shape that it is placed in.
    pub rep_2: Ref<GeometricModel>,
    /// The two frames.
    pub transformation: Ref<AxisPlacementMapping>,
}

/// A shape that is placed by a matrix and a shift, and is a part of the other's definition.
#[arm_entity(subtype_of(
    GeometricRelationshipWithOperatorTransformation,
    DefinitionalRepresentationRelationship
))]
#[mapping(
    [shape_representation_relationship] [representation_relationship_with_transformation]
    [definitional_representation_relationship],
    decided_by(transformation),
    departs = "The text gives both compositions one mapping; the type of the transformation decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct GeometricCompositionWithOperatorTransformation {
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The shape that is placed.
    pub rep_1: Ref<GeometricModel>,
    /// The shape that it is placed in.
    pub rep_2: Ref<GeometricModel>,
    /// The matrix and the shift.
    pub transformation: CartesianTransformation,
}

fn space_of(model: &Model, shape: Ref<GeometricModel>) -> Option<Ref<GeometricCoordinateSpace>> {
    // Reading the whole shape would cost an assembly its items once for each of its components.
    match model.instance(shape) {
        Some(shape) => model.downcast(
            shape
                .target(mim::representation::context_of_items)?
                .reference(),
        ),
        None => Some(model.get(shape).ok()?.context_of_items),
    }
}

/// The two shapes are in different spaces.
#[where_rule(GeometricModelRelationshipWithTransformation, WR1, on = rep_2,
    express = "rep_1.context_of_items :<>: rep_2.context_of_items")]
fn spaces_differ(this: Subject<'_, GeometricModelRelationshipWithTransformation>) -> Verdict {
    match [this.rep_1, this.rep_2].map(|shape| space_of(this.model(), shape)) {
        [Some(first), Some(second)] => {
            ensure!(first != second, "both shapes are in the space {first}")
        }
        _ => Ok(()),
    }
}

fn dimensions_agree(model: &Model, shapes: [Ref<GeometricModel>; 2]) -> Verdict {
    let count = |shape| Some(model.get(space_of(model, shape)?).ok()?.dimension_count);
    match shapes.map(count) {
        [Some(first), Some(second)] => ensure!(
            first == second,
            "one shape has {first} dimensions, and the other {second}"
        ),
        _ => Ok(()),
    }
}

/// The two spaces have as many dimensions.
#[where_rule(GeometricRelationshipWithPlacementTransformation, WR1, on = rep_2,
    express = "rep_1.context_of_items.dimension_count = rep_2.context_of_items.dimension_count")]
fn frames_are_alike(
    this: Subject<'_, GeometricRelationshipWithPlacementTransformation>,
) -> Verdict {
    dimensions_agree(this.model(), [this.rep_1, this.rep_2])
}

/// The two spaces have as many dimensions.
#[where_rule(GeometricRelationshipWithOperatorTransformation, WR1, on = rep_2,
    express = "rep_1.context_of_items.dimension_count = rep_2.context_of_items.dimension_count")]
fn spaces_are_alike(this: Subject<'_, GeometricRelationshipWithOperatorTransformation>) -> Verdict {
    dimensions_agree(this.model(), [this.rep_1, this.rep_2])
}
