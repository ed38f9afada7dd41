use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[arm_entity]
#[mapping(product_definition_formation {product_definition_formation.of_product -> /MAPPING_OF(Person)/})]
pub struct ProductVersion {}

fn main() {}
