use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[extensible_select]
pub enum Item {}

#[arm_entity(subtype_of(Item))]
#[mapping(product)]
pub struct Part {}

fn main() {}
