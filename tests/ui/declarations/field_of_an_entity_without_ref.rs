use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[arm_entity]
#[mapping(product_definition_formation)]
pub struct ProductVersion {
    #[mapping(product_definition_formation.of_product -> product)]
    pub of_product: Product,
}

fn main() {}
