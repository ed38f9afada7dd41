use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(certification)]
pub struct Certification {
    #[mapping(certification.nam)]
    pub name: String,
    pub description: Option<String>,
    #[mapping(certification.kind ->)]
    pub kind: String,
    #[mapping(certification.purpose)]
    pub level: u8,
}

fn main() {}
