use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product {product.name = 12})]
pub struct Product {}

fn main() {}
