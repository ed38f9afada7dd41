use steparm::prelude::*;

module! { name = "example" }

#[extensible_select(generic_entity)]
pub enum CertificationItem {}

#[extensible_select(based_on = CertificateItem)]
pub enum MoreItems {}

fn main() {}
