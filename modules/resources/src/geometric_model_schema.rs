//! Solids (ISO 10303-42).

use steparm_runtime::prelude::*;

use_published! {
    /// A solid body, however it is modelled.
    pub solid_model,
}
