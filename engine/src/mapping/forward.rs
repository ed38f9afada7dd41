//! Helpers that an instance refers to, such as a role: edited if they are its alone, else swapped
//! for one that the file has, or a copy, or a new one.
//!
//! Two assignments share `#9=DATE_ROLE('release')`. Giving one the role 'expiry' leaves `#9` alone, and
//! points that assignment at a `DATE_ROLE('expiry')`.

use super::goal::{Goal, fans_out, one_value};
use super::walk::{At, members};
use super::writer::Writer;
use crate::Error;
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, EntityId, Op, split_head};
use crate::schema::Index;
use crate::store::{Key, Layout};

/// How many instances are tried for reuse before a new one is made.
const REUSE_ATTEMPTS: usize = 64;

impl Writer<'_> {
    /// The attribute leads to one helper, which must meet all the goals.
    pub fn helper(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        index: Index,
        goals: &[Goal],
    ) -> Result<(), Error> {
        let walker = self.walker();
        let value = walker.value(slot, attribute).unwrap_or_default();
        let suits = |&target: &Slot| {
            let types = |goal: &Goal| {
                split_head(goal.ops).0.iter().all(|op| {
                    matches!(op, Op::Any(_)) && index == Index::Whole
                        || walker.holds(At::Instance(target), std::slice::from_ref(op))
                })
            };
            let expected = |op: &Op| !matches!(*op, Op::Expect(entity) if !walker.store.layout(target).is(entity));
            goals
                .iter()
                .all(|goal| split_head(goal.ops).0.iter().all(expected))
                && (index == Index::Whole || goals.iter().all(types))
        };
        let current = members(&value, index)
            .iter()
            .filter_map(|member| walker.store.target(member))
            .find(suits);
        if current.is_some_and(|helper| {
            goals
                .iter()
                .all(|goal| !goal.changed || goal.is_met(walker, helper))
        }) {
            return Ok(());
        }
        let old: Vec<_> = current
            .iter()
            .map(|&helper| walker.store.reference_to(helper))
            .collect();
        if !goals.iter().any(Goal::is_positive)
            && (index != Index::Whole || walker.store.dictionary[attribute].def.optional)
        {
            return if old.is_empty() {
                Ok(())
            } else {
                self.exchange(slot, attribute, index, &old, Vec::new())
            };
        }
        let helper = match current {
            Some(helper) if !walker.store.is_shared(helper, slot) => {
                let entities = self.entities_for(self.target_entity(attribute), goals);
                self.needed.entry(helper).or_insert(entities);
                return self.satisfy(helper, goals);
            }
            _ => self.find_or_make(attribute, goals, current)?,
        };
        let new = vec![self.model.store.reference_to(helper)];
        self.exchange(slot, attribute, index, &old, new)
    }

    /// The attribute holds a helper for each value.
    pub fn helper_for_each(
        &mut self,
        slot: Slot,
        (attribute, index): (AttrId, Index),
        goal: &Goal,
        new: &[Value],
        old: &[Value],
    ) -> Result<(), Error> {
        let walker = self.walker();
        let helpers = walker.store.targets(slot, attribute).into_iter();
        let mut seen: Vec<_> = helpers
            .map(|helper| (helper, walker.ends(helper, goal.ops)))
            .collect();
        seen.retain(|(_, ends)| ends.iter().any(|end| old.contains(end)));
        let replaced: Vec<_> = seen
            .iter()
            .map(|&(helper, _)| walker.store.reference_to(helper))
            .collect();
        let mut members = Vec::new();
        for value in new {
            let helper = match seen.iter().position(|(_, ends)| ends.contains(value)) {
                Some(position) => seen.remove(position).0,
                None => self.make(attribute, &[one_value(goal, value)], None)?,
            };
            members.push(self.model.store.reference_to(helper));
        }
        self.exchange(slot, attribute, index, &replaced, members)
    }

    fn find_or_make(
        &mut self,
        attribute: AttrId,
        goals: &[Goal],
        template: Option<Slot>,
    ) -> Result<Slot, Error> {
        let entities = self.entities_for(self.target_entity(attribute), goals);
        match self.find(&entities, goals) {
            Some(found) => Ok(found),
            None => self.make(attribute, goals, template),
        }
    }

    /// A new helper for an attribute to refer to: a copy of the template, if there is one.
    fn make(
        &mut self,
        attribute: AttrId,
        goals: &[Goal],
        template: Option<Slot>,
    ) -> Result<Slot, Error> {
        let entities = self.entities_for(self.target_entity(attribute), goals);
        if entities.is_empty() {
            let name = self.model.store.dictionary[attribute].def.name;
            return Err(Error::unmappable(format!(
                "the mapping does not say what {name} refers to"
            )));
        }
        let helper = match template {
            Some(template) => self.model.store.copy(template)?,
            None => self.model.store.create(&entities)?,
        };
        self.satisfy(helper, &all_changed(goals))?;
        Ok(helper)
    }

    fn target_entity(&self, attribute: AttrId) -> Option<EntityId> {
        let dictionary = self.model.store.dictionary;
        dictionary.entity(dictionary[attribute].def.ty.member().name()?)
    }

    /// The most specific entities that an instance must be to meet the goals.
    pub fn entities_for(&self, declared: Option<EntityId>, goals: &[Goal]) -> Vec<EntityId> {
        let mut entities: Vec<_> = declared.into_iter().collect();
        for goal in goals {
            goal.open(self.walker(), None, &mut entities, &mut Vec::new());
            entities.extend(split_head(goal.ops).0.iter().filter_map(|op| {
                if let Op::Expect(entity) = op {
                    Some(*entity)
                } else {
                    None
                }
            }));
        }
        self.model.store.dictionary.leaves(&entities)
    }

    /// An instance of the file that meets the goals already.
    pub fn find(&self, entities: &[EntityId], goals: &[Goal]) -> Option<Slot> {
        let (walker, store) = (self.walker(), &self.model.store);
        // Members that no path reads could come along with an aggregate.
        if entities.is_empty() || goals.iter().any(|goal| fans_out(goal.ops)) {
            return None;
        }
        let exactly = store.dictionary.closure(entities.iter().copied()).len();
        let fits = |layout: &Layout| {
            entities.iter().all(|&entity| layout.is(entity))
                && (self.defaulting || layout.is_declared && layout.entities.len() == exactly)
        };
        let mut moves = Vec::new();
        goals
            .iter()
            .for_each(|goal| goal.open(walker, None, &mut Vec::new(), &mut moves));
        let keys: Vec<(AttrId, Key)> = moves.iter().filter_map(Goal::key).collect();
        let candidates: Box<dyn Iterator<Item = Slot>> = match keys[..] {
            [] => Box::new(store.slots_where(fits)),
            _ => Box::new(store.holders_of_rarest(&keys)),
        };
        candidates.take(REUSE_ATTEMPTS).find(|&slot| {
            slot != self.subject
                && fits(store.layout(slot))
                && goals.iter().all(|goal| goal.is_met(walker, slot))
                && store.exchange.record(slot).is_ok()
        })
    }
}

fn all_changed(goals: &[Goal]) -> Vec<Goal> {
    goals
        .iter()
        .map(|goal| Goal {
            changed: true,
            ..goal.clone()
        })
        .collect()
}
