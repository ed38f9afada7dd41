//! The value of an ARM attribute, without its Rust type.

use crate::{AnyRef, Binary, Entity, Logical, Object, Ref};

/// The value of an attribute in the untyped view.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value.
    #[default]
    Null,
    /// A BOOLEAN.
    Boolean(bool),
    /// An INTEGER.
    Integer(i64),
    /// A REAL or NUMBER.
    Real(f64),
    /// A STRING.
    String(String),
    /// An item of an enumeration, in lower case.
    Enumeration(String),
    /// Another object, or an instance that no linked module maps.
    Ref(AnyRef),
    /// A SET, BAG, LIST or ARRAY.
    List(Vec<Value>),
    /// A member of a select that is no entity, with the name of its type.
    Typed(String, Box<Value>),
    /// The third value of a LOGICAL. Its other two are [`Value::Boolean`]s.
    Unknown,
    /// A BINARY.
    Binary(Binary),
    /// What [`Value::derived`] makes. A model hands out a reference in its place.
    #[doc(hidden)]
    Derived(Box<Object>),
}

impl Value {
    /// An object with no instance of its own, for a `derived` mapping to return.
    pub fn derived<T: Entity>(object: T) -> Value {
        Object::of(&object).map_or(Value::Null, |object| Value::Derived(Box::new(object)))
    }

    /// Whether there is no value.
    pub fn is_null(&self) -> bool {
        matches!(self, Value::Null)
    }

    /// The text of a string or of an enumeration's item.
    pub fn as_str(&self) -> Option<&str> {
        match self.plain() {
            Value::String(text) | Value::Enumeration(text) => Some(text),
            _ => None,
        }
    }

    /// The number, be it real or whole.
    pub fn as_real(&self) -> Option<f64> {
        match *self.plain() {
            Value::Real(real) => Some(real),
            Value::Integer(integer) => Some(integer as f64),
            _ => None,
        }
    }

    /// The whole number.
    pub fn as_integer(&self) -> Option<i64> {
        match *self.plain() {
            Value::Integer(integer) => Some(integer),
            _ => None,
        }
    }

    /// The truth value.
    pub fn as_bool(&self) -> Option<bool> {
        match *self.plain() {
            Value::Boolean(boolean) => Some(boolean),
            _ => None,
        }
    }

    /// The reference.
    pub fn as_reference(&self) -> Option<AnyRef> {
        match *self {
            Value::Ref(reference) => Some(reference),
            _ => None,
        }
    }

    /// The members of an aggregate.
    pub fn as_list(&self) -> Option<&[Value]> {
        match self.plain() {
            Value::List(members) => Some(members),
            _ => None,
        }
    }

    /// The value without the name of its type.
    pub(crate) fn plain(&self) -> &Value {
        match self {
            Value::Typed(_, value) => value.plain(),
            value => value,
        }
    }

    /// The members of an aggregate, any other value alone, or nothing.
    pub(crate) fn members(&self) -> &[Value] {
        match self.plain() {
            Value::Null => &[],
            Value::List(members) => members,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn for_each_reference(&self, visit: &mut impl FnMut(AnyRef)) {
        match self.plain() {
            Value::Ref(reference) => visit(*reference),
            Value::List(members) => members
                .iter()
                .for_each(|member| member.for_each_reference(visit)),
            _ => {}
        }
    }

    pub(crate) fn holds(&self, wanted: AnyRef) -> bool {
        let mut found = false;
        self.for_each_reference(&mut |reference| found |= reference == wanted);
        found
    }
}

macro_rules! value_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Value::$variant(value.into())
            }
        }
    )*};
}

value_from!(
    bool => Boolean, i64 => Integer, f64 => Real, &str => String, String => String,
    AnyRef => Ref, Vec<Value> => List, Binary => Binary
);

impl From<Logical> for Value {
    fn from(logical: Logical) -> Self {
        match logical {
            Logical::Unknown => Value::Unknown,
            known => Value::Boolean(known == Logical::True),
        }
    }
}

impl<T> From<Ref<T>> for Value {
    fn from(reference: Ref<T>) -> Self {
        Value::Ref(reference.any())
    }
}
