use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

// ISO/TS 10303-1244, 5.1.3.3

#[arm_entity]
#[mapping(qualification_type)]
pub struct QualificationType {}

#[arm_entity]
#[mapping(qualification_type_relationship)]
pub struct QualificationTypeRelationship {
    #[mapping(qualification_type_relationship.relying_qualification_type -> qualification_type)]
    pub relating: Ref<QualificationType>,
}

fn main() {}
