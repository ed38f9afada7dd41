use steparm::prelude::*;

module! { name = "example" }

#[arm_entity]
pub enum Product {
    Part,
}

fn main() {}
