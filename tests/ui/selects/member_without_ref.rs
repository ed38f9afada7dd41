use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[select]
pub enum Party {
    Person(Person),
}

fn main() {}
