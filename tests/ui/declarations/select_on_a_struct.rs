use steparm::prelude::*;

module! { name = "example" }

#[extensible_select]
pub struct CertificationItem;

fn main() {}
