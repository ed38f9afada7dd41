use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[extensible_select]
pub enum Party {
    Other(Ref<Person>),
}

fn main() {}
