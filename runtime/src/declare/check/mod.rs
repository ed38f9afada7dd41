//! What the compiler checks of a declaration against those that it names, as constant functions.

pub(super) mod lookup;
pub(super) mod message;

pub use lookup::has_sound_lineage;

/// A constant condition, as a type.
pub struct Holds<const CONDITION: bool>;

/// Switches an impl off where its [`Holds`] is false.
pub trait True {}

impl True for Holds<true> {}
