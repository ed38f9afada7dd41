use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity(unmapped)]
pub struct Nut {}

#[arm_entity(unmapped)]
pub struct Bolt {}

#[select]
pub enum Small {
    Nut(Ref<Nut>),
}

#[select]
pub enum Fastener {
    Nut(Ref<Nut>),
    Bolt(Ref<Bolt>),
}

#[arm_entity(unmapped)]
pub struct Bag {
    pub content: Small,
}

#[arm_entity(unmapped, subtype_of(Bag))]
pub struct Sack {
    pub content: Fastener,
}

fn main() {}
