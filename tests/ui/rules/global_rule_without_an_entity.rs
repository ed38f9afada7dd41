use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[global_rule(product_constraint, WR1)]
fn is_named(_: Subject<'_, Product>) -> Verdict {
    Ok(())
}

fn main() {}
