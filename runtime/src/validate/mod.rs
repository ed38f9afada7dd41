//! Checks instances and objects against the linked modules: a whole file, or what an edit writes.

mod cycles;
mod file;
mod finding;
mod implied;
mod instance;
mod object;
mod protocol;
mod unique;

use std::hash::Hash;

use finding::Check;
pub use finding::{Finding, Report, Severity};
pub(crate) use object::{depends_on_users, edit_faults, user_faults};
pub(crate) use protocol::refusal;
pub(crate) use unique::duplicates_of;

use crate::part21::Slot;
use crate::registry::{Dictionary, EntityId};
use crate::schema::{Aggregate, AggregateKind, Context, RuleDef, TypeDef};
use crate::{Model, Value};

/// What an instance breaks that an edit must not add. Our own advice refuses nothing.
pub(crate) fn written_faults(model: &Model, slot: Slot) -> Vec<Finding> {
    let store = &model.store;
    let mut faults = Vec::new();
    if let Ok(record) = store.exchange.record(slot) {
        let shape = &store.exchange.shapes()[store.exchange.shape_of(slot).0 as usize];
        instance::ShapeCheck::new(store, shape, store.layout(slot)).run(
            model,
            slot,
            &record,
            &mut faults,
        );
    }
    faults.retain(|fault| fault.severity == Severity::Error || !fault.is_labelled);
    faults
}

fn rule_fault(rule: &RuleDef, context: Context<'_>) -> Option<Finding> {
    let message = (rule.check)(context).err()?;
    let severity = if rule.warning {
        Severity::Warning
    } else {
        Severity::Error
    };
    Some(Finding {
        severity,
        ..Finding::labelled(rule.full_label(), message)
    })
}

/// The rules of a named type. The value is worked out only if it has any.
fn type_rule_faults(
    model: &Model,
    dictionary: &Dictionary,
    def: &TypeDef,
    value: impl FnOnce() -> Option<Value>,
    faults: &mut Vec<Finding>,
) {
    let Some(rules) = dictionary
        .named(def.name)
        .map(|info| &info.rules)
        .filter(|rules| !rules.is_empty())
    else {
        return;
    };
    if let Some(value) = value() {
        faults.extend(
            rules
                .iter()
                .filter_map(|rule| rule_fault(rule, Context::Value(model, &value))),
        );
    }
}

/// ONEOF, and ABSTRACT if these are all the entities that the thing is.
fn subtype_faults(
    dictionary: &Dictionary,
    entities: &[EntityId],
    is_complete: bool,
) -> Vec<Finding> {
    let mut faults = Vec::new();
    for &entity in entities {
        let info = &dictionary[entity];
        let has_subtype = || {
            entities
                .iter()
                .any(|&other| other != entity && dictionary.is(other, entity))
        };
        if is_complete && info.def.is_abstract && !has_subtype() {
            faults.push(Check::Abstract.error(format!(
                "{} is abstract: only its subtypes have instances",
                info.def.name
            )));
        }
        for (label, group) in &info.one_of {
            let mut present = group.iter().filter(|name| {
                dictionary
                    .entity(name)
                    .is_some_and(|subtype| entities.contains(&subtype))
            });
            if let (Some(first), Some(second)) = (present.next(), present.next()) {
                faults.push(Finding::labelled(
                    label.clone(),
                    format!("it is both {first} and {second}, which exclude each other"),
                ));
            }
        }
    }
    faults
}

/// What an aggregate breaks as a whole: its bounds, and a SET's ban on repeats.
fn aggregate_faults<T: PartialEq, K: Hash + Eq>(
    bounds: Aggregate,
    members: &[T],
    key: impl Fn(&T) -> Option<K>,
    describe: impl Fn(&T) -> String,
) -> Vec<(Check, String)> {
    let mut faults = Vec::new();
    if !bounds.admits(members.len()) {
        let problem = format!("is a {bounds}, but has {} members", members.len());
        faults.push((Check::Bounds, problem));
    }
    if bounds.kind == AggregateKind::Set
        && let Some(repeat) = first_repeat(members, key)
    {
        let problem = format!("is a SET, but holds {} twice", describe(repeat));
        faults.push((Check::SetRepeat, problem));
    }
    faults
}

/// The first member that equals an earlier one. Those with keys are compared by them first.
fn first_repeat<T: PartialEq, K: Hash + Eq>(
    members: &[T],
    key: impl Fn(&T) -> Option<K>,
) -> Option<&T> {
    const SHORT: usize = 16;
    let mut keys = rustc_hash::FxHashSet::default();
    let repeats = |(at, member): &(usize, &T)| {
        let is_new = members.len() > SHORT && key(member).is_some_and(|key| keys.insert(key));
        // Members with no key are compared with their near neighbours only, to stay linear.
        let earlier = if key(member).is_some() {
            &members[..*at]
        } else {
            &members[at.saturating_sub(4096)..*at]
        };
        !is_new && earlier.contains(member)
    };
    members
        .iter()
        .enumerate()
        .find(repeats)
        .map(|(_, member)| member)
}

/// Text from a file, cut to what fits in a sentence.
fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(120) {
        text.truncate(end);
        text.push('…');
    }
    text
}
