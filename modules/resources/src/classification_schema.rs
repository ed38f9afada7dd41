//! Classes (ISO 10303-54).

use steparm_runtime::prelude::*;

use_published! {
    /// A kind of thing, by which items are classified.
    pub class,
    /// A class that is defined by listing its members.
    pub class_by_extension,
    /// A class that is defined by what its members have in common.
    pub class_by_intension,
}
