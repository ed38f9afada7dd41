use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[arm_entity(subtype_of(Product))]
#[mapping(product)]
pub struct Software {}

#[arm_entity]
#[mapping(product_definition_formation)]
pub struct ProductVersion {
    #[mapping(product_definition_formation.of_product -> product)]
    pub of_product: Ref<Software>,
}

#[arm_entity(subtype_of(ProductVersion))]
#[mapping(product_definition_formation)]
pub struct AnyVersion {
    pub of_product: Ref<Product>,
}

fn main() {}
