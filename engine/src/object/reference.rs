//! Handles to objects.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use crate::part21::Slot;
use crate::registry::{AttrId, Family};
use crate::{Entity, Is, Registry};

/// A handle to an object of type `T` in one [`Model`](crate::Model).
///
/// It stays valid through edits. Used on another model, or after its object is removed, it gives
/// an error and never another object. It prints as `#12`.
pub struct Ref<T> {
    any: AnyRef,
    entity: PhantomData<fn() -> T>,
}

/// A handle to an object of any type, or to an instance that no linked module maps.
///
/// It prints as `#12`. A second object on an instance, or one with no instance, adds a suffix:
/// `#12/Address_assignment`, `#30/x_axis`.
#[derive(Clone, Copy)]
pub struct AnyRef {
    pub(crate) number: u64,
    pub(crate) model: ModelId,
    pub(crate) slot: Slot,
    pub(crate) facet: Facet,
    /// Another object on the instance has the plain number. It affects printing only.
    pub(crate) secondary: bool,
}

/// Tells the models of a process apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ModelId(pub u32);

impl ModelId {
    /// That of a handle which was deserialized.
    pub const DETACHED: ModelId = ModelId(0);
}

/// Which of the things on an instance a handle means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Facet {
    /// The instance itself, which no linked module maps.
    Unmapped,
    Object(Family),
    /// The value of an attribute, or its member at a position counted from 1.
    Derived(AttrId, u8),
}

impl AnyRef {
    /// A handle of no model.
    pub(crate) const NOWHERE: AnyRef = AnyRef {
        number: 0,
        model: ModelId::DETACHED,
        slot: Slot(0),
        facet: Facet::Unmapped,
        secondary: false,
    };

    fn identity(self) -> (ModelId, Slot, u64, Facet) {
        (self.model, self.slot, self.number, self.facet)
    }
}

impl<T> Ref<T> {
    /// The same handle without its type.
    pub fn any(self) -> AnyRef {
        self.any
    }

    /// The same object as one of its supertypes. [`Model::downcast`](crate::Model::downcast) goes back.
    pub fn upcast<Super: Entity>(self) -> Ref<Super>
    where
        T: Is<Super>,
    {
        Ref::unchecked(self.any)
    }

    /// The model checks the type whenever the handle is used.
    #[doc(hidden)]
    pub fn unchecked(any: AnyRef) -> Self {
        Ref {
            any,
            entity: PhantomData,
        }
    }
}

impl<T> From<Ref<T>> for AnyRef {
    fn from(reference: Ref<T>) -> Self {
        reference.any
    }
}

impl<T> From<&Ref<T>> for AnyRef {
    fn from(reference: &Ref<T>) -> Self {
        reference.any
    }
}

impl From<&AnyRef> for AnyRef {
    fn from(reference: &AnyRef) -> Self {
        *reference
    }
}

impl fmt::Display for AnyRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arm = &Registry::linked().arm;
        let number = self.number;
        match self.facet {
            Facet::Object(family) if self.secondary => {
                f.pad(&format!("#{number}/{}", arm.name(family.0)))
            }
            Facet::Derived(attribute, 0) => {
                f.pad(&format!("#{number}/{}", arm[attribute].def.name))
            }
            Facet::Derived(attribute, at) => {
                f.pad(&format!("#{number}/{}/{at}", arm[attribute].def.name))
            }
            _ if f.width().is_some() => f.pad(&format!("#{number}")),
            _ => write!(f, "#{number}"),
        }
    }
}

impl<T> fmt::Display for Ref<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.any.fmt(f)
    }
}

impl<T> Clone for Ref<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ref<T> {}

/// Derives would ask the same of `T`, and would compare what only affects printing.
macro_rules! compare_by_identity {
    ($handle:ty $(, $generic:ident)?) => {
        impl$(<$generic>)? PartialEq for $handle {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }
        impl$(<$generic>)? Eq for $handle {}
        impl$(<$generic>)? PartialOrd for $handle {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
        /// File order.
        impl$(<$generic>)? Ord for $handle {
            fn cmp(&self, other: &Self) -> Ordering {
                AnyRef::from(self).identity().cmp(&AnyRef::from(other).identity())
            }
        }
        impl$(<$generic>)? Hash for $handle {
            fn hash<H: Hasher>(&self, state: &mut H) {
                AnyRef::from(self).identity().hash(state);
            }
        }
        impl$(<$generic>)? fmt::Debug for $handle {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}

compare_by_identity!(AnyRef);
compare_by_identity!(Ref<T>, T);
