use steparm::prelude::*;

module! { name = "example" }

#[mapping(product)]
pub struct Product {
    #[mapping(product.id)]
    pub id: String,
}

fn main() {}
