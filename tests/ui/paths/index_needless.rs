use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(certification)]
pub struct Certification {
    #[mapping(certification.kind[i] -> certification_type certification_type.description)]
    pub kind: String,
}

fn main() {}
