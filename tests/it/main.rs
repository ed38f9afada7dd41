//! End-to-end tests of the library.

mod compile;
mod conformance;
mod facade;
mod modules;
mod styling;
#[cfg(feature = "publish")]
mod publish;
mod resources;
mod support;
mod properties;
