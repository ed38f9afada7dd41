use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {
    #[list(1..)]
    #[mapping(person.middle_names)]
    pub middle_names: Vec<Option<String>>,
}

fn main() {}
