//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_resources::{
    external_identification_assignment, external_source, identification_assignment,
    identification_role, identifier, source_item,
};

/// What can be kept outside the file.
#[mim_select(extensible, generic_entity)]
pub enum external_identification_item {}

/// An identifier in an external source, with the items that it identifies.
#[mim_entity(subtype_of(external_identification_assignment))]
pub struct applied_external_identification_assignment {
    #[set(1..)]
    pub items: Vec<external_identification_item>,
}
