//! All that expansions name. `module!` makes it `crate::__steparm`, so they need no import.

pub use std::option::Option::{self, None, Some};
pub use std::result::Result::{self, Ok};
pub use std::vec::Vec;

pub use inventory::submit;

pub use crate::model::remove::Dependents;
pub use crate::model::scope::Inclusion;
pub use crate::validate::FileRule;
#[cfg(feature = "serde")]
pub use serde;

pub use super::candidate::Candidate;
pub use super::check::*;
pub use super::declaration::*;
pub use super::field::*;
pub use super::select::*;
pub use crate::__with_serde as with_serde;
pub use crate::catalogue::Protocol;
pub use crate::schema::*;
pub use crate::{
    AnyRef, Entity, Instantiable, Is, MimAttribute, MimEntity, Model, Ref, Value, Verdict,
};

use crate::{Instance, Subject};

/// The object that a function about an ARM entity is called with.
pub fn subject<T: Entity>(context: Context<'_>) -> Option<Subject<'_, T>> {
    Subject::from_context(context)
}

/// The instance that a rule of a MIM entity is called with.
pub fn instance(context: Context<'_>) -> Option<Instance<'_>> {
    let Context::Instance(instance) = context else {
        return None;
    };
    Some(instance)
}

/// The value that a rule of a defined type is called with.
pub fn plain_value<T>(
    context: Context<'_>,
    read: impl Fn(Value, &Model) -> Option<T>,
) -> Option<T> {
    let Context::Value(model, value) = context else {
        return None;
    };
    read(value.plain().clone(), model)
}
