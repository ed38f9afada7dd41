use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(subtype_of(Product))]
#[mapping(product)]
pub struct Product {}

fn main() {}
