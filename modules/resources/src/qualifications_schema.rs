//! Kinds of qualification (ISO 10303-41).

use steparm_runtime::prelude::*;

/// A kind of qualification, such as a licence or a degree.
#[mim_entity]
pub struct qualification_type {
    pub id: String,
    pub name: String,
    pub description: Option<String>,
}

/// Relates two kinds of qualification.
#[mim_entity]
pub struct qualification_type_relationship {
    pub id: String,
    pub name: String,
    pub description: Option<String>,
    pub relating_qualification_type: Ref<qualification_type>,
    pub related_qualification_type: Ref<qualification_type>,
}
