use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(date => local_time)]
pub struct Date {}

fn main() {}
