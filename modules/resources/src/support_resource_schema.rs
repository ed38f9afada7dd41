//! Basic types (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// A string that identifies something.
    pub identifier,
}
