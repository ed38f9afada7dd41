//! The command, run as a user runs it.

mod apply;
#[cfg(feature = "styling")]
mod assemblies;
mod bad_input;
#[cfg(feature = "styling")]
mod colours;
mod convert;
mod corpus;
mod edit_files;
#[cfg(all(feature = "import", feature = "modules"))]
mod import;
mod many_files;
#[cfg(feature = "styling")]
mod product_data;
mod reading;
mod records;
mod releases;
mod rules;
mod saving;
mod support;
#[cfg(unix)]
mod transcripts;
mod usage;
mod validate;
#[cfg(all(feature = "modules", feature = "styling"))]
mod written;
