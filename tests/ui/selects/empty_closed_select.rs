use steparm::prelude::*;

module! { name = "example" }

#[select]
pub enum Party {}

fn main() {}
