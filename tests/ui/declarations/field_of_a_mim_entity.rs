use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[mim_entity]
pub struct gauge {}

#[arm_entity]
#[mapping(product_definition_formation)]
pub struct ProductVersion {
    #[mapping(product_definition_formation.of_product -> product)]
    pub of_product: Ref<gauge>,
}

fn main() {}
