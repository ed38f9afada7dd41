use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(certification)]
pub struct Certification {
    #[mapping(product.name)]
    pub name: String,
}

fn main() {}
