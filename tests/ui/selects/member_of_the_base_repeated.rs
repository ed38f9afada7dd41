use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[extensible_select]
pub enum Party {
    Person(Ref<Person>),
}

#[extensible_select(based_on = Party)]
pub enum MoreItems {
    Person(Ref<Person>),
}

fn main() {}
