use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[extensible_select(based_on = Person)]
pub enum MoreItems {}

fn main() {}
