//! What the compiler checks of a declaration against those that it names.
//!
//! A macro sees one item, but a constant sees every descriptor. An expansion calls these functions in
//! constants that are spanned at the user's tokens, so a panic here is an error there, in `cargo check`.
//! A check passes over whatever another has reported: one mistake gives one error.

mod elements;
mod entity;
mod goal;
pub(super) mod lookup;
mod loops;
pub(super) mod message;
mod narrowing;
mod path;
mod place;
mod row;
mod signs;
mod types;

pub use entity::*;
pub use goal::Goal;
pub use lookup::has_sound_lineage;
pub use message::Outcome;
pub use path::{Start, check_path};
pub use row::*;
pub use types::*;

/// Whether an entity [has a sound lineage](has_sound_lineage), as a type.
pub struct Lineage<const SOUND: bool>;

/// Switches off the `Is` of an entity in a cycle of supertypes. `Sub` lets its crate rely on that.
pub trait Sound<Sub, Super> {}

impl<Sub, Super> Sound<Sub, Super> for Lineage<true> {}

/// `Is` for an entity with the one supertype `Parent`. As that is in their headers, the compiler passes
/// over the impls if it is unknown.
pub trait Descends<Super, Parent> {}
