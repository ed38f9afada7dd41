use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {
    #[set(1..)]
    #[mapping(product.id)]
    pub id: String,
}

fn main() {}
