//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_resources::{
    certification, certification_assignment, certification_type, object_role, role_association,
    role_select,
};

/// What can be certified.
#[mim_select(extensible, generic_entity)]
pub enum certification_item {}

/// A certification with the items that it is given to.
#[mim_entity(subtype_of(certification_assignment), short_name = "APCRAS")]
pub struct applied_certification_assignment {
    #[set(1..)]
    pub items: Vec<certification_item>,
}
