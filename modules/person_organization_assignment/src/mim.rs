//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_person_organization::mim::*;
pub use steparm_resources::{
    organization_assignment, organization_role, person_and_organization_assignment,
    person_and_organization_role,
};

/// What an organization can be assigned to.
#[mim_select(extensible)]
pub enum organization_item {}

/// What a person in an organization can be assigned to.
#[mim_select(extensible)]
pub enum person_and_organization_item {}

/// An organization with the items that it is assigned to.
#[mim_entity(subtype_of(organization_assignment))]
pub struct applied_organization_assignment {
    #[set(1..)]
    pub items: Vec<organization_item>,
}

/// A person in an organization with the items that they are assigned to.
#[mim_entity(subtype_of(person_and_organization_assignment))]
pub struct applied_person_and_organization_assignment {
    #[set(1..)]
    pub items: Vec<person_and_organization_item>,
}
