//! Representations, their items and their contexts (ISO 10303-43).

use steparm_runtime::prelude::*;

use crate::{measure_value, measure_with_unit};

/// A transformation of either kind.
#[mim_select]
pub enum transformation {
    item_defined_transformation(Ref<item_defined_transformation>),
    functionally_defined_transformation(Ref<functionally_defined_transformation>),
}

/// Something that representation items use, but that is not an item itself.
#[mim_entity]
pub struct founded_item {}

/// A transformation given by a function.
#[mim_entity]
pub struct functionally_defined_transformation {
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
}

/// A context whose measures have the given accuracy.
#[mim_entity(subtype_of(representation_context))]
pub struct global_uncertainty_assigned_context {
    #[set(1..)]
    pub uncertainty: Vec<Ref<uncertainty_measure_with_unit>>,
}

/// The transformation that takes one item onto another.
#[mim_entity]
pub struct item_defined_transformation {
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub transform_item_1: Ref<representation_item>,
    pub transform_item_2: Ref<representation_item>,
}

/// A placed copy of a representation.
#[mim_entity(subtype_of(representation_item))]
pub struct mapped_item {
    pub mapping_source: Ref<representation_map>,
    pub mapping_target: Ref<representation_item>,
}

/// The parameter space of a curve or surface, which has no units.
#[mim_entity(subtype_of(representation_context))]
pub struct parametric_representation_context {}

/// Items that describe something together, in one context.
#[mim_entity]
pub struct representation {
    pub name: String,
    #[set(1..)]
    pub items: Vec<Ref<representation_item>>,
    pub context_of_items: Ref<representation_context>,
}

/// What the items of a representation are measured against.
#[mim_entity]
pub struct representation_context {
    pub context_identifier: String,
    pub context_type: String,
}

/// An element of a representation.
#[mim_entity(one_of(mapped_item, value_representation_item))]
pub struct representation_item {
    pub name: String,
}

/// A representation with an origin, ready to be placed.
#[mim_entity]
pub struct representation_map {
    pub mapping_origin: Ref<representation_item>,
    pub mapped_representation: Ref<representation>,
}

/// Relates two representations.
#[mim_entity]
pub struct representation_relationship {
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub rep_1: Ref<representation>,
    pub rep_2: Ref<representation>,
}

/// Places one representation relative to another.
#[mim_entity(subtype_of(representation_relationship))]
pub struct representation_relationship_with_transformation {
    pub transformation_operator: transformation,
}

/// An accuracy.
#[mim_entity(subtype_of(measure_with_unit))]
pub struct uncertainty_measure_with_unit {
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
}

/// An item that is a value in the units of its context.
#[mim_entity(subtype_of(representation_item))]
pub struct value_representation_item {
    pub value_component: measure_value,
}
