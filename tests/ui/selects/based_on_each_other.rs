use steparm::prelude::*;

module! { name = "example" }

#[extensible_select(based_on = MoreItems)]
pub enum Items {}

#[extensible_select(based_on = Items)]
pub enum MoreItems {}

fn main() {}
