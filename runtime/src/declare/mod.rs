//! The traits that the macros implement.

use crate::schema::{AttributeName, EntityDef};
use crate::{Model, Value};

/// An ARM entity.
pub trait Entity: Sized + 'static {
    /// The standard's name.
    const NAME: &'static str;
    #[doc(hidden)]
    const DEF: &'static EntityDef;
    #[doc(hidden)]
    fn from_values(values: Vec<Value>, model: &Model) -> Result<Self, usize>;
    #[doc(hidden)]
    fn to_values(&self) -> Vec<Value>;
}

/// An entity that is not abstract.
pub trait Instantiable: Entity {}

/// An entity that is `Super` or one of its subtypes.
pub trait Is<Super: Entity>: Entity {}

/// A MIM entity.
pub trait MimEntity {
    /// The standard's name.
    const NAME: &'static str;
    #[doc(hidden)]
    const DEF: &'static EntityDef;
}

/// An attribute of a MIM entity.
#[derive(Clone, Copy, Debug)]
pub struct MimAttribute(#[doc(hidden)] pub AttributeName);
