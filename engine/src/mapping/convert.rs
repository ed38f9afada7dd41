//! From a parameter of a record to the value of an ARM attribute.
//!
//! `LENGTH_MEASURE(2.)` is `Real(2.0)` for a REAL, and `Typed("length_measure", ..)` for a select.

use crate::registry::Dictionary;
use crate::schema::{TypeDef, TypeKind, TypeRef};
use crate::{Binary, Value, part21};

pub(super) fn admits_reference(ty: TypeRef) -> bool {
    matches!(
        ty.underlying(),
        TypeRef::Entity(_)
            | TypeRef::Named(TypeDef {
                kind: TypeKind::Select(_),
                ..
            })
    )
}

/// A parameter as a value of a type of the dictionary, if it can be taken for one.
pub(crate) fn to_arm(
    value: &part21::Value,
    ty: TypeRef,
    dictionary: &Dictionary,
    refer: &dyn Fn(&part21::Value) -> Option<Value>,
) -> Option<Value> {
    use part21::Value as Raw;
    Some(match (value, ty.underlying()) {
        (Raw::Ref(_), _) if admits_reference(ty) => refer(value)?,
        (
            Raw::Typed(name, inner),
            TypeRef::Named(
                select @ TypeDef {
                    kind: TypeKind::Select(_),
                    ..
                },
            ),
        ) => {
            let member = dictionary.typed_member(select, name)?;
            Value::Typed(
                member.name.to_owned(),
                Box::new(to_arm(inner, TypeRef::Named(member), dictionary, refer)?),
            )
        }
        (Raw::Typed(_, inner), _) => to_arm(inner, ty, dictionary, refer)?,
        (Raw::String(text), TypeRef::String) => Value::String(text.clone()),
        (Raw::Enumeration(item), TypeRef::String) => Value::String(item.to_ascii_lowercase()),
        (Raw::Integer(number), TypeRef::Integer) => Value::Integer(*number),
        (Raw::Real(number), TypeRef::Integer) if number.fract() == 0.0 && number.abs() < 1e15 => {
            Value::Integer(*number as i64)
        }
        (Raw::Integer(number), TypeRef::Real | TypeRef::Number) => Value::Real(*number as f64),
        (Raw::Real(number), TypeRef::Real | TypeRef::Number) => Value::Real(*number),
        (Raw::Enumeration(item), TypeRef::Logical) if item == "U" => Value::Unknown,
        (Raw::Binary(digits), TypeRef::Binary) => Value::Binary(Binary::from_digits(digits)?),
        (Raw::Enumeration(item), TypeRef::Boolean | TypeRef::Logical)
            if item == "T" || item == "F" =>
        {
            Value::Boolean(item == "T")
        }
        (
            Raw::Enumeration(item),
            TypeRef::Named(TypeDef {
                kind: TypeKind::Enumeration(_),
                ..
            }),
        ) => Value::Enumeration(item.to_ascii_lowercase()),
        (Raw::String(words), TypeRef::Named(def)) => {
            let item = words.to_ascii_lowercase().replace(' ', "_");
            (dictionary.items(def).contains(&&*item)).then_some(Value::Enumeration(item))?
        }
        (Raw::List(members), TypeRef::Aggregate(_, member)) => Value::List(
            members
                .iter()
                .filter_map(|value| to_arm(value, *member, dictionary, refer))
                .collect(),
        ),
        _ => return None,
    })
}
