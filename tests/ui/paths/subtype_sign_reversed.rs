use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(date <= calendar_date)]
pub struct Date {}

fn main() {}
