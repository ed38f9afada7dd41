//! Which variant of a select holds a value, and which entities a select takes.

use super::candidate::Offer;
use super::field::Field;
use crate::schema::EntityDef;
use crate::{AnyRef, Entity, Is, Model, Ref, Value};

/// A select that takes a `T`.
///
/// `Via` is the member, nested select or extension that admits it, and `Route` the way on from there.
/// They keep the impls apart, and `Via` lets a crate extend a select that it does not own.
#[diagnostic::on_unimplemented(
    message = "`{T}` is not a member of the select `{Self}`",
    label = "not a member, nor a subtype of one",
    note = "an EXTENSIBLE select gains members from a select that is declared `based_on` it, in a crate that this one uses"
)]
pub trait Admits<Via, Route, T> {}

/// [`Is`] without its bounds, which would repeat the error about what is no entity.
pub trait IsMember<Member> {}

impl<T: Is<Member>, Member: Entity> IsMember<Member> for T {}

/// An EXTENSIBLE select.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an EXTENSIBLE select")]
pub trait Extensible: Field {}

/// A reference, or a select that holds nothing else.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a select of entities alone",
    label = "may hold a value that is no object",
    note = "match on its variants instead"
)]
pub trait Referring {
    /// The object, and the entity that it is known to be.
    fn referred(&self) -> (AnyRef, Option<&'static EntityDef>);
}

impl<T: Entity> Referring for Ref<T> {
    fn referred(&self) -> (AnyRef, Option<&'static EntityDef>) {
        (self.any(), Some(T::DEF))
    }
}

/// The variant for a value of a model.
pub fn read_select<S: Field>(value: &Value, model: &Model) -> Option<S> {
    Offer::Stored(value, model).make(S::from_member)
}

/// The variant for a reference, which is the one that reading gives as far as the Rust type tells.
pub fn select_of<S: Field>(member: &impl Referring) -> S {
    let (reference, entity) = member.referred();
    Offer::Declared(reference, entity)
        .make(S::from_member)
        .expect("the caller's bounds say that the select takes a reference")
}
