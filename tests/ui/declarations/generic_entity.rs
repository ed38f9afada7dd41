use steparm::prelude::*;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product<T> {
    #[mapping(product.id)]
    pub id: T,
}

fn main() {}
