use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(abstract, abstract)]
#[mapping(product)]
pub struct Product {}

fn main() {}
