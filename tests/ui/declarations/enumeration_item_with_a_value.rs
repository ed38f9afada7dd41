use steparm::prelude::*;

module! { name = "example" }

#[enumeration]
pub enum Sense {
    Ahead(i64),
    Exact,
}

fn main() {}
