use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(si_unit {si_unit.name = .meter.})]
pub struct Metre {}

fn main() {}
