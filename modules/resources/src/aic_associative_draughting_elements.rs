//! The container for annotation (ISO 10303-520).

use steparm_runtime::prelude::*;

use crate::representation;

/// A representation that holds styles and annotation for a shape.
#[mim_entity(subtype_of(representation))]
pub struct draughting_model {}
