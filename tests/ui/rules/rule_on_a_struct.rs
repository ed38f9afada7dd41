use steparm::prelude::*;

module! { name = "example" }

#[where_rule(Product, WR1)]
pub struct Product;

fn main() {}
