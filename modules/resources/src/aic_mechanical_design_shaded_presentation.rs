//! The container for shaded styles (ISO 10303-518).

use steparm_runtime::prelude::*;

use crate::representation;

/// A representation that holds the styled items of a shaded shape.
#[mim_entity(subtype_of(representation))]
pub struct mechanical_design_shaded_presentation_representation {}
