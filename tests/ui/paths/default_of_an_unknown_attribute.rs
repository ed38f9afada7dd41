use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product, default(product_context.disciplin_type = "mechanical"))]
pub struct Product {}

fn main() {}
