use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[arm_entity]
#[mapping(product_related_product_category)]
pub struct Category {
    #[set(1..3)]
    #[mapping(product_related_product_category.products[i] -> product)]
    pub products: Vec<Ref<Product>>,
}

fn main() {}
