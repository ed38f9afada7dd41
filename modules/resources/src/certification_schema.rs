//! Certificates (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// A certificate.
    pub certification,
    /// A kind of certificate.
    pub certification_type,
}
