use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(inverse(versions: set(1..) of ProductVersion for product))]
#[mapping(product)]
pub struct Product {}

#[arm_entity]
#[mapping(product_definition_formation)]
pub struct ProductVersion {
    #[mapping(product_definition_formation.of_product -> product)]
    pub of_product: Ref<Product>,
}

fn main() {}
