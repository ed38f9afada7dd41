use steparm::prelude::*;

module! { name = "example" }

#[defined_type]
pub struct LengthMeasure(pub f64);

#[extensible_select(based_on = LengthMeasure)]
pub enum MoreItems {}

fn main() {}
