//! Items that are defined outside the file (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// Free text that identifies something to an outside system.
    pub message,
    /// What identifies an external source, or an item in one.
    pub source_item,
    /// A place outside the file where items are defined.
    pub external_source,
    /// An item that an external source defines.
    pub externally_defined_item,
    /// An item that a standard defines, known by its name.
    pub pre_defined_item,
}
