use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[arm_entity]
#[mapping(organization)]
pub struct Organization {}

#[select]
pub enum Party {
    Person(Ref<Person>),
}

#[arm_entity]
#[mapping(person_and_organization)]
pub struct Employment {
    #[mapping(person_and_organization.the_organization -> organization, to = Organization)]
    pub party: Party,
}

fn main() {}
