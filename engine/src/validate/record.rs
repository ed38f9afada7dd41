//! Checks single records: for a whole file, and for what an edit writes.

use super::finding::{Check, Finding, Severity};
use super::shared::rule_fault;
use super::structure::{Judge, Standard};
use crate::catalogue::Protocol;
use crate::part21::Slot;
use crate::schema::{AttributeName, Context, Level, RuleDef};
use crate::{Instance, Model};

/// ISO 10303-21, 6.4.3.5: the most bytes that a string takes in a file, with its apostrophes.
const LONGEST_STRING: usize = 32_769;

/// The rules of the MIM entities that a record is.
pub(super) fn rule_faults(
    model: &Model,
    slot: Slot,
    wanted: impl Fn(&RuleDef) -> bool,
    faults: &mut Vec<Finding>,
) {
    let (dictionary, layout) = (model.store.dictionary, model.store.layout(slot));
    let entities = layout
        .entities
        .iter()
        .filter(|_| dictionary.level == Level::Mim);
    for rule in entities
        .flat_map(|&entity| &dictionary[entity].rules)
        .filter(|rule| wanted(rule))
    {
        let entity = rule.target_name();
        let at = |name| layout.position(dictionary.attribute(AttributeName { entity, name })?);
        let fault = rule_fault(rule, Context::Instance(Instance::new(model, slot)));
        faults.extend(fault.map(|fault| Finding {
            at: rule.on.and_then(at),
            ..fault
        }));
    }
}

pub(super) fn long_string(model: &Model, slot: Slot) -> Option<Finding> {
    let length = model.store.exchange.string_over(slot, LONGEST_STRING)?;
    let message =
        format!("a string takes {length} bytes, and ISO 10303-21 allows {LONGEST_STRING}");
    Some(Check::Schema.warning(message))
}

/// What records break that an edit must not add. Our own advice refuses nothing.
pub(crate) fn written_faults(
    model: &Model,
    standard: Standard<'_>,
    slots: impl IntoIterator<Item = Slot>,
) -> Vec<Finding> {
    let (exchange, judge) = (&model.store.exchange, Judge::new(model, standard));
    let mut faults = Vec::new();
    for slot in slots {
        let Ok(record) = exchange.record(slot) else {
            continue;
        };
        let first = faults.len();
        judge.record(exchange.shape_of(slot), &record, &mut faults);
        if !faults[first..].iter().any(Finding::is_malformed) {
            rule_faults(model, slot, |_| true, &mut faults);
        }
    }
    faults.retain(|fault| {
        fault.rule != Check::Schema.name()
            && (fault.severity == Severity::Error || !fault.is_labelled)
    });
    faults
}

/// Why a protocol does not admit these records, where it admitted them as the file had them.
pub(crate) fn refusals<'m>(
    model: &'m Model,
    (protocol, is_whole): (Protocol, bool),
    slots: impl IntoIterator<Item = Slot> + 'm,
) -> impl Iterator<Item = (Slot, Finding)> + 'm {
    let exchange = &model.store.exchange;
    let judge = Judge::new(model, Standard::Published(protocol, is_whole));
    slots.into_iter().filter_map(move |slot| {
        let (mut faults, mut known) = (Vec::new(), Vec::new());
        judge.record(
            exchange.shape_of(slot),
            &*exchange.record(slot).ok()?,
            &mut faults,
        );
        if let Some((shape, record)) = (!faults.is_empty())
            .then(|| exchange.original_record(slot))
            .flatten()
        {
            judge.record(shape, &record, &mut known);
        }
        let is_new = |fault: &&Finding| !known.iter().any(|it| it.is_same_fault(fault));
        Some((slot, faults.iter().find(is_new)?.foreign_to(protocol)))
    })
}

impl Model {
    /// A warning for each instance written since the file was opened that its schema does not admit.
    pub fn schema_warnings(&self) -> Vec<Finding> {
        let edited = || {
            self.edited
                .iter()
                .copied()
                .filter(|&slot| self.store.exchange.is_live(slot))
        };
        let protocol =
            Protocol::of_schemas(&self.header().schemas).filter(|_| self.level() == Level::Mim);
        let refused = protocol
            .into_iter()
            .flat_map(|protocol| refusals(self, protocol, edited()));
        let long = edited().filter_map(|slot| Some((slot, long_string(self, slot)?)));
        let located = refused.chain(long).map(|(slot, fault)| Finding {
            reference: Some(self.reader().handle(slot, &[])),
            line: self
                .store
                .exchange
                .location(slot)
                .map(|location| location.line),
            ..fault
        });
        located.collect()
    }
}
