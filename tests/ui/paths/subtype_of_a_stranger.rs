use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(calendar_date <= product)]
pub struct Date {}

fn main() {}
