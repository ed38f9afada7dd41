//! STEP (ISO 10303) application modules as plain Rust types.
//!
//! A CAD file spreads one idea, such as a certificate on a part, over many records. steparm reads
//! those records as the application objects that the standard defines, checks them against its rules,
//! and saves your edits without touching another byte.
//!
//! ```
//! use steparm::certification::{Certification, CertificationAssignment, CertificationItem};
//! use steparm::prelude::*;
//! use steparm::product_version::ProductVersion;
//!
//! let mut model = Model::open("samples/bracket.stp")?;
//! let version = model.refs::<ProductVersion>().next().ok_or("no product")?;
//! let iso = model.insert(Certification {
//!     name: "ISO 9001".into(),
//!     description: None,
//!     kind: "quality".into(),
//! })?;
//! model.insert(CertificationAssignment {
//!     assigned_certification: iso,
//!     items: vec![CertificationItem::of(version)],
//!     role: "supplier audit".into(),
//! })?;
//! assert!(!model.validate().has_errors());
//! model.save(std::env::temp_dir().join("certified-bracket.stp"))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Model`] is a file, and the place to start. Each application module is a Rust module of this
//! crate. To declare one of your own, begin with [`module!`] and [`arm_entity`].
//!
//! # Features
//!
//! | feature | default | what it adds |
//! |---|---|---|
//! | `default_modules` | yes | the five core modules and both profiles, with all that they import |
//! | a module's or profile's name | | that module and exactly what it imports |
//! | `threads` | yes | reading and validating large files on all cores |
//! | `serde` | no | `Serialize` and `Deserialize` for objects |

#[cfg(doctest)]
mod manual;

#[doc(inline)]
pub use steparm_runtime::prelude::{
    arm_entity, defined_type, derived, enumeration, extend_mapping, extensible_select, global_rule,
    label, mapping, mim_entity, mim_enumeration, mim_select, mim_type, select, subtype_constraint,
    where_rule,
};
#[doc(inline)]
pub use steparm_runtime::{
    AnyRef, Conversion, Encoding, Entity, Error, ErrorKind, Finding, Header, Instance, InstanceMut,
    Instantiable, Is, Level, Location, MimAttribute, MimEntity, MimValue, Model, Notice,
    NoticeKind, Object, Problem, ProblemKind, ReadError, ReadErrorKind, ReadOptions, Ref, Registry,
    Report, Severity, Subject, UnknownEncoding, Value, Verdict, ensure, module,
};

#[doc(inline)]
pub use steparm_resources as resources;

// A crate that no line names is not linked, so each enabled module is named here:
// `#[cfg(feature = "NAME")] #[doc(inline)] pub use steparm_NAME as NAME;`

/// The model, its handles, the macros, and the modules' methods on [`Model`].
pub mod prelude {
    pub use steparm_runtime::prelude::*;
}
