use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[defined_type]
pub struct YearNumber(pub f64);

#[arm_entity]
#[mapping(date)]
pub struct Date {
    #[arm(of = YearNumber)]
    #[mapping(date.year_component)]
    pub year: i64,
}

fn main() {}
