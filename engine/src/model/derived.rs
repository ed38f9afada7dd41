//! Inherited attributes that a subtype derives.

use super::Model;
use super::nesting::Nesting;
use crate::registry::Field;
use crate::schema::{Context, TypeDef, TypeKind, TypeRef};
use crate::validate;
use crate::{AnyRef, Error, Object, Value};

impl Model {
    /// The value of a field that is derived from the object's other values, if it can be worked out.
    pub(crate) fn derivation(&self, object: &Object, field: &Field) -> Option<Value> {
        let (derivation, _nesting) = (field.derivation?, Nesting::enter()?);
        // The function takes the whole struct, which has no form without a value for this field too.
        let mut whole = object.clone();
        for (field, value) in std::iter::zip(&object.kind.fields, &mut whole.values) {
            if field.derivation.is_some() && value.is_null() && !field.def.optional {
                *value = placeholder(field.def.ty);
            }
        }
        derivation.value(Context::Object(self, &whole))
    }

    /// Gives the derived fields of an object that is to be written their values.
    ///
    /// It is an error for one to have been given another value than that, than none, or than it had `before`.
    pub(super) fn derive_fields(
        &self,
        object: &mut Object,
        before: Option<&Object>,
    ) -> Result<(), Error> {
        for (position, field) in object.kind.fields.iter().enumerate() {
            let Some(derived) = self.derivation(object, field) else {
                continue;
            };
            let given = std::mem::replace(&mut object.values[position], derived);
            let is_blank = given.members().is_empty() || given.as_str() == Some("");
            let is_old = before.is_some_and(|before| before.values[position] == given);
            if !is_blank && !is_old && given != object.values[position] {
                let name = format!("{}.{}", object.kind.name, field.def.name);
                let derived = validate::describe(self, &object.values[position]);
                let message = format!(
                    "{name} is derived, and comes to {derived}; leave it empty or give it that value"
                );
                return Err(Error::violation(&name, message));
            }
        }
        Ok(())
    }
}

/// Some value of the type.
fn placeholder(ty: TypeRef) -> Value {
    match ty.underlying() {
        TypeRef::String => Value::String(String::new()),
        TypeRef::Integer | TypeRef::Real | TypeRef::Number => Value::Integer(0),
        TypeRef::Boolean | TypeRef::Logical => Value::Boolean(false),
        TypeRef::Binary => Value::Binary(Default::default()),
        TypeRef::Aggregate(..) => Value::List(Vec::new()),
        TypeRef::Named(
            def @ TypeDef {
                kind: TypeKind::Enumeration(_),
                ..
            },
        ) => Value::from(def.own_items().first().copied().unwrap_or_default()),
        TypeRef::Named(def) => match def.own_members().first() {
            Some(&member @ TypeRef::Named(named)) if !matches!(named.kind, TypeKind::Select(_)) => {
                Value::Typed(named.name.to_owned(), Box::new(placeholder(member)))
            }
            _ => Value::Ref(AnyRef::NOWHERE),
        },
        TypeRef::Entity(_) => Value::Ref(AnyRef::NOWHERE),
    }
}
