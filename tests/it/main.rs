//! End-to-end tests of the library.

mod modules;
mod styling;
mod support;
mod properties;
