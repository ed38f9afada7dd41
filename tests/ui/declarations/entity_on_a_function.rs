use steparm::prelude::*;

module! { name = "example" }

#[mim_entity]
pub fn product() {}

fn main() {}
