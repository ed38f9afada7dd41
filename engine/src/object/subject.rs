//! What a rule is given, and what it answers.

use std::ops::Deref;

use crate::schema::Context;
use crate::{Entity, Model, Object, Ref, Registry};

/// A rule's answer: `Err` holds a sentence that says what is wrong with the value.
pub type Verdict = Result<(), String>;

/// The object that a rule, a derived attribute or a label is worked out for. It derefs to `T`.
pub struct Subject<'a, T> {
    value: T,
    model: &'a Model,
    object: &'a Object,
}

impl<'a, T: Entity> Subject<'a, T> {
    /// The model that the object is in, or is about to be in.
    pub fn model(&self) -> &'a Model {
        self.model
    }

    /// Its handle. `None` while it is being inserted, except in a `by_users` rule.
    pub fn reference(&self) -> Option<Ref<T>> {
        self.object.reference().map(Ref::unchecked)
    }

    /// Whether it is a `U`, subtypes included.
    pub fn is<U: Entity>(&self) -> bool {
        self.object.is::<U>()
    }

    /// Whether it is a `U` and nothing more specific.
    pub fn is_exactly<U: Entity>(&self) -> bool {
        Registry::linked()
            .arm
            .entity(U::NAME)
            .is_some_and(|entity| self.object.kind.leaves == [entity])
    }

    #[doc(hidden)]
    pub fn from_context(context: Context<'a>) -> Option<Self> {
        let Context::Object(model, object) = context else {
            return None;
        };
        Some(Subject {
            value: object.clone().into_typed(model).ok()?,
            model,
            object,
        })
    }
}

impl<T> Deref for Subject<'_, T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: std::fmt::Debug> std::fmt::Debug for Subject<'_, T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.value.fmt(f)
    }
}
