use steparm::prelude::*;

module! { name = "example", parts = 1044 }

fn main() {}
