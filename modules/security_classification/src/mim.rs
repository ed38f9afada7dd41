//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

use_published! { security_classification_assignment }

/// What can have a level of confidentiality.
#[mim_select(extensible)]
pub enum security_classification_item {}

/// A classification with the items that have it.
#[mim_entity(subtype_of(security_classification_assignment), short_name = "ASCA")]
pub struct applied_security_classification_assignment {
    #[set(1..)]
    pub items: Vec<security_classification_item>,
}
