//! Writes the symbol of a font, a marker or a terminator, which the MIM makes a `mapped_item`.
//!
//! The ARM has no source for its origin and target. Both are the symbol's first placement, or its
//! first item, so the symbol stays where it is.

use steparm_runtime::prelude::*;
use steparm_runtime::{InstanceMut, Object, Value};

use crate::mim::{mapped_item, placement, representation, representation_map};

/// The row before this one reads it.
pub fn read(_: Instance<'_>) -> Value {
    Value::Null
}

/// Maps the symbol onto itself.
pub fn write(user: &mut InstanceMut<'_>, symbol: &Value, _: &Object) -> Result<bool, Error> {
    let Some(symbol) = symbol.as_reference() else {
        return Ok(false);
    };
    let items = user
        .view()
        .model()
        .instance(symbol)
        .map(|shape| shape.targets(representation::items))
        .unwrap_or_default();
    let origin = items
        .iter()
        .find(|item| item.is::<placement>())
        .or(items.first());
    let Some(origin) = origin.map(|origin| origin.reference()) else {
        return Ok(false);
    };
    let (symbol, origin) = (user.refer(symbol)?, user.refer(origin)?);
    let map = user.create::<representation_map>([
        (representation_map::mapping_origin, origin.clone()),
        (representation_map::mapped_representation, symbol),
    ])?;
    user.set(mapped_item::mapping_source, map)?;
    user.set(mapped_item::mapping_target, origin)?;
    Ok(true)
}
