//! End-to-end tests of the library.

mod assemblies;
mod compile;
mod conformance;
mod engine;
mod facade;
mod modules;
mod product_data;
mod properties;
#[cfg(feature = "publish")]
mod publish;
mod records;
mod resources;
mod structure;
mod styling;
mod support;
mod table;
mod written;
