//! From the JSON of a record's attribute to a parameter of its MIM type.

use serde_json::{Map, Value as Json};
use steparm::{AnyRef, MimValue, Model};
use steparm_runtime::catalogue::{Choices, Declaration, Definition, Protocol, Type};

use super::edits::mismatch;
use super::values::{self, Resolve};
use crate::failure::Failure;
use crate::json;

/// Sets these attributes of a record.
pub(super) fn update(
    model: &mut Model,
    reference: AnyRef,
    attributes: &Map<String, Json>,
    resolve: impl Fn(&Model, &str, Option<&str>) -> Result<Option<AnyRef>, Failure>,
) -> Result<(), Failure> {
    let mut record = model.mim_record(reference)?;
    let converter = Converter {
        model,
        resolve: &|name, ty| resolve(model, name, ty),
    };
    for (name, json) in attributes {
        let ty = record.attribute_type(name)?;
        let old = record.get(name).unwrap_or(&MimValue::Unset);
        // A line of `show --records` applies as it is, with the values that JSON cannot tell apart.
        if *json != json::parameter(model, old) {
            let value = converter.convert(json, ty, old);
            record.set(
                name,
                value.map_err(|failure| failure.at(format_args!("attribute `{name}`")))?,
            )?;
        }
    }
    Ok(model.update_mim_record(reference, |old| {
        *old = record;
        Ok(())
    })?)
}

/// A `mim` beside a number guards against a wrong number.
pub(super) fn check_keyword(
    model: &Model,
    reference: AnyRef,
    claimed: &str,
) -> Result<(), Failure> {
    let keyword = model.keyword(reference).unwrap_or_default();
    let is_a = || {
        model
            .instance(reference)
            .is_some_and(|it| claimed.split('+').all(|name| it.is_named(name)))
    };
    match keyword.eq_ignore_ascii_case(claimed) || is_a() {
        true => Ok(()),
        false => Err(Failure::new(format_args!(
            "{reference} is a {keyword}, not a {claimed}"
        ))),
    }
}

struct Converter<'a> {
    model: &'a Model,
    resolve: &'a Resolve<'a>,
}

impl Converter<'_> {
    /// `old` is the value that it replaces.
    fn convert(&self, json: &Json, ty: &Type, old: &MimValue) -> Result<MimValue, Failure> {
        let expect =
            |value: Option<MimValue>, expected| value.ok_or_else(|| mismatch(expected, json));
        let truth = json
            .as_bool()
            .map(|truth| item(if truth { "T" } else { "F" }));
        match ty {
            _ if json.is_null() => Ok(MimValue::Unset),
            Type::String(_) => expect(
                json.as_str().map(|text| MimValue::String(text.into())),
                "a string",
            ),
            Type::Binary(_) => expect(
                json.as_str()
                    .map(|digits| MimValue::Binary(digits.to_ascii_uppercase())),
                "hexadecimal digits",
            ),
            Type::Integer => expect(
                values::whole_number(json).map(MimValue::Integer),
                "a whole number",
            ),
            Type::Real | Type::Number => expect(json.as_f64().map(MimValue::Real), "a number"),
            Type::Boolean => expect(truth, "true or false"),
            Type::Logical if json == "unknown" => Ok(item("U")),
            Type::Logical => expect(truth, r#"true, false or "unknown""#),
            Type::Aggregate(_, member) => self.list(json, member),
            Type::Named(name) => match self.model.mim_type(name) {
                None => self.reference(json),
                Some(Definition::Defined(beneath)) => self.convert(json, &beneath, old),
                Some(Definition::Enumeration(items)) => self.enumeration(json, name, items),
                Some(Definition::Select(_)) => self.select(json, old),
            },
            Type::Generic => self.untyped(json, old),
        }
    }

    fn list(&self, json: &Json, member: &Type) -> Result<MimValue, Failure> {
        let members = json.as_array().ok_or_else(|| mismatch("an array", json))?;
        let members = members
            .iter()
            .map(|json| self.convert(json, member, &MimValue::Unset));
        members.collect::<Result<_, _>>().map(MimValue::List)
    }

    fn reference(&self, json: &Json) -> Result<MimValue, Failure> {
        let target = values::reference(json, self.resolve)?.as_reference();
        let number =
            target.and_then(|target| target.to_string()[1..].split('/').next()?.parse().ok());
        number
            .map(MimValue::Ref)
            .ok_or_else(|| Failure::new("the object is not added yet"))
    }

    /// An item that only another protocol has is written, with a warning.
    fn enumeration(
        &self,
        json: &Json,
        name: &str,
        mut items: Choices,
    ) -> Result<MimValue, Failure> {
        if let Some(Declaration::Type(any)) = Protocol::AnyMim.declaration(name)
            && let Definition::Enumeration(more) = any.definition
            && json
                .as_str()
                .is_some_and(|text| more.names.contains(&text.to_ascii_lowercase()))
        {
            items = more;
        }
        let items: Vec<_> = items.names.iter().map(String::as_str).collect();
        Ok(item(
            values::enumeration(json, &items)?
                .as_str()
                .unwrap_or_default(),
        ))
    }

    /// A bare value keeps the name of the old one's type.
    fn select(&self, json: &Json, old: &MimValue) -> Result<MimValue, Failure> {
        let (name, value) = match (
            json.get("type").and_then(Json::as_str),
            json.get("value"),
            old,
        ) {
            _ if json.get("ref").is_some() => return self.reference(json),
            (Some(name), Some(value), _) => (name, value),
            (_, _, MimValue::Typed(name, _)) if !json.is_object() => (name.as_str(), json),
            _ => {
                return Err(mismatch(
                    r##"{"ref":"#12"}, or {"type":..,"value":..}"##,
                    json,
                ));
            }
        };
        let ty = match self.model.mim_type(name) {
            Some(Definition::Select(_)) | None => {
                return Err(Failure::new(format_args!(
                    "`{name}` is no defined type or enumeration"
                )));
            }
            Some(_) => Type::Named(name.to_owned()),
        };
        let value = self.convert(value, &ty, &MimValue::Unset)?;
        Ok(MimValue::Typed(name.to_ascii_uppercase(), Box::new(value)))
    }

    /// With no schema, the JSON and the old value tell the type.
    fn untyped(&self, json: &Json, old: &MimValue) -> Result<MimValue, Failure> {
        let ty = match (json, old) {
            (Json::String(text), MimValue::Enumeration(_)) => {
                return Ok(item(if text == "unknown" { "U" } else { text }));
            }
            (Json::String(_), _) => Type::String(None),
            (Json::Bool(_), _) => Type::Boolean,
            (Json::Number(number), _) if number.is_i64() && !matches!(old, MimValue::Real(_)) => {
                Type::Integer
            }
            (Json::Number(_), _) => Type::Real,
            (Json::Array(_), _) => return self.list(json, &Type::Generic),
            _ => match (json.get("type").and_then(Json::as_str), json.get("value")) {
                (Some(name), Some(value)) => {
                    let value = self.convert(value, &Type::Generic, &MimValue::Unset)?;
                    return Ok(MimValue::Typed(name.to_ascii_uppercase(), Box::new(value)));
                }
                _ => return self.reference(json),
            },
        };
        self.convert(json, &ty, old)
    }
}

fn item(name: &str) -> MimValue {
    MimValue::Enumeration(name.to_ascii_uppercase())
}
