//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_class::mim::*;
pub use steparm_resources::{classification_assignment, classification_role};

/// What can be classified.
#[mim_select(extensible, generic_entity)]
pub enum classification_item {}

/// A class with the items that are in it.
#[mim_entity(subtype_of(classification_assignment))]
pub struct applied_classification_assignment {
    #[set(1..)]
    pub items: Vec<classification_item>,
}
