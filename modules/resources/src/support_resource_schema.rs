//! Basic types (ISO 10303-41).

use steparm_runtime::prelude::*;

/// A string that identifies something.
#[mim_type]
pub struct identifier(pub String);
