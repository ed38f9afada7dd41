use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(one_of(Software, Person))]
#[mapping(product)]
pub struct Product {}

#[arm_entity(subtype_of(Product))]
#[mapping(product)]
pub struct Software {}

#[arm_entity]
#[mapping(person)]
pub struct Person {}

fn main() {}
