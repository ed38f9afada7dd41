//! Certificates (ISO 10303-41).

use steparm_runtime::prelude::*;

/// A certificate.
#[mim_entity]
pub struct certification {
    pub name: String,
    pub purpose: String,
    pub kind: Ref<certification_type>,
}

/// A kind of certificate.
#[mim_entity]
pub struct certification_type {
    pub description: String,
}
