use steparm::prelude::*;

module! { name = "example" }

#[defined_type]
pub struct LengthMeasure {
    pub value: f64,
}

fn main() {}
