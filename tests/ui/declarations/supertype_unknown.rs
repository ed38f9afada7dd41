use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {
    #[mapping(product.id)]
    pub id: String,
    #[mapping(product.description)]
    pub description: Option<String>,
}

#[arm_entity(subtype_of(Produce))]
#[mapping(product)]
pub struct Part {
    pub id: String,
    pub description: Option<String>,
}

fn main() {}
