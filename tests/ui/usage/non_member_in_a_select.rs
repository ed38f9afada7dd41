use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[extensible_select(generic_entity)]
pub enum CertificationItem {}

#[extensible_select(based_on = CertificationItem)]
pub enum MoreItems {
    Product(Ref<Product>),
}

pub fn certify(person: Ref<Person>) -> CertificationItem {
    CertificationItem::of(person)
}

fn main() {}
