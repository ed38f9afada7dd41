use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product {product <- product_related_product_category})]
pub struct Product {}

fn main() {}
