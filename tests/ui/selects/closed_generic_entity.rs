use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[select(generic_entity)]
pub enum Party {
    Person(Ref<Person>),
}

fn main() {}
