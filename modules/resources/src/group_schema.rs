//! Groups (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// A named collection.
    pub group,
}
