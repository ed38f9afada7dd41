//! The container for shaded styles (ISO 10303-518).

use steparm_runtime::prelude::*;

use_published! {
    /// A representation that holds the styled items of a shaded shape.
    pub mechanical_design_shaded_presentation_representation,
}
