//! Objects, references and values as JSON, written as they are read.

use std::fmt::Display;
use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::json;
use steparm::{AnyRef, MimRecord, MimValue, Model, Object, Value};

use crate::text::is_control;

/// Writes one value and a line end.
pub(crate) fn line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut *out,
        TerminalSafe,
    ))?;
    out.write_all(b"\n")
}

/// Escapes the control characters that JSON allows in a string but a terminal would obey.
struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        mut text: &str,
    ) -> io::Result<()> {
        while let Some((at, c)) = text.char_indices().find(|&(_, c)| is_control(c)) {
            write!(out, "{}\\u{:04x}", &text[..at], u32::from(c))?;
            text = &text[at + c.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}

/// Anything displayed, as a string.
pub(crate) struct Text<T>(pub(crate) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// `{"ref":"#7","type":"Person"}`, with the MIM keyword where no linked module maps the instance.
pub(crate) struct Reference<'a>(pub(crate) &'a Model, pub(crate) AnyRef);

impl Serialize for Reference<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Reference(model, reference) = *self;
        let type_name = model.type_name(reference);
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("ref", &Text(reference))?;
        map.serialize_entry("type", &type_name)?;
        if type_name.is_none() {
            map.serialize_entry("mim", &model.keyword(reference))?;
        }
        map.end()
    }
}

/// `{"ref":..,"type":..,"attributes":{..}}`.
pub(crate) struct Line<'a>(pub(crate) &'a Model, pub(crate) &'a Object);

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Line(model, object) = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("ref", &object.reference().map(Text))?;
        map.serialize_entry("type", &object.type_name())?;
        map.serialize_entry("attributes", &Attributes(model, object))?;
        map.end()
    }
}

struct Attributes<'a>(&'a Model, &'a Object);

impl Serialize for Attributes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Attributes(model, object) = *self;
        serializer.collect_map(
            object
                .attributes()
                .map(|(name, value)| (name, Json(model, value))),
        )
    }
}

struct Json<'a>(&'a Model, &'a Value);

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Json(model, value) = *self;
        match value {
            Value::Boolean(value) => serializer.serialize_bool(*value),
            Value::Unknown => serializer.serialize_str("unknown"),
            Value::Binary(bits) => serializer.collect_str(bits),
            Value::Integer(value) => serializer.serialize_i64(*value),
            Value::Real(value) => serializer.serialize_f64(*value),
            Value::String(text) | Value::Enumeration(text) => serializer.serialize_str(text),
            Value::Ref(reference) => Reference(model, *reference).serialize(serializer),
            Value::List(members) => {
                serializer.collect_seq(members.iter().map(|member| Json(model, member)))
            }
            Value::Typed(name, value) => {
                let mut map = serializer.serialize_map(None)?;
                map.serialize_entry("type", name)?;
                map.serialize_entry("value", &Json(model, value))?;
                map.end()
            }
            _ => serializer.serialize_none(),
        }
    }
}

/// `{"ref":..,"mim":..,"record":{..}}`.
pub(crate) struct RecordLine<'a>(pub(crate) &'a Model, pub(crate) &'a MimRecord);

impl Serialize for RecordLine<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Parameters<'a>(&'a Model, &'a MimRecord);
        impl Serialize for Parameters<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let attributes = self.1.attributes();
                serializer
                    .collect_map(attributes.map(|(name, value)| (name, parameter(self.0, value))))
            }
        }
        let RecordLine(model, record) = *self;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("ref", &Text(record.reference()))?;
        map.serialize_entry("mim", record.keyword())?;
        map.serialize_entry("record", &Parameters(model, record))?;
        map.end()
    }
}

/// A value of a record. One that a subtype derives is `null`, like none.
pub(crate) fn parameter(model: &Model, value: &MimValue) -> serde_json::Value {
    match value {
        MimValue::Integer(number) => json!(number),
        MimValue::Real(number) => json!(number),
        MimValue::String(text) | MimValue::Binary(text) => json!(text),
        MimValue::Enumeration(item) => match item.as_str() {
            "T" | "F" => json!(item == "T"),
            "U" => json!("unknown"),
            _ => json!(item.to_ascii_lowercase()),
        },
        MimValue::Ref(_) => {
            let keyword = model
                .resolve(&value.to_string())
                .ok()
                .and_then(|it| model.keyword(it));
            json!({ "ref": value.to_string(), "mim": keyword })
        }
        MimValue::List(members) => members
            .iter()
            .map(|member| parameter(model, member))
            .collect(),
        MimValue::Typed(name, value) => {
            json!({ "type": name.to_ascii_lowercase(), "value": parameter(model, value) })
        }
        MimValue::Unset | MimValue::Derived => serde_json::Value::Null,
        kept_as_written => json!(kept_as_written.to_string()),
    }
}
