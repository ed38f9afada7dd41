use steparm::prelude::*;

module! { name = "example" }

#[mim_entity]
pub struct gauge {}

pub fn count(model: &Model) {
    model.refs::<gauge>();
}

fn main() {}
