//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_measure_representation::mim::*;

use_published! { compound_representation_item }

/// The two ends of a range.
#[mim_entity(subtype_of(compound_representation_item), short_name = "VLRNG")]
pub struct value_range;
