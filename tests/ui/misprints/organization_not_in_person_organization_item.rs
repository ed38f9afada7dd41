use steparm::prelude::*;

pub mod mim {
    use steparm::prelude::*;
    pub use steparm::resources::{organization, person, qualification_type_assignment};

    #[mim_select(extensible, generic_entity)]
    pub enum person_organization_item {
        person(Ref<person>),
    }

    #[mim_entity(subtype_of(qualification_type_assignment))]
    pub struct applied_qualification_type_assignment {
        #[set(1..)]
        pub items: Vec<person_organization_item>,
    }
}

module! { name = "example" }

// ISO/TS 10303-1244, 5.1.1.4

#[arm_entity]
#[mapping(organization)]
pub struct Organization {}

#[arm_entity]
#[mapping(applied_qualification_type_assignment)]
pub struct QualificationAssignment {
    #[mapping(
        applied_qualification_type_assignment.items[1] -> person_organization_item
        person_organization_item = organization
    )]
    pub received_by: Ref<Organization>,
}

fn main() {}
