use steparm::prelude::*;

module! { name = "example" }

#[select]
pub enum Size {
    Length(f64),
}

fn main() {}
