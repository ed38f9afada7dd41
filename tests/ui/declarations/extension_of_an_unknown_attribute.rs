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

extend_mapping! {
    Product {
        #[mapping(product.name)]
        name,
    }
}

fn main() {}
