use steparm::prelude::*;
pub use steparm::resources as mim;

module! { name = "example" }

use_published! { aproval_status }

fn main() {}
