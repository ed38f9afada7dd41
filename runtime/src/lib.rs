//! What a module crate of steparm depends on: the engine and the macros. Applications use the crate
//! `steparm`, which also describes the features.
//!
//! ```
//! use steparm_runtime::Model;
//!
//! let text = "ISO-10303-21;HEADER;FILE_SCHEMA(('X'));ENDSEC;DATA;#1=THING( 'kept' );ENDSEC;END-ISO-10303-21;";
//! let model = Model::parse(text)?;
//! assert_eq!(model.instance_count(), 1);
//! assert_eq!(model.to_bytes(), text.as_bytes());
//! # Ok::<(), steparm_runtime::Error>(())
//! ```

// The engine does not depend on the macros, so that Cargo builds the two side by side.

pub mod prelude;

// By name, since through a `*` rustdoc would also show the hidden modules.
#[cfg(feature = "express")]
#[doc(inline)]
pub use steparm_engine::Schema;
#[cfg(feature = "publish")]
#[doc(inline)]
pub use steparm_engine::publish;
#[doc(inline)]
pub use steparm_engine::{
    AnyRef, Binary, Conversion, Encoding, Entity, Error, ErrorKind, Finding, Header, Instance,
    InstanceMut, Instantiable, Is, Level, Location, Logical, MimAttribute, MimEntity, MimRecord,
    MimValue, Model, Notice, NoticeKind, Object, Problem, ProblemKind, ReadError, ReadErrorKind,
    ReadOptions, Records, Ref, Registry, Report, Severity, Subject, UnknownEncoding,
    ValidateOptions, Value, Verdict, declare_express, ensure, file_rule, includes, takes_along,
};
#[doc(hidden)]
pub use steparm_engine::{Sealed, catalogue, part21, schema, threads};

/// All that expansions name.
#[doc(hidden)]
pub mod __expansion {
    pub use steparm_engine::__expansion::*;
    pub use steparm_macros::declare_module;
}

/// Declares the crate's module, once, at its root.
///
/// Only `name` is required. `imports` are the crates that the ARM and the MIM take with USE FROM, and
/// `mim_imports` those that only the MIM takes. `kind` is `module`, `profile` or `resources`.
///
/// ```
/// steparm_runtime::module! { name = "calibration", part = 9001, edition = 1, version = 1 }
/// # fn main() {
/// assert!(steparm_runtime::Registry::linked().module_names().contains(&"calibration"));
/// # }
/// ```
#[macro_export]
macro_rules! module {
    ($($key:tt)*) => {
        $crate::__expansion::declare_module! { $crate $($key)* }
    };
}
