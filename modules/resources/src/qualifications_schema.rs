//! Kinds of qualification (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// A kind of qualification, such as a licence or a degree.
    pub qualification_type,
    /// Relates two kinds of qualification.
    pub qualification_type_relationship,
}
