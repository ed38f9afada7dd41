//! Fills the attributes that a write has left unset.
//!
//! A new `product` has no `frame_of_reference`, which no ARM attribute gives. The default
//! `product.frame_of_reference[i] -> product_context` finds or makes a context, and if it makes one,
//! the next round fills that one's attributes.

use super::goal::Goal;
use super::helpers::default_key;
use super::routes::{Fitness, fitness};
use super::writer::Writer;
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, Kind, Ops};
use crate::schema::Level;
use crate::store::Savepoint;
use crate::{Error, Registry};

/// Defaults may make helpers that need defaults. A module could declare them in a circle.
const MOST_DEFAULTED: usize = 100_000;

/// Fills the instances that have gained attributes `since`, with the defaults of this kind of object.
pub(super) fn fill(
    writer: &mut Writer<'_>,
    kind: &Kind,
    mut since: Savepoint,
) -> Result<(), Error> {
    if writer.model.level() == Level::Arm {
        return Ok(());
    }
    writer.defaulting = true;
    let mut done = 0;
    loop {
        let shaped = writer.model.store.shaped_since(since);
        since = writer.model.store.savepoint();
        done += shaped.len();
        if shaped.is_empty() || done > MOST_DEFAULTED {
            return Ok(());
        }
        for slot in shaped {
            let parameters = writer.model.store.layout(slot).parameters.iter();
            for attribute in Vec::from_iter(parameters.map(|parameter| parameter.attribute)) {
                fill_attribute(writer, kind, slot, attribute)?;
            }
        }
    }
}

fn fill_attribute(
    writer: &mut Writer<'_>,
    kind: &Kind,
    slot: Slot,
    attribute: AttrId,
) -> Result<(), Error> {
    let store = &writer.model.store;
    if store.value(slot, attribute).as_deref() != Some(&Value::Unset) {
        return Ok(());
    }
    if writer.model.protocol_derives(slot, attribute) {
        return writer.model.store.set(slot, attribute, Value::Derived);
    }
    let applies = |ops: &&Ops| {
        default_key(ops) == Some(attribute)
            && fitness(writer.walker(), slot, ops) == Some(Fitness::AsItIs)
    };
    // A subtype's own come first.
    let plans = kind
        .entities
        .iter()
        .rev()
        .map(|&entity| Registry::linked().plan(entity));
    match plans.flat_map(|plan| plan.defaults()).find(applies) {
        Some(ops) if !store.dictionary[attribute].def.optional => {
            writer.satisfy(slot, &[Goal::exists(ops)])
        }
        _ => writer
            .model
            .store
            .set(slot, attribute, writer.nothing(attribute)),
    }
}
