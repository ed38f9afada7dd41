use steparm::prelude::*;

pub mod mim {
    pub use steparm::resources::certification;
}

module! { name = "example" }

#[arm_entity]
#[mapping(certificate)]
pub struct Certification {
    #[mapping(certification.name)]
    pub kind: String,
}

fn main() {}
