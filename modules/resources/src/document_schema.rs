//! Documents (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// A reference to information that is kept outside the file.
    pub document,
    /// Says whether a document is digital or physical.
    pub document_representation_type,
    /// The kind of data that a document holds.
    pub document_type,
}
