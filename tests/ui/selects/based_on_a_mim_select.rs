use steparm::prelude::*;

module! { name = "example" }

#[mim_select(extensible)]
pub enum certification_item {}

#[extensible_select(based_on = certification_item)]
pub enum MoreItems {}

fn main() {}
