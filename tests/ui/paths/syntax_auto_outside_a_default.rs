use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product {product.id = auto})]
pub struct Product {}

fn main() {}
