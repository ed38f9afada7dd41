use steparm::prelude::*;

module! { name = "example" }

#[arm_entity]
pub struct Product {}

fn main() {}
