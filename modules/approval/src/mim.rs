//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_date_time_assignment::mim::*;
pub use steparm_person_organization::mim::*;

use_published! { approval_assignment, approval_person_organization }

/// What can be approved.
#[mim_select(extensible, generic_entity)]
pub enum approval_item {}

/// Lets an approver have the date of their signature.
#[mim_select(based_on = date_item)]
pub enum date_item_approval {
    approval_person_organization(Ref<approval_person_organization>),
}

/// Lets an approver have the date and time of their signature.
#[mim_select(based_on = date_and_time_item)]
pub enum date_and_time_item_approval {
    approval_person_organization(Ref<approval_person_organization>),
}

/// An approval with the items that it is about.
#[mim_entity(subtype_of(approval_assignment), short_name = "APAPAS")]
pub struct applied_approval_assignment {
    #[set(1..)]
    pub items: Vec<approval_item>,
}
