use steparm::prelude::*;

module! { name = "example" }

#[defined_type]
pub struct LengthMeasure(pub f64);

#[where_rule(LengthMeasure, WR1)]
fn is_positive(value: i64) -> Verdict {
    ensure!(value > 0, "{value} is not positive")
}

fn main() {}
