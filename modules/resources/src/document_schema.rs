//! Documents (ISO 10303-41).

use steparm_runtime::prelude::*;

/// A reference to information that is kept outside the file.
#[mim_entity]
pub struct document {
    pub id: String,
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub kind: Ref<document_type>,
}

/// Says whether a document is digital or physical.
#[mim_entity]
pub struct document_representation_type {
    pub name: String,
    pub represented_document: Ref<document>,
}

/// The kind of data that a document holds.
#[mim_entity]
pub struct document_type {
    pub product_data_type: String,
}
