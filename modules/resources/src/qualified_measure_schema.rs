//! Texts and measures as representation items (ISO 10303-45).

use steparm_runtime::prelude::*;

use crate::{measure_with_unit, representation_item};

/// An item that is a piece of text.
#[mim_entity(subtype_of(representation_item))]
pub struct descriptive_representation_item {
    pub description: String,
}

/// An item that is a value with its own unit.
#[mim_entity(subtype_of(representation_item, measure_with_unit))]
pub struct measure_representation_item {}
