//! Groups (ISO 10303-41).

use steparm_runtime::prelude::*;

/// A named collection.
#[mim_entity]
pub struct group {
    pub name: String,
    pub description: Option<String>,
}
