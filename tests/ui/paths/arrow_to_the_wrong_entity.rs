use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(certification)]
pub struct Certification {
    #[mapping(certification.kind -> object_role object_role.name)]
    pub kind: String,
}

fn main() {}
