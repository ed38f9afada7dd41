//! Writes the extent of a model. A path cannot, as the helper must be in the model's own context.

use steparm_runtime::prelude::*;
use steparm_runtime::{ErrorKind, InstanceMut, MimValue, Object, Value};

use crate::mim::{
    self, representation, representation_item, representation_relationship,
    value_representation_item,
};

const ASSOCIATION: &str = "model extent association";

/// The row before this one reads it.
pub(crate) fn read(_: Instance<'_>) -> Value {
    Value::Null
}

pub(crate) fn write(
    shape: &mut InstanceMut<'_>,
    extent: &Value,
    object: &Object,
) -> Result<bool, Error> {
    let view = shape.view();
    let context = object
        .get("context_of_items")
        .and_then(Value::as_reference)
        .and_then(|context| view.model().instance(context));
    let context = context
        .filter(|context| context.is::<mim::global_unit_assigned_context>())
        .map(|context| context.reference());
    let links = view.users(representation_relationship::rep_1).into_iter();
    let links = links.filter(|link| {
        link.string(representation_relationship::name).as_deref() == Some(ASSOCIATION)
    });
    let (this, old) = (
        view.reference(),
        links.map(|link| link.reference()).collect::<Vec<_>>(),
    );
    for link in old {
        shape.discard(link)?;
    }
    let Some(extent) = extent.as_real() else {
        return Ok(true);
    };
    let context = context.ok_or_else(|| {
        Error::new(
            ErrorKind::Unmappable,
            "a model_extent needs a coordinate space with units",
        )
    })?;

    let text = |text: &str| MimValue::String(text.into());
    let (this, context) = (shape.refer(this)?, shape.refer(context)?);
    let item = shape.create::<value_representation_item>([
        (representation_item::name, text("model extent value")),
        (
            value_representation_item::value_component,
            MimValue::Typed("LENGTH_MEASURE".into(), Box::new(MimValue::Real(extent))),
        ),
    ])?;
    let holder = shape.create::<representation>([
        (representation::name, text("model extent representation")),
        (representation::items, MimValue::List(vec![item])),
        (representation::context_of_items, context),
    ])?;
    shape.create::<representation_relationship>([
        (representation_relationship::name, text(ASSOCIATION)),
        (representation_relationship::rep_1, this),
        (representation_relationship::rep_2, holder),
    ])?;
    Ok(true)
}
