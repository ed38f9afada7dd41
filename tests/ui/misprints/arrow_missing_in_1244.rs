use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

// ISO/TS 10303-1244, 5.1.1.1

#[arm_entity]
#[mapping(qualification_type)]
pub struct QualificationType {}

#[arm_entity]
#[mapping(qualification_type_assignment)]
pub struct QualificationAssignment {
    #[mapping(qualification_type_assignment.assigned_qualification_type qualification_type)]
    pub assigned_qualification_type: Ref<QualificationType>,
}

fn main() {}
