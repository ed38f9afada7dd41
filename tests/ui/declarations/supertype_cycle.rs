use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(subtype_of(Part))]
#[mapping(product)]
pub struct Product {
    #[mapping(product.id)]
    pub id: String,
}

#[arm_entity(subtype_of(Product))]
#[mapping(product)]
pub struct Part {
    pub id: String,
}

fn main() {}
