use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(abstract)]
#[mapping(product)]
pub struct Product {}

pub fn add(model: &mut Model) -> Result<Ref<Product>, Error> {
    model.insert(Product {})
}

fn main() {}
