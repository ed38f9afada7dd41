use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

pub struct Kind;

#[arm_entity]
#[mapping(certification)]
pub struct Certification {
    #[mapping(certification.name)]
    pub kind: Option<Kind>,
}

fn main() {}
