//! A module.
#![deny(missing_docs)]

use steparm::prelude::*;
use steparm::resources as mim;

module! { name = "example" }

#[arm_entity]
#[mapping(product)]
pub struct Product {}

fn main() {}
