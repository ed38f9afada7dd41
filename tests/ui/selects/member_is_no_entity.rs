use steparm::prelude::*;

module! { name = "example" }

#[extensible_select(generic_entity)]
pub enum CertificationItem {}

#[select]
pub enum Party {
    Item(Ref<CertificationItem>),
}

fn main() {}
