use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(date)]
pub struct Date {
    #[mapping(date.year_component)]
    pub year: String,
}

fn main() {}
