use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

// ISO/TS 10303-1746, 5.1.1

#[arm_entity]
#[mapping(
    product
    {product <- product_related_product_category.products
     product_related_product_category <= product_category
     product_category.name = "software"}
)]
pub struct Software {}

fn main() {}
