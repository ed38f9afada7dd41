//! What the compiler checks of a declaration against those that it names.
//!
//! A macro sees one item, but a constant sees every descriptor. An expansion calls these functions in
//! constants that are spanned at the user's tokens, so a panic here is an error there, in `cargo check`.
//! A check passes over whatever another has reported: one mistake gives one error.

mod entity;
pub(super) mod lookup;
pub(super) mod message;
mod path;
mod row;
mod types;

pub use entity::*;
pub use lookup::has_sound_lineage;
pub use message::Outcome;
pub use path::{Start, check_path};
pub use row::*;
pub use types::*;

/// A constant condition, as a type.
pub struct Holds<const CONDITION: bool>;

/// Switches an impl off where its [`Holds`] is false.
pub trait True {}

impl True for Holds<true> {}
