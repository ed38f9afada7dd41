//! ISO 10303 (STEP) application modules as plain Rust types.

pub use steparm_runtime::*;

/// The integrated resources (ISO 10303-41 to 46): the MIM entities that modules map to.
#[doc(inline)]
pub use steparm_resources as resources;

// A crate that no line names is not linked, so each enabled module is named here:
// `#[cfg(feature = "NAME")] #[doc(inline)] pub use steparm_NAME as NAME;`

/// The model, its handles, the macros, and the modules' methods on [`Model`].
pub mod prelude {}
