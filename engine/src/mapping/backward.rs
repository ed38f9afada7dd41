//! Helpers that refer to an instance, such as a category: joined, split off or left.
//!
//! A new Part joins the file's `PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#4))`, or gets one of its own.
//! When it is removed it leaves that list, and a list that is left empty goes.

use super::goal::{Goal, Want, fans_out, is_blank, one_value};
use super::helpers::is_aggregate;
use super::walk::At;
use super::writer::Writer;
use crate::Error;
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, split_head};

impl Writer<'_> {
    /// Helpers that refer to the instance.
    pub fn backward(&mut self, slot: Slot, attribute: AttrId, goal: &Goal) -> Result<(), Error> {
        let walker = self.walker();
        let filters = if matches!(goal.want, Want::Values { .. }) {
            split_head(goal.ops).0
        } else {
            goal.ops
        };
        let users = walker
            .store
            .users(attribute, slot)
            .filter(|&user| walker.holds(At::Instance(user), filters));
        let users: Vec<Slot> = users.collect();
        let (new, old) = match &goal.want {
            Want::Absent => {
                return users.into_iter().try_for_each(|user| {
                    self.helpers
                        .detach(&mut self.model.store, user, attribute, slot)
                });
            }
            Want::Values { new, old } => (new, old),
            _ if !users.is_empty() => return Ok(()),
            _ => return self.join_or_attach(slot, attribute, goal),
        };
        let mut missing: Vec<&Value> = new.iter().filter(|value| !is_blank(value)).collect();
        let mut stale = Vec::new();
        for &user in &users {
            let ends = walker.ends(user, goal.ops);
            if !fans_out(goal.ops) && ends.iter().any(|end| new.contains(end)) {
                missing.retain(|value| !ends.contains(value));
            } else if ends.is_empty() && !missing.is_empty()
                || ends.iter().any(|end| old.contains(end))
                || new.is_empty() && !ends.is_empty()
            {
                stale.push(user);
            }
        }
        let is_alone = |user| walker.store.targets(user, attribute).len() == 1;
        let one_helper = fans_out(goal.ops) || missing.len() == 1;
        if let ([user], true) = (&stale[..], one_helper && !missing.is_empty())
            && is_alone(*user)
        {
            let entities = self.entities_for(
                Some(self.model.store.dictionary[attribute].owner),
                std::slice::from_ref(goal),
            );
            self.needed.entry(*user).or_insert(entities);
            return self.satisfy(
                *user,
                &[if fans_out(goal.ops) {
                    goal.clone()
                } else {
                    one_value(goal, missing[0])
                }],
            );
        }
        for user in stale {
            self.helpers
                .detach(&mut self.model.store, user, attribute, slot)?;
        }
        if fans_out(goal.ops) && !missing.is_empty() {
            return self.attach(slot, attribute, goal);
        }
        missing
            .into_iter()
            .try_for_each(|value| self.attach(slot, attribute, &one_value(goal, value)))
    }

    /// Lists the instance in a helper that the file has, such as a category, or else in a new one.
    fn join_or_attach(&mut self, slot: Slot, attribute: AttrId, goal: &Goal) -> Result<(), Error> {
        let goals = std::slice::from_ref(goal);
        let store = &self.model.store;
        let entities = self.entities_for(Some(store.dictionary[attribute].owner), goals);
        match is_aggregate(store, attribute)
            .then(|| self.find(&entities, goals))
            .flatten()
        {
            Some(list) => self.model.store.add_member(list, attribute, slot),
            None => self.attach(slot, attribute, goal),
        }
    }

    fn attach(&mut self, slot: Slot, attribute: AttrId, goal: &Goal) -> Result<(), Error> {
        let goals = std::slice::from_ref(goal);
        let entities = self.entities_for(Some(self.model.store.dictionary[attribute].owner), goals);
        let store = &mut self.model.store;
        let helper = store.create(&entities)?;
        let reference = store.reference_to(slot);
        store.set(
            helper,
            attribute,
            if is_aggregate(store, attribute) {
                Value::List(vec![reference])
            } else {
                reference
            },
        )?;
        self.satisfy(helper, goals)
    }
}
