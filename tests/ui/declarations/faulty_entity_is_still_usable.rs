use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {
    #[mapping(product.id)]
    pub id: char,
}

#[arm_entity(subtype_of(Product))]
#[mapping(product)]
pub struct Part {
    pub id: String,
}

#[arm_entity]
#[mapping(product_definition_formation)]
pub struct ProductVersion {
    #[mapping(product_definition_formation.of_product -> product)]
    pub of_product: Ref<Product>,
}

pub fn add(model: &mut Model) -> Result<Ref<Product>, Error> {
    model.insert(Product { id: 'A' })
}

fn main() {}
