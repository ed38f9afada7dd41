//! How a new style says which occurrences it is for.

use steparm_assembly_profile::internals::{Usage, new_shape};
use steparm_assembly_profile::shape;
use steparm_runtime::Records;
use steparm_runtime::prelude::*;

use crate::contexts::designated;
use crate::plan::Route;
use crate::records::{
    context_dependent_over_riding_styled_item, mapped_item, presentation_style_by_context,
    product_definition_relationship as relationship, representation,
    specified_higher_usage_occurrence as higher, text,
};

/// The name of a representation that is there only to be a context. It goes with its last style.
const CONTEXT: &str = "style context";

#[derive(Clone)]
pub(crate) enum Form {
    /// A `presentation_style_by_context`, with a representation of the usage. Open CASCADE reads this.
    ByContext(AnyRef),
    /// A `context_dependent_over_riding_styled_item`, with the sites of the usages or else such a
    /// representation.
    Override(Vec<AnyRef>),
}

/// The form that Open CASCADE reads, where it is valid. `must_override` asks for the other.
pub(crate) fn form(
    records: &mut Records<'_>,
    route: &Route,
    space: AnyRef,
    must_override: bool,
) -> Result<Form, Error> {
    let by_sites = route.sites.clone().map(Form::Override);
    if let Some(form) = by_sites
        .clone()
        .filter(|_| route.is_mapped || must_override)
    {
        return Ok(form);
    }
    let Some(owner) = owner(records, &route.usages)? else {
        let message = "the occurrence has no placement for a style to name";
        return by_sites.ok_or_else(|| Error::new(ErrorKind::Unmappable, message));
    };
    let is_context = |&shape: &Instance<'_>| {
        shape::owners(shape).next().is_none()
            && !shape
                .targets(representation::items)
                .iter()
                .any(|item| item.is::<mapped_item>())
    };
    let known = shape::representations(records.view(owner)?)
        .into_iter()
        .find(is_context);
    let context = match known.map(Instance::reference) {
        Some(known) => known,
        None => new_shape(records, owner, CONTEXT, space)?,
    };
    if route.sites.is_some() {
        return Ok(Form::ByContext(context));
    }
    // Open CASCADE gives up on a file with a style by context for a usage that has no placement. AP214
    // wants an item beside the representation.
    let items = records.view(context)?.targets(representation::items);
    let item = items.first().map(|item| item.reference());
    Ok(Form::Override([context].into_iter().chain(item).collect()))
}

/// The usage, or the first of a chain of higher usages, that stands for a run. Only one chain may
/// start with two given usages, so there is none if another does.
fn owner(records: &mut Records<'_>, usages: &[AnyRef]) -> Result<Option<AnyRef>, Error> {
    let run = Usage::path(records.model(), usages)?;
    let [first, second, ..] = run[..] else {
        return Ok(usages.first().copied());
    };
    let mut chains = second.record.users(higher::next_usage).into_iter();
    if let Some(known) =
        chains.find(|chain| chain.target(higher::upper_usage) == Some(first.record))
    {
        let is_only = known.users(higher::upper_usage).len() <= usize::from(run.len() > 2);
        return Ok((is_only && designated(known) == Some(run)).then(|| known.reference()));
    }
    let top = MimValue::Ref(first.parent.number());
    let steps: Vec<_> = run[1..]
        .iter()
        .map(|usage| [usage.record, usage.child].map(Instance::number))
        .collect();
    let mut chain = vec![usages[0]];
    for [next, child] in steps {
        let upper = records.refer(chain[chain.len() - 1])?;
        chain.push(records.create::<higher>([
            (
                relationship::id,
                text(&format!("{upper}/#{next}").replace('#', "")),
            ),
            (relationship::description, text("")),
            (relationship::relating_product_definition, top.clone()),
            (
                relationship::related_product_definition,
                MimValue::Ref(child),
            ),
            (higher::upper_usage, upper),
            (higher::next_usage, MimValue::Ref(next)),
        ])?);
    }
    Ok(chain.get(1).copied())
}

/// Removes the representation that [`form`] made, and its higher usages, if no style has it any more.
pub(crate) fn remove_if_unused(records: &mut Records<'_>, context: AnyRef) -> Result<(), Error> {
    let is_spare = |shape: &Instance<'_>| {
        shape.string(representation::name).as_deref() == Some(CONTEXT)
            && [
                presentation_style_by_context::style_context,
                context_dependent_over_riding_styled_item::style_context,
            ]
            .into_iter()
            .all(|context| shape.users(context).is_empty())
    };
    let Some(shape) = records.view(context).ok().filter(is_spare) else {
        return Ok(());
    };
    let owners: Vec<_> = steparm_assembly_profile::internals::Sites::described_by(shape).collect();
    let usages = owners.iter().copied().filter_map(designated).flatten();
    let kept: Vec<_> = usages.map(|usage| usage.record.reference()).collect();
    let chains = owners
        .into_iter()
        .filter(|owner| owner.is::<higher>() && shape::representations(*owner) == [shape]);
    let doomed: Vec<_> = chains.map(Instance::reference).chain([context]).collect();
    records.remove_with_dependents(doomed, kept)
}
