//! Annotation and symbols (ISO 10303-46).

use steparm_runtime::prelude::*;

use_published! {
    /// A styled item that is annotation and not shape.
    pub annotation_occurrence,
    /// A symbol from an external source.
    pub externally_defined_symbol,
    /// A symbol known by its name.
    pub pre_defined_symbol,
}
