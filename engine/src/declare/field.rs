//! The Rust types of attributes, and their conversions from and to untyped values.

use super::candidate::Candidate;
use super::declaration::Declaration;
use crate::schema::{TypeDef, TypeKind, TypeRef};
use crate::{Binary, Entity, Logical, MimEntity, Model, Ref, Value};

/// What an ARM attribute may hold, `Option` and `Vec` aside.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the type of an ARM attribute",
    label = "not an ARM type",
    note = "an attribute holds `String`, `i64`, `f64`, `bool`, `Logical`, `Binary`, or a select, enumeration or defined type of the ARM",
    note = "an entity is held by reference, as `Ref<{Self}>`"
)]
pub trait Field: Sized {
    /// Its type in EXPRESS.
    const TYPE: TypeRef;

    /// Its type as a member of a defined aggregate, which a select may hold in turn.
    const MEMBER_TYPE: TypeRef = Self::TYPE;

    /// The entity of a `Ref`.
    const TARGET: Option<Declaration> = None;

    /// `from_value` as a pointer. The function's own type would repeat the error about a wrong `Self`
    /// wherever it is passed.
    const READ: fn(Value, &Model) -> Option<Self> = Self::from_value;

    /// `to_value`, likewise.
    const WRITE: fn(&Self) -> Value = Self::to_value;

    /// `None` if the value is of another type.
    fn from_value(value: Value, model: &Model) -> Option<Self>;

    /// The value of an attribute of this type.
    fn to_value(&self) -> Value;

    /// The candidate, if a select should take it as this member.
    fn from_member(candidate: Candidate<'_>) -> Option<Self> {
        let (value, model) = candidate.of_type(Self::TYPE.name()?)?;
        Self::from_value(value.clone(), model)
    }

    /// The value of a select that holds this member.
    fn to_member(&self) -> Value {
        match Self::TYPE {
            TypeRef::Named(TypeDef {
                name,
                kind: TypeKind::Defined(_) | TypeKind::Enumeration(_),
                ..
            }) => Value::Typed((*name).to_owned(), Box::new(self.to_value())),
            _ => self.to_value(),
        }
    }
}

/// What a MIM attribute may hold, `Option` and `Vec` aside.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the type of a MIM attribute",
    label = "not a MIM type",
    note = "an attribute holds `String`, `i64`, `f64`, `bool`, `Logical`, `Binary`, or a select, enumeration or defined type of the MIM",
    note = "an entity is held by reference, as `Ref<{Self}>`"
)]
pub trait MimField {
    /// Its type in EXPRESS.
    const TYPE: TypeRef;

    /// Its type as a member of a defined aggregate, which a select may hold in turn.
    const MEMBER_TYPE: TypeRef = Self::TYPE;

    /// The entity of a `Ref`.
    const TARGET: Option<Declaration> = None;
}

macro_rules! simple_types {
    ($($rust:ty => $express:ident, $read:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Field for $rust {
            const TYPE: TypeRef = TypeRef::$express;

            fn from_value(value: Value, _: &Model) -> Option<Self> {
                $read(value)
            }

            fn to_value(&self) -> Value {
                self.clone().into()
            }
        }

        #[diagnostic::do_not_recommend]
        impl MimField for $rust {
            const TYPE: TypeRef = TypeRef::$express;
        }
    )*};
}

simple_types! {
    String => String, read_string;
    i64 => Integer, |value: Value| value.as_integer();
    f64 => Real, |value: Value| value.as_real();
    bool => Boolean, |value: Value| value.as_bool();
    Logical => Logical, read_logical;
    Binary => Binary, read_binary;
}

fn read_logical(value: Value) -> Option<Logical> {
    match value.plain() {
        Value::Unknown => Some(Logical::Unknown),
        other => other.as_bool().map(Logical::from),
    }
}

fn read_binary(value: Value) -> Option<Binary> {
    match value.plain() {
        Value::Binary(bits) => Some(bits.clone()),
        _ => None,
    }
}

/// A missing mandatory string reads as empty.
fn read_string(value: Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text),
        Value::Null => Some(String::new()),
        other => other.as_str().map(str::to_owned),
    }
}

impl<T: Entity> Field for Ref<T> {
    const TYPE: TypeRef = TypeRef::Entity(T::NAME);
    const TARGET: Option<Declaration> = Some(T::DECLARATION);

    fn from_value(value: Value, _: &Model) -> Option<Self> {
        value.as_reference().map(Ref::unchecked)
    }

    fn to_value(&self) -> Value {
        Value::Ref(self.any())
    }

    fn from_member(candidate: Candidate<'_>) -> Option<Self> {
        candidate.of_entity(T::NAME).map(Ref::unchecked)
    }
}

impl<T: MimEntity> MimField for Ref<T> {
    const TYPE: TypeRef = TypeRef::Entity(T::NAME);
    const TARGET: Option<Declaration> = Some(T::DECLARATION);
}

/// Stands for a type that a macro has refused, so that the checks pass over it.
pub const FAULTY_TYPE: TypeRef = TypeRef::Entity("");

/// The values of an object, handed to its fields in turn.
pub struct Fields<'m> {
    values: std::vec::IntoIter<Value>,
    model: &'m Model,
    taken: usize,
}

impl<'m> Fields<'m> {
    /// `values` are in the order of the fields.
    pub fn new(values: Vec<Value>, model: &'m Model) -> Self {
        Fields {
            values: values.into_iter(),
            model,
            taken: 0,
        }
    }

    /// The next field, or its position.
    pub fn read<T>(&mut self, read: impl Fn(Value, &Model) -> Option<T>) -> Result<T, usize> {
        self.taken += 1;
        read(self.values.next().unwrap_or_default(), self.model).ok_or(self.taken - 1)
    }
}

/// Reads an OPTIONAL attribute.
pub fn read_optional<T>(
    read: impl Fn(Value, &Model) -> Option<T>,
) -> impl Fn(Value, &Model) -> Option<Option<T>> {
    move |value, model| {
        if value.is_null() {
            Some(None)
        } else {
            read(value, model).map(Some)
        }
    }
}

/// Reads an aggregate, whatever its bounds. A missing one is empty.
pub fn read_list<T>(
    read: impl Fn(Value, &Model) -> Option<T>,
) -> impl Fn(Value, &Model) -> Option<Vec<T>> {
    move |value, model| {
        let mut members = Vec::new();
        for member in list_members(value)? {
            members.push(read(member, model)?);
        }
        Some(members)
    }
}

fn list_members(value: Value) -> Option<Vec<Value>> {
    match value {
        Value::List(members) => Some(members),
        Value::Null => Some(Vec::new()),
        other => other.as_list().map(<[Value]>::to_vec),
    }
}

/// Writes an OPTIONAL attribute.
pub fn write_optional<T>(write: impl Fn(&T) -> Value) -> impl Fn(&Option<T>) -> Value {
    move |value| value.as_ref().map_or(Value::Null, &write)
}

/// Writes an aggregate.
pub fn write_list<T>(write: impl Fn(&T) -> Value) -> impl Fn(&Vec<T>) -> Value {
    // A loop compiles much faster than `collect`, and there is a copy for each type of member.
    move |members| {
        let mut values = Vec::with_capacity(members.len());
        for member in members {
            values.push(write(member));
        }
        Value::List(values)
    }
}

/// The variant that the value names.
pub fn enumeration_item<T, const N: usize>(value: &Value, items: [(&str, T); N]) -> Option<T> {
    let wanted = value.as_str()?;
    items
        .into_iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(wanted))
        .map(|(_, variant)| variant)
}

/// The value of an enumeration's item.
pub fn enumeration_value(item: &str) -> Value {
    Value::Enumeration(item.to_owned())
}
