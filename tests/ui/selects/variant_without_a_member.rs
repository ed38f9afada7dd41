use steparm::prelude::*;

module! { name = "example" }

#[select]
pub enum Party {
    Person,
}

fn main() {}
