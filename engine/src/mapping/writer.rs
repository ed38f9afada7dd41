//! The state of one write, and the changes to single attributes that it comes down to.
//!
//! To put `#9` in the place of `#7` in `items = (#5,#7)`, [`Writer::exchange`] writes `(#5,#9)`. To
//! clear the one attribute of a subtype, it takes that subtype off the instance.

use rustc_hash::{FxHashMap, FxHashSet};

use super::helpers::Helpers;
use super::walk::Walker;
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, EntityId};
use crate::schema::Index;
use crate::{Error, Model};

pub(super) struct Writer<'m> {
    pub model: &'m mut Model,
    /// The object's instance.
    pub subject: Slot,
    /// The entities that it, and each helper that is edited in place, must stay.
    pub needed: FxHashMap<Slot, Vec<EntityId>>,
    /// The helpers that the object had before.
    pub helpers: &'m Helpers,
    /// Filling defaults, for which a subtype of the target does as well.
    pub defaulting: bool,
}

impl<'m> Writer<'m> {
    pub fn new(
        model: &'m mut Model,
        subject: Slot,
        entities: Vec<EntityId>,
        helpers: &'m Helpers,
    ) -> Self {
        Writer {
            model,
            subject,
            needed: FxHashMap::from_iter([(subject, entities)]),
            helpers,
            defaulting: false,
        }
    }

    pub fn walker(&self) -> Walker<'_> {
        Walker::new(&self.model.store)
    }

    /// Puts `new` in the place of `old`. Other members of an aggregate stay where they are.
    pub fn exchange(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        index: Index,
        old: &[Value],
        new: Vec<Value>,
    ) -> Result<(), Error> {
        let store = &self.model.store;
        let def = store.dictionary[attribute].def;
        let value = match index {
            Index::Whole => new.into_iter().next(),
            _ => {
                let current = store.value(slot, attribute).unwrap_or_default();
                let list = spliced(super::walk::list(&current, index).to_vec(), index, old, new);
                let may_be_empty = def
                    .ty
                    .aggregate()
                    .is_some_and(|bounds| bounds.fewest() == 0);
                let stays = !list.is_empty()
                    || may_be_empty
                    || !def.optional && !self.is_spare(slot, attribute);
                stays.then(|| match index {
                    Index::Inside(name, _) => {
                        Value::Typed(name.to_ascii_uppercase(), Box::new(Value::List(list)))
                    }
                    _ => Value::List(list),
                })
            }
        };
        match value {
            Some(value) => self.model.store.set(slot, attribute, value),
            None => self.clear(slot, attribute),
        }
    }

    /// Whether the attribute is of a subtype that the instance need not be.
    fn is_spare(&self, slot: Slot, attribute: AttrId) -> bool {
        self.can_shed(slot, self.model.store.dictionary[attribute].owner)
    }

    fn can_shed(&self, slot: Slot, entity: EntityId) -> bool {
        let store = &self.model.store;
        let (layout, mim) = (store.layout(slot), store.dictionary);
        let is_needed = self
            .needed
            .get(&slot)
            .is_none_or(|all| all.is_empty() || all.iter().any(|&it| mim.is(it, entity)));
        let has_subtype = layout
            .entities
            .iter()
            .any(|&it| it != entity && mim.is(it, entity));
        layout.is(entity) && layout.is_declared && !is_needed && !has_subtype
    }

    /// Takes the value off an attribute, and with it the subtypes that were there only to hold it.
    fn clear(&mut self, slot: Slot, attribute: AttrId) -> Result<(), Error> {
        let (mim, nothing) = (self.model.store.dictionary, self.nothing(attribute));
        let owner = mim[attribute].owner;
        let cannot_stay = nothing == Value::Unset && !mim[attribute].def.optional;
        let had_value = self
            .model
            .store
            .value(slot, attribute)
            .is_some_and(|it| *it != nothing);
        self.model.store.set(slot, attribute, nothing)?;
        for &entity in mim[owner].ancestors.iter().rev().filter(|_| had_value) {
            if self.can_shed(slot, entity)
                && (cannot_stay && entity == owner || self.is_idle(slot, entity))
            {
                self.model.store.retype(slot, &[], &[entity])?;
            }
        }
        Ok(())
    }

    /// Whether an edit made the instance this entity, and none of that entity's attributes has a value.
    fn is_idle(&self, slot: Slot, entity: EntityId) -> bool {
        let store = &self.model.store;
        let original = store.exchange.original_record(slot);
        let is_blank = |&own: &AttrId| {
            store
                .value(slot, own)
                .is_none_or(|it| *it == self.nothing(own))
        };
        original.is_none_or(|(shape, _)| !store.layout_of(shape).is(entity))
            && store.dictionary[entity].own.iter().all(is_blank)
    }

    pub fn nothing(&self, attribute: AttrId) -> Value {
        self.model.nothing(attribute)
    }
}

fn spliced(mut list: Vec<Value>, index: Index, old: &[Value], new: Vec<Value>) -> Vec<Value> {
    if let Some(nth) = index.nth() {
        let start = nth.saturating_sub(1).min(list.len());
        drop(list.splice(start..nth.min(list.len()).max(start), new));
        return list;
    }
    let number_of = |value: &Value| match value {
        Value::Ref(number) => Some(*number),
        _ => None,
    };
    let old_references: FxHashSet<_> = old.iter().filter_map(number_of).collect();
    let is_old = |member: &Value| {
        number_of(member).map_or_else(
            || old.contains(member),
            |number| old_references.contains(&number),
        )
    };
    let start = list.iter().position(is_old).unwrap_or(list.len());
    list.retain(|member| !is_old(member));
    drop(list.splice(start..start, new));
    list
}
