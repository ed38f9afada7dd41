//! A marker that is a value of `marker_type`, and so has no instance.

use steparm_runtime::prelude::*;
use steparm_runtime::{InstanceMut, MimValue, Object, Value};

use crate::PredefinedMarker;
use crate::mim::point_style;

pub(crate) fn read(style: Instance<'_>) -> Value {
    match style.value(point_style::marker) {
        // The untyped form is invalid, but real.
        MimValue::Typed(..) | MimValue::Enumeration(_) => Value::derived(PredefinedMarker {}),
        _ => Value::Null,
    }
}

/// Copies the value from the style that the marker was read from.
pub(crate) fn write(
    style: &mut InstanceMut<'_>,
    marker: &Value,
    _: &Object,
) -> Result<bool, Error> {
    let owner = marker
        .as_reference()
        .and_then(|marker| style.view().model().instance(marker));
    let value = match owner.map(|owner| owner.value(point_style::marker)) {
        Some(typed @ MimValue::Typed(..)) => typed,
        Some(bare @ MimValue::Enumeration(_)) => {
            MimValue::Typed("MARKER_TYPE".into(), Box::new(bare))
        }
        _ => return Ok(false),
    };
    style.set(point_style::marker, value)?;
    Ok(true)
}
