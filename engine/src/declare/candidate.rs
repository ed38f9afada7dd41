//! A value that the variants of a select are asked to take, in turn.

use super::check::lookup::is_a;
use crate::schema::EntityDef;
use crate::{AnyRef, Model, Value};

/// A value that is offered to the variants of a select.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    offer: Offer<'a>,
    round: Round,
}

#[derive(Clone, Copy)]
pub(super) enum Offer<'a> {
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
    pub fn make<S>(self, from_member: fn(Candidate<'_>) -> Option<S>) -> Option<S> {
        for round in [Round::OwnMember, Round::Other, Round::AnyEntity] {
            if let Some(select) = from_member(Candidate { offer: self, round }) {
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
