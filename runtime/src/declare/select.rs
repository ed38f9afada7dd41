//! Which variant of a select holds a value, and which entities a select takes.

use super::check::lookup::is_a;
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

/// A value that is offered to the variants of a select.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    offer: Offer<'a>,
    round: Round,
}

#[derive(Clone, Copy)]
enum Offer<'a> {
    /// A value of a model, which knows the object's types.
    Stored(&'a Value, &'a Model),
    /// A reference of which only the Rust type is known.
    Declared(AnyRef, Option<&'static EntityDef>),
}

/// A reference is never dropped: each round is less particular than the one before.
#[derive(Clone, Copy, PartialEq)]
enum Round {
    OwnMember,
    Other,
    AnyEntity,
}

impl Offer<'_> {
    fn make<S: Field>(self) -> Option<S> {
        for round in [Round::OwnMember, Round::Other, Round::AnyEntity] {
            if let Some(select) = S::from_member(Candidate { offer: self, round }) {
                return Some(select);
            }
        }
        None
    }

    fn reference(self) -> Option<AnyRef> {
        match self {
            Offer::Stored(value, _) => value.as_reference(),
            Offer::Declared(reference, _) => Some(reference),
        }
    }
}

impl<'a> Candidate<'a> {
    /// The reference, once no member of an extensible select has taken it.
    pub fn left_over(self) -> Option<AnyRef> {
        self.offer
            .reference()
            .filter(|_| self.round == Round::Other)
    }

    pub(super) fn of_entity(self, name: &str) -> Option<AnyRef> {
        self.offer
            .reference()
            .filter(|&reference| match (self.round, self.offer) {
                (Round::OwnMember, Offer::Stored(_, model)) => model.is_named(reference, name),
                (Round::OwnMember, Offer::Declared(_, entity)) => {
                    entity.is_some_and(|entity| is_a(entity, name))
                }
                (Round::Other, _) => false,
                (Round::AnyEntity, _) => true,
            })
    }

    pub(super) fn of_type(self, name: &str) -> Option<(&'a Value, &'a Model)> {
        match self.offer {
            Offer::Stored(Value::Typed(found, value), model)
                if found.eq_ignore_ascii_case(name) =>
            {
                Some((value, model))
            }
            _ => None,
        }
    }
}

/// The variant for a value of a model.
pub fn read_select<S: Field>(value: &Value, model: &Model) -> Option<S> {
    Offer::Stored(value, model).make()
}

/// The variant for a reference, which is the one that reading gives as far as the Rust type tells.
pub fn select_of<S: Field>(member: &impl Referring) -> S {
    let (reference, entity) = member.referred();
    Offer::Declared(reference, entity)
        .make()
        .expect("the caller's bounds say that the select takes a reference")
}
