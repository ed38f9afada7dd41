//! End-to-end tests of the library.

mod modules;
mod support;
mod properties;
