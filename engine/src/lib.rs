//! The registry of linked modules, and the engine that runs their mappings. Applications use it
//! through `steparm`, and module crates through `steparm-runtime`.

mod declare;
mod error;
mod mapping;
mod model;
mod object;
#[cfg(feature = "publish")]
pub mod publish;
mod registry;
#[cfg(feature = "express")]
mod rules;
#[doc(hidden)]
pub mod schema;
mod sort;
mod store;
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
#[doc(hidden)]
pub use steparm_part21::{self as part21, threads};
pub use validate::{Finding, Report, Severity, ValidateOptions};
