use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[mim_entity(subtype_of(mim::named_unit), derives(named_unit.dimension))]
pub struct imperial_unit {}

fn main() {}
