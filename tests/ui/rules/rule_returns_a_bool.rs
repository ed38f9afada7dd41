use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {
    #[mapping(product.id)]
    pub id: String,
    #[mapping(product.description)]
    pub description: Option<String>,
}

#[where_rule(Product, WR1)]
fn has_id(this: Subject<'_, Product>) -> bool {
    !this.id.is_empty()
}

fn main() {}
