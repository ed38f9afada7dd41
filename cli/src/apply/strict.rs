//! JSON in which no object has a key twice. `serde_json` would keep the last value without a word.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value as Json};

pub(super) struct Strict(pub(super) Json);

impl<'de> Deserialize<'de> for Strict {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Builder).map(Strict)
    }
}

struct Builder;

macro_rules! scalars {
    ($($visit:ident: $type:ty),*) => {$(
        fn $visit<E>(self, value: $type) -> Result<Json, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Builder {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Json, A::Error> {
        let mut members = Vec::new();
        while let Some(Strict(member)) = source.next_element()? {
            members.push(member);
        }
        Ok(Json::Array(members))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Json, A::Error> {
        /// More attributes than any entity has. The bound keeps a huge object from taking long.
        const COMPARED: usize = 100;
        let mut keys = Map::new();
        while let Some(key) = source.next_key::<String>()? {
            // Names of attributes ignore case.
            let mut earlier = keys.keys().take(COMPARED);
            if keys.contains_key(&key) || earlier.any(|other| other.eq_ignore_ascii_case(&key)) {
                return Err(Error::custom(format_args!("the key `{key}` is repeated")));
            }
            keys.insert(key, source.next_value::<Strict>()?.0);
        }
        Ok(Json::Object(keys))
    }
}
