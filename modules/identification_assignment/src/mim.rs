//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_resources::{identification_assignment, identification_role};

/// What can be given an identifier.
#[mim_select(extensible)]
pub enum identification_item {}

/// What can be given an identifier in the role of a version.
#[mim_select(extensible)]
pub enum versionable_item {}

/// An identifier with the items that it identifies.
#[mim_entity(subtype_of(identification_assignment))]
pub struct applied_identification_assignment {
    #[set(1..)]
    pub items: Vec<identification_item>,
}
