//! ARM objects as values: handles to them, and the untyped view of them.

mod reference;
#[cfg(feature = "serde")]
mod serde;
mod simple;
mod subject;
mod value;

use std::fmt;

pub use reference::{AnyRef, Ref};
pub(crate) use reference::{Facet, ModelId};
pub use simple::{Binary, Logical};
pub use subject::{Subject, Verdict};
pub use value::Value;

use crate::registry::Kind;
use crate::schema::{TypeDef, TypeKind, TypeRef};
use crate::{Entity, Error, ErrorKind, Model, Registry};

/// An object in the untyped view: its type and attributes under their ARM names.
///
/// It is a copy. To change the model, see [`Model::insert_object`] and [`Model::update_object`].
#[derive(Clone, PartialEq)]
pub struct Object {
    pub(crate) reference: Option<AnyRef>,
    pub(crate) kind: &'static Kind,
    /// One for each of the kind's fields.
    pub(crate) values: Vec<Value>,
}

impl Object {
    /// An object with no values yet. The name may be in any case, and may join several entities
    /// with `+`, as `Conversion_based_unit+Length_unit`.
    ///
    /// # Errors
    ///
    /// If no linked module declares the name, or the entities have no supertype in common.
    pub fn new(type_name: &str) -> Result<Self, Error> {
        let registry = Registry::linked();
        let entities = type_name
            .split('+')
            .map(|name| registry.arm_entity(name.trim()));
        let entities = entities.collect::<Result<Vec<_>, _>>()?;
        let related = entities
            .windows(2)
            .all(|pair| registry.kind(pair[0]).family == registry.kind(pair[1]).family);
        let kind = related
            .then(|| registry.combined_kind(&entities))
            .flatten()
            .ok_or_else(|| {
                Error::new(
                    ErrorKind::WrongType,
                    format!("no object can be {type_name}: they share no supertype"),
                )
            })?;
        Ok(Object {
            reference: None,
            kind,
            values: vec![Value::Null; kind.fields.len()],
        })
    }

    /// Its handle, if it was read from a model.
    pub fn reference(&self) -> Option<AnyRef> {
        self.reference
    }

    /// The name of its most specific entity; of several, joined with `+` in alphabetical order.
    pub fn type_name(&self) -> &'static str {
        &self.kind.name
    }

    /// Whether it is a `T`, subtypes included.
    pub fn is<T: Entity>(&self) -> bool {
        Registry::linked()
            .arm
            .entity(T::NAME)
            .is_some_and(|entity| self.kind.is(entity))
    }

    /// Its attributes, in the order of their declaration.
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = (&'static str, &Value)> {
        self.kind
            .fields
            .iter()
            .map(|field| field.def.name)
            .zip(&self.values)
    }

    /// The value of an attribute; `None` if its type has no such attribute.
    pub fn get(&self, attribute: &str) -> Option<&Value> {
        self.attributes()
            .find(|(name, _)| *name == attribute)
            .map(|(_, value)| value)
    }

    /// Sets an attribute. A whole number does for a real one, and a string for an enumeration's item.
    ///
    /// # Errors
    ///
    /// If its type has no such attribute. The value is checked when the object enters a model.
    pub fn set(&mut self, attribute: &str, value: impl Into<Value>) -> Result<(), Error> {
        let at = self.position(attribute)?;
        self.values[at] = coerce(value.into(), self.kind.fields[at].def.ty);
        Ok(())
    }

    #[doc(hidden)]
    pub fn attribute_type(&self, attribute: &str) -> Result<TypeRef, Error> {
        Ok(self.kind.fields[self.position(attribute)?].def.ty)
    }

    fn position(&self, attribute: &str) -> Result<usize, Error> {
        self.attributes()
            .position(|(name, _)| name == attribute)
            .ok_or_else(|| {
                let known = self.attributes().map(|(name, _)| name);
                Error::unknown_name(
                    format_args!("{} has no attribute `{attribute}`", self.kind.name),
                    attribute,
                    known,
                )
            })
    }

    pub(crate) fn of<T: Entity>(typed: &T) -> Result<Self, Error> {
        let registry = Registry::linked();
        let mut object = Object::new(T::NAME)?;
        if registry.arm[object.kind.leaves[0]].def.origin.order() != T::DEF.origin.order() {
            let message = format!(
                "two linked crates declare {}; see `Registry::problems`",
                T::NAME
            );
            return Err(Error::new(ErrorKind::WrongType, message));
        }
        object.assign(typed)?;
        Ok(object)
    }

    /// Takes the values of `T`'s attributes, and keeps those of its subtypes.
    pub(crate) fn assign<T: Entity>(&mut self, typed: &T) -> Result<(), Error> {
        for (at, value) in self.positions::<T>()?.zip(typed.to_values()) {
            self.values[at] = value;
        }
        Ok(())
    }

    pub(crate) fn into_typed<T: Entity>(mut self, model: &Model) -> Result<T, Error> {
        let values = self
            .positions::<T>()?
            .map(|at| std::mem::take(&mut self.values[at]))
            .collect();
        T::from_values(values, model).map_err(|at| {
            let attribute = T::DEF
                .attributes
                .get(at)
                .map_or("an attribute", |attribute| attribute.name);
            Error::new(
                ErrorKind::Incomplete,
                format!("{self} has no valid value for {attribute}"),
            )
        })
    }

    /// Where each of `T`'s attributes is among the values.
    fn positions<T: Entity>(&self) -> Result<impl Iterator<Item = usize> + use<T>, Error> {
        let registry = Registry::linked();
        let (entity, kind) = (registry.arm_entity(T::NAME)?, self.kind);
        if !kind.is(entity) {
            return Err(Error::new(
                ErrorKind::WrongType,
                format!("{self} is no {}", T::NAME),
            ));
        }
        Ok(registry.arm[entity]
            .fields
            .iter()
            .filter_map(move |&attribute| kind.position(attribute)))
    }
}

/// Prints as `Certification #12`.
impl fmt::Display for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.kind.name)?;
        self.reference
            .map_or(Ok(()), |reference| write!(f, " {reference}"))
    }
}

impl fmt::Debug for Object {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(&self.to_string());
        for (name, value) in self.attributes() {
            fields.field(name, value);
        }
        fields.finish()
    }
}

fn coerce(value: Value, ty: TypeRef) -> Value {
    match (value, ty.underlying()) {
        (Value::Integer(integer), TypeRef::Real | TypeRef::Number) => Value::Real(integer as f64),
        (
            Value::String(item) | Value::Enumeration(item),
            TypeRef::Named(TypeDef {
                kind: TypeKind::Enumeration(_),
                ..
            }),
        ) => Value::Enumeration(item.to_ascii_lowercase()),
        (Value::List(members), TypeRef::Aggregate(_, member)) => Value::List(
            members
                .into_iter()
                .map(|value| coerce(value, *member))
                .collect(),
        ),
        (Value::Typed(name, value), TypeRef::Named(select)) => {
            match Registry::linked().arm.typed_member(select, &name) {
                Some(member) => Value::Typed(
                    member.name.to_owned(),
                    Box::new(coerce(*value, TypeRef::Named(member))),
                ),
                None => Value::Typed(name, value),
            }
        }
        (value, _) => value,
    }
}
