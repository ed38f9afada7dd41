//! What ties properties and shapes to representations (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::{
    product_definition_shape, property_definition, representation, representation_relationship,
};

/// What a representation can be the value of.
#[mim_select(partial)]
pub enum represented_definition {
    property_definition(Ref<property_definition>),
}

/// Ties the placement of a shape to one occurrence in an assembly.
#[mim_entity]
pub struct context_dependent_shape_representation {
    pub representation_relation: Ref<shape_representation_relationship>,
    pub represented_product_relation: Ref<product_definition_shape>,
}

/// Ties a property to the representation of its value.
#[mim_entity]
pub struct property_definition_representation {
    pub definition: represented_definition,
    pub used_representation: Ref<representation>,
}

/// Ties a shape to its geometry.
#[mim_entity(subtype_of(property_definition_representation))]
pub struct shape_definition_representation {}

/// The geometry of a shape.
#[mim_entity(subtype_of(representation))]
pub struct shape_representation {}

/// Relates two representations of shape.
#[mim_entity(subtype_of(representation_relationship))]
pub struct shape_representation_relationship {}
