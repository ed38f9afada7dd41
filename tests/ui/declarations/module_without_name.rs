use steparm::prelude::*;

module! { part = 1044 }

fn main() {}
