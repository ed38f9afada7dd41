//! The container for styles (ISO 10303-517).

use steparm_runtime::prelude::*;

use_published! {
    /// A representation that holds the styled items of a shape.
    pub mechanical_design_geometric_presentation_representation,
}
