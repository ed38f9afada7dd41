//! Person organization assignment, ISO/TS 10303-1013: who made, owns or supplies something.
//!
//! Other modules say what people can be assigned to, by extending
//! [`OrganizationOrPersonInOrganizationItem`]. [`People`] lists those of an item.
//!
//! ```
//! # mod steparm { pub use steparm_person_organization_assignment as person_organization_assignment; pub use steparm_runtime::*; }
//! use steparm::person_organization_assignment::*;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=APPROVAL_STATUS('approved');
//!      #2=ORGANIZATION($,'Acme',$);
//!      #3=ORGANIZATION_ROLE('id owner');
//!      #4=APPLIED_ORGANIZATION_ASSIGNMENT(#2,#3,(#1));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let owner = &model.people(model.resolve("#1")?)[0];
//! assert_eq!(owner.role, "id owner");
//! assert_eq!(model.get(owner.organization)?.name, "Acme");
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_person_organization::{
    Organization, OrganizationOrPersonInOrganizationSelect, PersonInOrganization,
};
use steparm_runtime::prelude::*;

pub mod mim;
mod queries;

pub use queries::{Party, People};

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::People;
}

module! {
    name = "person_organization_assignment", part = 1013, edition = 1,
    imports(steparm_person_organization)
}

/// What an organization or one of its people can be assigned to. Other modules add the members.
#[extensible_select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OrganizationOrPersonInOrganizationItem {}

/// The part that an organization, or a person in one, has in some things.
#[arm_entity]
#[mapping(applied_organization_assignment <= organization_assignment)]
#[mapping(applied_person_and_organization_assignment <= person_and_organization_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct OrganizationOrPersonInOrganizationAssignment {
    /// Who has the part.
    #[mapping(organization_assignment.assigned_organization -> organization, to = Organization)]
    #[mapping(
        person_and_organization_assignment.assigned_person_and_organization
            -> person_and_organization,
        to = PersonInOrganization
    )]
    pub assigned_entity: OrganizationOrPersonInOrganizationSelect,
    /// What the part is, such as "creator" or "design_owner".
    #[mapping(organization_assignment.role -> organization_role organization_role.name)]
    #[mapping(
        person_and_organization_assignment.role -> person_and_organization_role
        person_and_organization_role.name
    )]
    pub role: String,
    /// The things concerned.
    #[set(1..)]
    #[mapping(applied_organization_assignment.items[i] -> organization_item)]
    #[mapping(applied_person_and_organization_assignment.items[i] -> person_and_organization_item)]
    pub items: Vec<OrganizationOrPersonInOrganizationItem>,
}
