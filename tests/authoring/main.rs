//! What needs a module of its own. It is a second test binary because declaring a module changes the
//! registry of the whole program, and this one is unsound on purpose.

mod composition;
mod conversions;
mod in_express;
mod notation;
mod published;
mod removal;
mod support;
mod types;

steparm::module! { name = "authoring", imports(steparm::certification) }
