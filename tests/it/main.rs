//! End-to-end tests of the library.

mod compile;
mod facade;
mod modules;
mod styling;
mod support;
mod properties;
