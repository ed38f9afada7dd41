//! The engine: runs mapping paths forwards to read, backwards to find users, and as goals to write.

mod backward;
mod classify;
mod forward;
mod goal;
mod helpers;
mod read;
mod referrers;
mod satisfy;
mod walk;
mod write;

pub(crate) use helpers::Helpers;
pub(crate) use read::{Reader, to_arm};
pub(crate) use write::{Edit, forms_for};
