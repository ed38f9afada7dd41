use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(unique(UR1: names))]
#[mapping(product)]
pub struct Product {
    #[mapping(product.name)]
    pub name: String,
}

fn main() {}
