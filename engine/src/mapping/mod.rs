//! The engine: runs mapping paths forwards to read, backwards to find users, and as goals to write.

mod backward;
mod classify;
mod convert;
mod defaults;
mod forward;
mod goal;
mod helpers;
mod read;
mod referrers;
mod routes;
mod satisfy;
mod walk;
mod write;
mod writer;

pub(crate) use convert::to_arm;
pub(crate) use helpers::Helpers;
pub(crate) use read::Reader;
pub(crate) use write::{Edit, forms_for};
