//! Hides and shows styled elements, layers and representations.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_runtime::Records;
use steparm_runtime::prelude::*;

use crate::records::{
    context_dependent_over_riding_styled_item, invisibility, over_riding_styled_item,
    presentation_layer_assignment as layer, presentation_style_by_context, refs, representation,
    styled_item,
};
use crate::routes;
use crate::styles::{hidden_layers, hiders};

/// The name of the representation that holds the styles which only hide or show. They are no valid
/// items of the usual container.
pub(crate) const BLANKS: &str = "visibility";

pub(crate) fn hide(
    records: &mut Records<'_>,
    listed: impl Iterator<Item = AnyRef>,
) -> Result<(), Error> {
    let mut seen = FxHashSet::default();
    let mut items = Vec::new();
    for record in listed.filter(|&record| seen.insert(record)) {
        let record = records.view(record)?;
        items.extend(
            hiders(record)
                .next()
                .is_none()
                .then(|| MimValue::Ref(record.number())),
        );
    }
    if !items.is_empty() {
        records.create::<invisibility>([(invisibility::invisible_items, MimValue::List(items))])?;
    }
    Ok(())
}

/// Shows these, and nothing else.
pub(crate) fn show(records: &mut Records<'_>, shown: &[AnyRef]) -> Result<(), Error> {
    let (mut layers, mut containers) = (
        BTreeMap::<_, FxHashSet<_>>::new(),
        BTreeMap::<_, FxHashSet<_>>::new(),
    );
    for &record in shown {
        let view = records.view(record)?;
        for layer in hidden_layers(view) {
            layers.entry(layer.reference()).or_default().insert(record);
        }
        for container in view
            .users(representation::items)
            .into_iter()
            .filter(|_| view.is::<styled_item>())
        {
            containers
                .entry(container.reference())
                .or_default()
                .insert(record);
        }
        unlist(records, record)?;
    }
    for (hidden, members) in layers {
        leave_layer(records, hidden, &members)?;
    }
    for (container, members) in containers {
        let view = records.view(container)?;
        if view.string(representation::name).as_deref() == Some(BLANKS) {
            remove_blanks(records, members)?;
        } else if hiders(view).next().is_some() && holds_only(view, representation::items, &members)
        {
            unlist(records, container)?;
        }
    }
    Ok(())
}

fn holds_only(holder: Instance<'_>, attribute: MimAttribute, members: &FxHashSet<AnyRef>) -> bool {
    (holder.targets(attribute).iter()).all(|member| members.contains(&member.reference()))
}

fn unlist(records: &mut Records<'_>, record: AnyRef) -> Result<(), Error> {
    for hider in refs(hiders(records.view(record)?)) {
        if records.remove_member(hider, invisibility::invisible_items, record)? == 0 {
            records.remove_with_dependents([hider], [])?;
        }
    }
    Ok(())
}

/// A hidden layer is shown if it has nothing else. Otherwise its members move to a layer that is
/// shown and has the same name, so that they are still on the layer that they were.
fn leave_layer(
    records: &mut Records<'_>,
    hidden: AnyRef,
    members: &FxHashSet<AnyRef>,
) -> Result<(), Error> {
    let view = records.view(hidden)?;
    if holds_only(view, layer::assigned_items, members) {
        return unlist(records, hidden);
    }
    let label =
        |layer: Instance<'_>| [layer::name, layer::description].map(|text| layer.value(text));
    let mut layers = records.model().instances::<layer>();
    let twin = layers.find(|&other| hiders(other).next().is_none() && label(other) == label(view));
    drop(layers);
    let twin = match twin.map(Instance::reference) {
        Some(twin) => twin,
        None => {
            let twin = records.copy(hidden)?;
            records.set(twin, layer::assigned_items, MimValue::List(Vec::new()))?;
            twin
        }
    };
    let mut members = Vec::from_iter(members.iter().copied());
    members.sort();
    for member in members {
        records.remove_member(hidden, layer::assigned_items, member)?;
        records.add_member(twin, layer::assigned_items, member)?;
    }
    Ok(())
}

/// Removes styles that were there only to hide, so that hiding and showing leaves the file as it was.
fn remove_blanks(records: &mut Records<'_>, blanks: FxHashSet<AnyRef>) -> Result<(), Error> {
    let (mut doomed, mut contexts) = (Vec::new(), FxHashMap::default());
    for blank in blanks {
        let view = records.view(blank)?;
        if !view.is_shared()
            && view
                .users(over_riding_styled_item::over_ridden_style)
                .is_empty()
        {
            let assignments = view.targets(styled_item::styles).into_iter();
            let own = assignments
                .filter_map(|own| own.target(presentation_style_by_context::style_context))
                .chain(view.targets(context_dependent_over_riding_styled_item::style_context));
            contexts.extend(own.map(|context| (context.number(), context.reference())));
            doomed.push(blank);
        }
    }
    records.remove_with_dependents(doomed, [])?;
    (contexts.into_values()).try_for_each(|context| routes::remove_if_unused(records, context))
}
