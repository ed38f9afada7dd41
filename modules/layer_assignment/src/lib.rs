//! Layer assignment, ISO/TS 10303-1008 (edition 1): items that are shown or hidden together.

use steparm_foundation_representation::RepresentationItem;
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "layer_assignment", part = 1008, edition = 1, since = "0.2",
    imports(steparm_foundation_representation)
}

/// Items that are shown or hidden together.
#[arm_entity]
#[mapping(presentation_layer_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// What identifies it.
    #[mapping(
        presentation_layer_assignment.name,
        departs = "Erratum: the text maps to `id`, which the entity does not have."
    )]
    pub id: String,
    /// More about it.
    #[mapping(presentation_layer_assignment.description)]
    pub description: String,
    /// What is on it: geometry, or the styled elements of geometry.
    #[set(1..)]
    #[mapping(
        presentation_layer_assignment.assigned_items[i] -> layered_item = representation_item,
        departs = "Erratum: the printed path lacks the step through the select."
    )]
    pub layered_elements: Vec<Ref<RepresentationItem>>,
}
