//! The container for styles (ISO 10303-517).

use steparm_runtime::prelude::*;

use crate::representation;

/// A representation that holds the styled items of a shape.
#[mim_entity(subtype_of(representation))]
pub struct mechanical_design_geometric_presentation_representation {}
