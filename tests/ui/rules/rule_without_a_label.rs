use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

#[where_rule(Product)]
fn is_named(_: Subject<'_, Product>) -> Verdict {
    Ok(())
}

fn main() {}
