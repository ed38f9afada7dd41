//! The checks that records and objects share.

use std::hash::Hash;

use super::finding::{Check, Finding, Severity};
use crate::registry::Dictionary;
use crate::schema::{Aggregate, AggregateKind, Context, RuleDef, TypeDef};
use crate::{Model, Value};

pub(super) fn rule_fault(rule: &RuleDef, context: Context<'_>) -> Option<Finding> {
    let message = rule.verdict(context)?.err()?;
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
pub(super) fn type_rule_faults(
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

/// What an aggregate breaks as a whole: its bounds, and any ban on repeats.
pub(super) fn aggregate_faults<T: PartialEq, K: Hash + Eq>(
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
    if bounds.bans_repeats()
        && let Some(repeat) = first_repeat(members, key)
    {
        let problem = match bounds.kind {
            AggregateKind::Set => format!("is a SET, but holds {} twice", describe(repeat)),
            _ => format!("is OF UNIQUE members, but holds {} twice", describe(repeat)),
        };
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
pub(super) fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(120) {
        text.truncate(end);
        text.push('…');
    }
    text
}
