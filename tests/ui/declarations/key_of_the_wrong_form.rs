use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[arm_entity(subtype_of = Product)]
#[mapping(product)]
pub struct Part {}

fn main() {}
