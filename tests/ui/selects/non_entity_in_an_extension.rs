use steparm::prelude::*;

module! { name = "example" }

#[defined_type]
pub struct LengthMeasure(pub f64);

#[extensible_select(generic_entity)]
pub enum CertificationItem {}

#[extensible_select(based_on = CertificationItem)]
pub enum MoreItems {
    LengthMeasure(LengthMeasure),
}

fn main() {}
