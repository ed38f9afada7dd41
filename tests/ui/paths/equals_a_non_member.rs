use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(person)]
pub struct Person {
    #[mapping(person = name_attribute_select name_attribute_select <- name_attribute.named_item name_attribute.attribute_value)]
    pub nickname: String,
}

fn main() {}
