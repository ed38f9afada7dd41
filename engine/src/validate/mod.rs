//! Checks instances and objects: a whole file, or what an edit writes.

mod cycles;
#[cfg(feature = "express")]
mod express;
mod file;
mod file_rules;
mod finding;
mod implied;
mod object;
mod options;
mod record;
mod shared;
mod structure;
mod unique;

pub(crate) use file::errors_of;
pub use file_rules::FileRule;
pub(crate) use finding::refuse_new;
pub use finding::{Finding, Report, Severity};
pub(crate) use object::{depends_on_users, describe, edit_faults, unwritable, user_faults};
pub use options::ValidateOptions;
pub(crate) use record::{refusals, written_faults};
#[cfg(feature = "express")]
pub(crate) use structure::Checker;
pub(crate) use structure::{Judge, Standard};
pub(crate) use unique::{duplicates_of, record_duplicates};
