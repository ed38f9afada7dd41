use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[mim_entity(subtype_of(mim::personal_address), narrows(personal_address.people: set(1..) of Ref<mim::organization>))]
pub struct shared_address {}

fn main() {}
