use steparm::prelude::*;

module! { name = "example" }

#[mim_entity]
pub struct gauge {
    #[mapping(gauge.name)]
    pub name: String,
}

fn main() {}
