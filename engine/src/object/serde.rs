//! Handles and objects in serde's data model. A handle is its text, as `"#12"`.

use serde::de::Error as _;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{AnyRef, Facet, ModelId, Object, Ref, Value};
use crate::Registry;
use crate::part21::Slot;

impl Serialize for AnyRef {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The handle is of no model, since its text does not say which. It prints as it was read, so
/// [`Model::resolve`](crate::Model::resolve) can make one that is.
impl<'de> Deserialize<'de> for AnyRef {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        detached(&text).ok_or_else(|| {
            D::Error::custom(format!("`{text}` is no reference; one looks like #12"))
        })
    }
}

fn detached(text: &str) -> Option<AnyRef> {
    let registry = Registry::linked();
    let mut parts = text.strip_prefix('#')?.split('/');
    let number: u64 = parts.next()?.parse().ok()?;
    let facet = match parts
        .next()
        .map(|suffix| (suffix, registry.arm.keyword(suffix)))
    {
        None => Facet::Unmapped,
        Some((_, Some(entity))) => Facet::Object(registry.kind(entity).family),
        Some((attribute, None)) => {
            let mut fields = registry
                .arm
                .ids()
                .flat_map(|entity| registry.plan(entity).fields);
            let position = parts
                .next()
                .map_or(Some(0), |position| position.parse().ok())?;
            Facet::Derived(
                fields.find(|field| field.def.name == attribute)?.id,
                position,
            )
        }
    };
    Some(AnyRef {
        number,
        model: ModelId::DETACHED,
        slot: Slot(0),
        facet,
        secondary: true,
    })
}

impl<T> Serialize for Ref<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.any().serialize(serializer)
    }
}

/// As for [`AnyRef`], the handle is of no model.
impl<'de, T> Deserialize<'de> for Ref<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        AnyRef::deserialize(deserializer).map(Ref::unchecked)
    }
}

/// A typed value is a map of `type` and `value`.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Null => serializer.serialize_none(),
            Value::Boolean(truth) => truth.serialize(serializer),
            Value::Unknown => "unknown".serialize(serializer),
            Value::Binary(bits) => serializer.collect_str(bits),
            Value::Integer(number) => number.serialize(serializer),
            Value::Real(number) => number.serialize(serializer),
            Value::String(text) | Value::Enumeration(text) => text.serialize(serializer),
            Value::Ref(reference) => reference.serialize(serializer),
            Value::List(members) => members.serialize(serializer),
            Value::Typed(name, value) => {
                let mut map = serializer.serialize_map(Some(2))?;
                map.serialize_entry("type", name)?;
                map.serialize_entry("value", value)?;
                map.end()
            }
            Value::Derived(object) => object.serialize(serializer),
        }
    }
}

/// A map of `ref`, `type` and `attributes`.
impl Serialize for Object {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Attributes<'a>(&'a Object);
        impl Serialize for Attributes<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_map(self.0.attributes())
            }
        }
        let mut map = serializer.serialize_map(Some(3))?;
        map.serialize_entry("ref", &self.reference)?;
        map.serialize_entry("type", self.type_name())?;
        map.serialize_entry("attributes", &Attributes(self))?;
        map.end()
    }
}
