//! What a module is declared with: the traits that the macros implement, and what their expansions call.

mod candidate;
mod check;
mod declaration;
pub mod expansion;
mod field;
mod macros;
mod select;

use crate::schema::{AttributeName, EntityDef};
use crate::{Model, Value};

/// An ARM entity. `#[arm_entity]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an ARM entity",
    label = "not an ARM entity",
    note = "an ARM entity is a struct declared with `#[arm_entity]`; a select is held as it is, without `Ref`"
)]
pub trait Entity: Sized + 'static {
    /// The standard's name.
    const NAME: &'static str;
    #[doc(hidden)]
    const DEF: &'static EntityDef;
    #[doc(hidden)]
    const DECLARATION: declaration::Declaration;
    /// Takes a value for each attribute. The error is the position of one that is not of its field's type.
    #[doc(hidden)]
    fn from_values(values: Vec<Value>, model: &Model) -> Result<Self, usize>;
    #[doc(hidden)]
    fn to_values(&self) -> Vec<Value>;
}

/// An ARM entity that is not ABSTRACT, and so can be inserted.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is ABSTRACT, or no ARM entity, and cannot be inserted",
    label = "cannot be inserted",
    note = "an ABSTRACT entity can be read and updated; insert one of its subtypes"
)]
pub trait Instantiable: Entity {}

/// An ARM entity that is `Super` or one of its subtypes.
///
/// An entity with several supertypes is those alone: reach theirs with a second
/// [`upcast`](crate::Ref::upcast).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a subtype of `{Super}`",
    label = "not a `{Super}`",
    note = "`Model::downcast` goes from a supertype to a subtype, with a check"
)]
pub trait Is<Super: Entity>: Entity {}

/// A MIM entity. `#[mim_entity]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a MIM entity",
    label = "not a MIM entity",
    note = "a MIM entity is a struct declared with `#[mim_entity]`; a select is held as it is, without `Ref`"
)]
pub trait MimEntity {
    /// The standard's name.
    const NAME: &'static str;
    #[doc(hidden)]
    const DEF: &'static EntityDef;
    #[doc(hidden)]
    const DECLARATION: declaration::Declaration;
}

/// An attribute of a MIM entity, as `mim::product::id`, for an [`Instance`](crate::Instance) to look up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MimAttribute(#[doc(hidden)] pub AttributeName);
