use steparm::prelude::*;

pub mod mim {}

module! { name = "example" }

pub mod calibration_schema {
    #[steparm::prelude::mim_entity]
    pub struct gauge {}
}

#[arm_entity]
#[mapping(gauge)]
pub struct Gauge {}

fn main() {}
