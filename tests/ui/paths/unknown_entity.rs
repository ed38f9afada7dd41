use steparm::prelude::*;

pub mod mim {
    pub use steparm::resources::{certification, certification_type};
}

module! { name = "example" }

#[arm_entity]
#[mapping(certification)]
pub struct Certification {
    #[mapping(certification.kind -> certification_typ certification_typ.description)]
    pub kind: String,
}

fn main() {}
