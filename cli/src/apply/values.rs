//! From the JSON of an attribute to a value of its declared type.

use serde_json::{Map, Value as Json};
use steparm::{AnyRef, Binary, Object, Registry, Value};
use steparm_runtime::schema::{TypeDef, TypeKind, TypeRef};

use super::edits::{mismatch, unknown_key};
use crate::failure::Failure;
use crate::text::suggestion;

/// Finds the object that a `ref` names, given the `type` beside it. `None` is an object still to come.
pub(super) type Resolve<'a> = dyn Fn(&str, Option<&str>) -> Result<Option<AnyRef>, Failure> + 'a;

/// Sets these attributes. A reference to an object still to come is left out.
pub(super) fn set(
    object: &mut Object,
    attributes: &Map<String, Json>,
    resolve: &Resolve<'_>,
) -> Result<(), Failure> {
    for (name, json) in attributes {
        let ty = object.attribute_type(name)?;
        let value = convert(json, ty, resolve)
            .map_err(|failure| failure.at(format_args!("attribute `{name}`")))?;
        object.set(name, value)?;
    }
    Ok(())
}

/// Every `ref` in an attribute.
pub(super) fn each_reference<'a>(json: &'a Json, visit: &mut impl FnMut(&'a str)) {
    match json {
        Json::Array(members) => members
            .iter()
            .for_each(|member| each_reference(member, visit)),
        Json::Object(keys) => match (keys.get("ref"), keys.get("value")) {
            (Some(Json::String(reference)), _) => visit(reference),
            (_, Some(value)) => each_reference(value, visit),
            _ => {}
        },
        _ => {}
    }
}

fn convert(json: &Json, ty: TypeRef, resolve: &Resolve<'_>) -> Result<Value, Failure> {
    let expect = |value: Option<Value>, expected| value.ok_or_else(|| mismatch(expected, json));
    match ty {
        _ if json.is_null() => Ok(Value::Null),
        TypeRef::String => expect(json.as_str().map(Value::from), "a string"),
        TypeRef::Integer => expect(whole_number(json).map(Value::from), "a whole number"),
        TypeRef::Real | TypeRef::Number => expect(json.as_f64().map(Value::from), "a number"),
        TypeRef::Boolean => expect(json.as_bool().map(Value::from), "true or false"),
        TypeRef::Logical if json == "unknown" => Ok(Value::Unknown),
        TypeRef::Logical => expect(
            json.as_bool().map(Value::from),
            r#"true, false or "unknown""#,
        ),
        TypeRef::Binary => expect(
            json.as_str().and_then(bits).map(Value::from),
            "a string of 0 and 1",
        ),
        TypeRef::Entity(_) => reference(json, resolve),
        TypeRef::Aggregate(_, member_type) => {
            let members = json.as_array().ok_or_else(|| mismatch("an array", json))?;
            let mut values = Vec::with_capacity(members.len());
            for member in members {
                let value = convert(member, *member_type, resolve)?;
                if member.is_null() || !value.is_null() {
                    values.push(value);
                }
            }
            Ok(Value::List(values))
        }
        TypeRef::Named(def) => match &def.kind {
            TypeKind::Defined(underlying) => convert(json, *underlying, resolve),
            TypeKind::Enumeration(_) => enumeration(json, Registry::linked().items(def)),
            TypeKind::Select(_) => select(json, def, resolve),
        },
    }
}

fn bits(text: &str) -> Option<Binary> {
    let bits = text.chars().map(|digit| Some(digit.to_digit(2)? == 1));
    bits.collect::<Option<_>>().map(Binary)
}

/// Takes `2027.0` too, which is how some programs write every number.
pub(super) fn whole_number(json: &Json) -> Option<i64> {
    const LARGEST_EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    let is_whole = |real: &f64| real.fract() == 0.0 && real.abs() < LARGEST_EXACT;
    json.as_i64()
        .or_else(|| json.as_f64().filter(is_whole).map(|real| real as i64))
}

pub(super) fn reference(json: &Json, resolve: &Resolve<'_>) -> Result<Value, Failure> {
    let Some(Json::String(name)) = json.get("ref") else {
        let example = json.as_str().unwrap_or("#12");
        return Err(mismatch(
            &format!(r#"a reference such as {{"ref":"{example}"}}"#),
            json,
        ));
    };
    only_keys(json, &["ref", "type", "mim"])?;
    let type_name = match json.get("type") {
        None | Some(Json::Null) => None,
        Some(Json::String(name)) => Some(name.as_str()),
        Some(other) => return Err(mismatch("a string", other).at("`type`")),
    };
    Ok(resolve(name, type_name)?.map_or(Value::Null, Value::Ref))
}

pub(super) fn enumeration(json: &Json, items: &[&str]) -> Result<Value, Failure> {
    let text = json.as_str().unwrap_or_default();
    match items.iter().find(|item| item.eq_ignore_ascii_case(text)) {
        Some(item) => Ok(Value::Enumeration((*item).to_owned())),
        None => {
            let failure = mismatch(&format!("one of \"{}\"", items.join("\", \"")), json);
            Err(Failure::new(format_args!(
                "{failure}{}",
                suggestion(text, items.iter().copied())
            )))
        }
    }
}

/// A reference, or `{"type":..,"value":..}` for a member that is no entity.
fn select(json: &Json, def: &'static TypeDef, resolve: &Resolve<'_>) -> Result<Value, Failure> {
    if json.get("ref").is_some() {
        return reference(json, resolve);
    }
    let members = value_members(def);
    let Some(first) = members.first() else {
        return reference(json, resolve);
    };
    let (Some(Json::String(name)), Some(value)) = (json.get("type"), json.get("value")) else {
        let example = format!(
            r#"a member of {} such as {{"type":"{}","value":..}}"#,
            def.name, first.name
        );
        return Err(mismatch(&example, json));
    };
    only_keys(json, &["type", "value"])?;
    let Some(member) = members
        .iter()
        .find(|member| member.name.eq_ignore_ascii_case(name))
    else {
        let nearest = suggestion(name, members.iter().map(|member| member.name));
        return Err(Failure::new(format_args!(
            "`{name}` is not a member of {}{nearest}",
            def.name
        )));
    };
    let value = convert(value, TypeRef::Named(member), resolve)?;
    Ok(Value::Typed(member.name.to_owned(), Box::new(value)))
}

/// The members that are not entities, through nested selects.
fn value_members(select: &'static TypeDef) -> Vec<&'static TypeDef> {
    let mut types = vec![select];
    let mut next = 0;
    while let Some(&def) = types.get(next) {
        next += 1;
        if let TypeKind::Select(_) = def.kind {
            for member in Registry::linked().members(def) {
                if let TypeRef::Named(member) = *member
                    && types.iter().all(|seen| seen.name != member.name)
                {
                    types.push(member);
                }
            }
        }
    }
    types.retain(|def| !matches!(def.kind, TypeKind::Select(_)));
    types
}

fn only_keys(json: &Json, known: &[&str]) -> Result<(), Failure> {
    let mut keys = json.as_object().into_iter().flat_map(Map::keys);
    keys.find(|key| !known.contains(&key.as_str()))
        .map_or(Ok(()), |key| Err(unknown_key(key, known)))
}
