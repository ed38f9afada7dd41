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

#[arm_entity(subtype_of(Product))]
#[mapping(product)]
pub struct Part {
    pub id: String,
    #[arm(renames = descriptions)]
    pub remark: Option<String>,
}

fn main() {}
