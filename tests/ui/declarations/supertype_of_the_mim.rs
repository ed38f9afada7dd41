use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(subtype_of(mim::product))]
#[mapping(product)]
pub struct Part {}

fn main() {}
