//! Which end a limit is: the name of one of its qualifiers, as an item of the enumeration.

use steparm_runtime::prelude::*;

use crate::mim::{qualified_representation_item, type_qualifier};

fn end_of(qualifier: Instance<'_>) -> Option<String> {
    let name = qualifier.string(type_qualifier::name);
    name.filter(|name| name == "minimum" || name == "maximum")
}

pub(crate) fn read(limit: Instance<'_>) -> Value {
    let qualifiers = limit.targets(qualified_representation_item::qualifiers);
    let end = qualifiers.into_iter().find_map(end_of);
    end.map_or(Value::Null, Value::Enumeration)
}

pub(crate) fn write(limit: &mut InstanceMut<'_>, end: &Value, _: &Object) -> Result<bool, Error> {
    let Value::Enumeration(end) = end else {
        return Ok(false);
    };
    let others = limit
        .view()
        .targets(qualified_representation_item::qualifiers)
        .into_iter();
    let others = others.filter(|&other| end_of(other).is_none());
    let mut qualifiers = Vec::from_iter(others.map(|other| MimValue::Ref(other.number())));
    qualifiers.push(
        limit.create::<type_qualifier>([(type_qualifier::name, MimValue::String(end.clone()))])?,
    );
    limit.set(
        qualified_representation_item::qualifiers,
        MimValue::List(qualifiers),
    )?;
    Ok(true)
}
