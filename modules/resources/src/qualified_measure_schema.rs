//! Texts and measures as representation items (ISO 10303-45).

use steparm_runtime::prelude::*;

use_published! {
    /// An item that is a piece of text.
    pub descriptive_representation_item,
    /// An item that is a value with its own unit.
    pub measure_representation_item,
}
