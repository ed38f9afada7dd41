//! The runtime of steparm: the Part 21 reader and writer, the registry of linked modules, and the
//! engine that runs their mappings. Applications use it through the crate `steparm`.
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

mod declare;
mod error;
mod mapping;
mod model;
mod object;
#[doc(hidden)]
pub mod part21;
pub mod prelude;
#[cfg(feature = "publish")]
pub mod publish;
mod registry;
#[cfg(feature = "express")]
mod rules;
#[doc(hidden)]
pub mod schema;
mod store;
#[doc(hidden)]
pub mod threads;
mod validate;

#[doc(hidden)]
pub use declare::expansion as __expansion;
pub use declare::{Entity, Instantiable, Is, MimAttribute, MimEntity};
pub use error::{Error, ErrorKind};
#[doc(hidden)]
pub use model::Sealed;
pub use model::{Conversion, Instance, InstanceMut, MimRecord, Model, Records};
pub use object::{AnyRef, Binary, Logical, Object, Ref, Subject, Value, Verdict};
pub use part21::{
    Encoding, Header, Location, Notice, NoticeKind, ReadError, ReadErrorKind, ReadOptions,
    UnknownEncoding, Value as MimValue,
};
pub use registry::{Problem, ProblemKind, Registry};
#[cfg(feature = "express")]
pub use rules::Schema;
pub use schema::Level;
#[doc(hidden)]
pub use steparm_catalogue as catalogue;
pub use validate::{Finding, Report, Severity, ValidateOptions};
