use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(contract)]
pub struct Contract {
    #[mapping(contract.porpose)]
    pub purpose: String,
}

fn main() {}
