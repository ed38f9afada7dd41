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
    pub of_product: Ref<Product>,
}

#[arm_entity(subtype_of(ProductVersion))]
#[mapping(product_definition_formation)]
pub struct SoftwareVersion {
    pub of_product: Ref<Software>,
}

pub fn first_release(product: Ref<Product>) -> SoftwareVersion {
    SoftwareVersion { of_product: product }
}

fn main() {}
