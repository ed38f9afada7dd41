use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[arm_entity(subtype_of(Product))]
#[mapping(product)]
pub struct Software {}

pub fn as_software(product: Ref<Product>) -> Ref<Software> {
    product.upcast::<Software>()
}

fn main() {}
