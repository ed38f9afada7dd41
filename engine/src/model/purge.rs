//! Removing records with all that hangs from them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Model;
use crate::catalogue::{AggregateKind, Type};
use crate::part21::{Record, Slot, Value};
use crate::store::{Key, Position};
use crate::{Error, ErrorKind, Instance};

/// Whether a record says something by itself, so that it stays though nothing uses it any more.
pub(super) type Stands = for<'m> fn(Instance<'m>) -> bool;

impl Model {
    /// See [`Records::remove_with_dependents`](super::Records::remove_with_dependents). `before_change` is told of
    /// each record that stays and is about to lose members.
    pub(super) fn purge(
        &mut self,
        mut doomed: Vec<Slot>,
        keep: &FxHashSet<Slot>,
        stands: Stands,
        before_change: &mut dyn FnMut(&Model, Slot),
    ) -> Result<(), Error> {
        let (mut gone, mut released) = (FxHashSet::default(), Vec::new());
        // A list lets go of all its removed members at once, however many they are.
        while !doomed.is_empty() {
            let mut holders = FxHashSet::default();
            for slot in doomed.drain(..) {
                if !self.store.exchange.is_live(slot) {
                    continue;
                }
                self.refuse_to_purge(slot, keep)?;
                holders.extend(self.store.all_users(slot));
                released.extend(self.targets_of(slot));
                gone.insert(self.store.exchange.number(slot));
                self.store.remove(slot);
            }
            let mut holders = Vec::from_iter(holders);
            holders.sort_unstable();
            for holder in holders {
                if !self.store.exchange.is_live(holder) {
                    continue;
                }
                match self.without(holder, &gone)? {
                    Some(record) => {
                        before_change(self, holder);
                        self.store.rewrite(holder, record)?;
                    }
                    None => doomed.push(holder),
                }
            }
        }
        self.sweep(released, keep, stands);
        Ok(())
    }

    fn refuse_to_purge(&self, slot: Slot, keep: &FxHashSet<Slot>) -> Result<(), Error> {
        let reason = if self
            .store
            .exchange
            .is_anchored(self.store.exchange.number(slot))
        {
            "the file's ANCHOR section offers it to other files"
        } else if self.store.layout(slot).is_opaque {
            "no schema says what it is"
        } else if keep.contains(&slot) {
            "it is to stay"
        } else {
            return Ok(());
        };
        let record = self.reader().handle(slot, &[]);
        let message = format!(
            "{} would have to go too, but {reason}",
            self.describe(record)
        );
        Err(Error::new(ErrorKind::InUse, message).used_by(vec![record]))
    }

    /// A record with the removed ones taken out of its sets, if it can do without them.
    fn without(&self, holder: Slot, gone: &FxHashSet<u64>) -> Result<Option<Record>, Error> {
        let mut record = self.store.exchange.record(holder)?.into_owned();
        let fewest = self.fewest_members(holder);
        let is_gone = |value: &Value| {
            let mut is_gone = false;
            Key::each(value, false, &mut |Key(number)| {
                is_gone |= gone.contains(&number)
            });
            is_gone
        };
        for (part, values) in record.parts.iter_mut().enumerate() {
            for (index, value) in values.iter_mut().enumerate().filter(|(_, it)| is_gone(it)) {
                let (Value::List(members), Some(&fewest)) =
                    (value, fewest.get(&Position { part, index }))
                else {
                    return Ok(None);
                };
                members.retain(|member| !is_gone(member));
                if members.len() < fewest {
                    return Ok(None);
                }
            }
        }
        Ok(Some(record))
    }

    /// The lower bound of each parameter of a record that is a SET or a BAG.
    fn fewest_members(&self, slot: Slot) -> FxHashMap<Position, usize> {
        let attributes = self.record_attributes(slot).into_iter();
        let bounds = attributes.filter_map(|attribute| match attribute.ty {
            Type::Aggregate(bounds, _)
                if matches!(bounds.kind, AggregateKind::Set | AggregateKind::Bag) =>
            {
                Some((attribute.position, bounds.fewest()))
            }
            _ => None,
        });
        bounds.collect()
    }

    /// Removes those of the records that nothing uses, and then what only they did.
    pub(super) fn sweep(
        &mut self,
        mut candidates: Vec<Slot>,
        keep: &FxHashSet<Slot>,
        stands: Stands,
    ) {
        while let Some(slot) = candidates.pop() {
            let exchange = &self.store.exchange;
            if exchange.is_live(slot)
                && !keep.contains(&slot)
                && !exchange.is_anchored(exchange.number(slot))
                && self.store.all_users(slot).next().is_none()
                && !stands(Instance::new(self, slot))
            {
                candidates.extend(self.targets_of(slot));
                self.store.remove(slot);
            }
        }
    }

    fn targets_of(&self, slot: Slot) -> Vec<Slot> {
        let (exchange, mut targets) = (&self.store.exchange, Vec::new());
        exchange.for_each_reference(slot, |number| targets.extend(exchange.slot(number)));
        targets
    }
}
