use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[arm_entity]
#[mapping(person)]
pub struct Person {}

#[where_rule(Product, WR1)]
fn is_named(_: Subject<'_, Person>) -> Verdict {
    Ok(())
}

fn main() {}
