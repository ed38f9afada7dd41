//! The container for annotation (ISO 10303-520).

use steparm_runtime::prelude::*;

use_published! {
    /// A representation that holds styles and annotation for a shape.
    pub draughting_model,
}
