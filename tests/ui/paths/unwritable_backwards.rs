use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product_definition_formation)]
pub struct ProductVersion {}

#[arm_entity]
#[mapping(product)]
pub struct Product {
    #[set(0..)]
    #[mapping(product <- product_definition_formation.of_product product_definition_formation)]
    pub versions: Vec<Ref<ProductVersion>>,
}

fn main() {}
