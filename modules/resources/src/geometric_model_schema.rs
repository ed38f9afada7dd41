//! Solids (ISO 10303-42).

use steparm_runtime::prelude::*;

use crate::geometric_representation_item;

/// A solid body, however it is modelled.
#[mim_entity(subtype_of(geometric_representation_item))]
pub struct solid_model {}
