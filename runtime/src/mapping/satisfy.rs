//! Changes instances until goals are met: sets values, and finds, copies, makes or drops helpers.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Reader;
use super::goal::{Goal, Want, fans_out, fit, from_literal, is_blank, literal_of};
use super::helpers::{detach, is_aggregate};
use super::walk::{At, Walker, members};
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, EntityId, Op, Ops, split_head};
use crate::schema::{Index, TypeRef};
use crate::store::{Key, Layout};
use crate::{Error, Model};

/// How many instances are tried for reuse before a new one is made.
const REUSE_ATTEMPTS: usize = 64;

pub(super) struct Writer<'m> {
    pub model: &'m mut Model,
    /// The object's instance, and the entities that it must stay.
    pub subject: (Slot, Vec<EntityId>),
    /// Filling defaults, for which a subtype of the target does as well.
    pub defaulting: bool,
}

impl Writer<'_> {
    pub fn walker(&self) -> Walker<'_> {
        Walker::new(&self.model.store)
    }

    pub fn satisfy(&mut self, slot: Slot, goals: &[Goal]) -> Result<(), Error> {
        let (mut entities, mut moves) = (Vec::new(), Vec::new());
        for goal in goals {
            let before = entities.len();
            goal.open(self.walker(), Some(slot), &mut entities, &mut moves);
            if !goal.changed {
                entities.truncate(before);
            }
            if let (Want::Absent, true, Some(entity)) =
                (&goal.want, goal.changed, subtype_tested(goal.ops))
            {
                self.model.store.retype(slot, &[], &[entity])?;
            }
        }
        self.model.store.retype(slot, &entities, &[])?;
        while let Some(first) = moves.first().cloned() {
            match first.ops[0] {
                Op::Forward(attribute, index) => {
                    let (group, others) = moves
                        .into_iter()
                        .partition(|goal| goal.ops[0] == first.ops[0]);
                    moves = others;
                    let group: Vec<Goal> = group;
                    let onward: Vec<_> = group.iter().map(|goal| goal.at(&goal.ops[1..])).collect();
                    if self.model.store.layout(slot).position(attribute).is_some() {
                        self.forward(slot, attribute, index, &onward)?;
                    }
                }
                step => {
                    moves.remove(0);
                    if first.changed {
                        self.other_move(slot, step, &first)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn other_move(&mut self, slot: Slot, step: Op, goal: &Goal) -> Result<(), Error> {
        match step {
            Op::Backward(attribute) => self.backward(slot, attribute, &goal.at(&goal.ops[1..])),
            _ if goal.is_met(self.walker(), slot) => Ok(()),
            _ => Err(Error::unmappable("a path that repeats cannot be written")),
        }
    }

    fn forward(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        index: Index,
        goals: &[Goal],
    ) -> Result<(), Error> {
        let ends_here = |goal: &&Goal| !goal.ops.iter().any(Op::moves);
        let values: Vec<_> = goals
            .iter()
            .filter(ends_here)
            .filter(|goal| matches!(goal.want, Want::Values { .. }))
            .collect();
        if values.iter().any(|goal| goal.is_positive())
            || values.len() == goals.len()
            || !values.is_empty() && goals.iter().all(|goal| !goal.is_positive())
        {
            self.set_values(slot, attribute, index, &values)?;
            return self.constrain_targets(slot, attribute, goals);
        }
        if !goals.iter().any(|goal| goal.changed) {
            return Ok(());
        }
        if let Some((goal, literal)) = goals
            .iter()
            .filter(ends_here)
            .find_map(|goal| Some((goal, literal_of(goal.ops)?)))
        {
            let store = &self.model.store;
            let value = store.value(slot, attribute).unwrap_or_default();
            let matching = members(&value, index)
                .iter()
                .filter(|value| self.walker().holds(At::Value(value), goal.ops));
            let matching: Rc<[Value]> = matching.cloned().collect();
            let ty = store.dictionary[attribute].def.ty.member();
            let new = fit(
                from_literal(literal, store.exchange.number(slot)),
                ty,
                goal.ops,
                store.dictionary,
            );
            let want = match (goal.is_positive(), matching.is_empty()) {
                (true, true) => Want::Values {
                    new: Rc::new([new]),
                    old: Rc::new([]),
                },
                (false, false) => Want::Values {
                    new: Rc::new([]),
                    old: matching,
                },
                _ => return Ok(()),
            };
            return self.set_values(
                slot,
                attribute,
                index,
                &[&Goal {
                    want,
                    ..goal.clone()
                }],
            );
        }
        match goals {
            [
                goal @ Goal {
                    want: Want::Values { new, old },
                    ..
                },
            ] if index == Index::Any && new.len().max(old.len()) > 1 && !fans_out(goal.ops) => {
                self.helper_for_each(slot, attribute, goal, new, old)
            }
            _ => self.helper(slot, attribute, index, goals),
        }
    }

    /// The attribute is where the values themselves stand.
    fn set_values(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        index: Index,
        goals: &[&Goal],
    ) -> Result<(), Error> {
        let (mut new, mut old) = (Vec::new(), Vec::new());
        for goal in goals.iter().filter(|goal| goal.changed) {
            if let Want::Values {
                new: wanted,
                old: seen,
            } = &goal.want
            {
                new.extend(wanted.iter().cloned());
                old.extend(seen.iter().cloned());
            }
        }
        if goals.iter().any(|goal| goal.changed) {
            self.exchange(slot, attribute, index, &old, new)?;
        }
        Ok(())
    }

    /// Puts `new` in the place of `old`. Other members of an aggregate stay where they are.
    fn exchange(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        index: Index,
        old: &[Value],
        new: Vec<Value>,
    ) -> Result<(), Error> {
        let store = &self.model.store;
        let info = &store.dictionary[attribute];
        let mut list = match store
            .value(slot, attribute)
            .map(std::borrow::Cow::into_owned)
        {
            Some(Value::List(members)) => members,
            _ => Vec::new(),
        };
        match index {
            Index::Whole => {
                let value = new
                    .into_iter()
                    .next()
                    .unwrap_or_else(|| self.nothing(attribute));
                return self.model.store.set(slot, attribute, value);
            }
            Index::Nth(n) => {
                let at = n.saturating_sub(1).min(list.len());
                drop(list.splice(at..n.min(list.len()).max(at), new));
            }
            Index::Any => {
                let old_references: FxHashSet<_> = old.iter().filter_map(number_of).collect();
                let is_old = |member: &Value| {
                    number_of(member).map_or_else(
                        || old.contains(member),
                        |number| old_references.contains(&number),
                    )
                };
                let at = list.iter().position(is_old).unwrap_or(list.len());
                list.retain(|member| !is_old(member));
                drop(list.splice(at..at, new));
            }
        }
        let needs_members = info
            .def
            .ty
            .aggregate()
            .is_some_and(|bounds| bounds.fewest() > 0);
        let is_spare = slot == self.subject.0 && !self.subject.1.contains(&info.owner);
        match (list.is_empty() && needs_members, info.def.optional) {
            (true, true) => self.model.store.set(slot, attribute, Value::Unset),
            (true, false) if is_spare => {
                let owner = info.owner;
                self.model.store.retype(slot, &[], &[owner])
            }
            _ => self.model.store.set(slot, attribute, Value::List(list)),
        }
    }

    /// What stands for no value: `$`, or `''` where the file's schema demands a string.
    pub fn nothing(&self, attribute: AttrId) -> Value {
        let def = self.model.store.dictionary[attribute].def;
        let is_required = !def.optional
            || self
                .model
                .protocol()
                .is_some_and(|protocol| def.required_in.contains(&protocol));
        match def.ty.underlying() {
            TypeRef::String if is_required => Value::String(String::new()),
            _ => Value::Unset,
        }
    }

    /// Constraints beyond a value are on another object, so they may change it only in ways that
    /// nobody sees: it stays as it reads, and nothing else uses it.
    fn constrain_targets(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        goals: &[Goal],
    ) -> Result<(), Error> {
        let constraints = || {
            goals
                .iter()
                .filter(|goal| goal.changed && matches!(goal.want, Want::Exists))
        };
        if constraints().next().is_none() {
            return Ok(());
        }
        for target in self.model.store.targets(slot, attribute) {
            let unmet: Vec<_> = constraints()
                .filter(|goal| !goal.is_met(self.walker(), target))
                .cloned()
                .collect();
            if unmet.is_empty() {
                continue;
            }
            let read = |model: &Model| {
                let reader = Reader::new(model);
                reader
                    .objects(target)
                    .map(|(reference, kind)| reader.object(reference, kind))
                    .collect::<Vec<_>>()
            };
            let (before, is_shared) = (read(self.model), self.model.store.is_shared(target, slot));
            let label = self
                .model
                .describe(Reader::new(self.model).handle(target, &[]));
            if is_shared {
                return Err(Error::unmappable(format!(
                    "its mapping would have to change {label}, which others use; give it one of its own"
                )));
            }
            self.satisfy(target, &unmet)?;
            if read(self.model) != before {
                return Err(Error::unmappable(format!(
                    "its mapping would have to change {label}"
                )));
            }
        }
        Ok(())
    }

    /// The attribute leads to one helper, which must meet all the goals.
    fn helper(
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
                return self.satisfy(helper, goals);
            }
            _ => self.find_or_make(attribute, goals, current)?,
        };
        let new = vec![self.model.store.reference_to(helper)];
        self.exchange(slot, attribute, index, &old, new)
    }

    /// The attribute holds a helper for each value.
    fn helper_for_each(
        &mut self,
        slot: Slot,
        attribute: AttrId,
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
                Some(at) => seen.remove(at).0,
                None => self.make(attribute, &[one_value(goal, value)], None)?,
            };
            members.push(self.model.store.reference_to(helper));
        }
        self.exchange(slot, attribute, Index::Any, &replaced, members)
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
    fn entities_for(&self, declared: Option<EntityId>, goals: &[Goal]) -> Vec<EntityId> {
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
    fn find(&self, entities: &[EntityId], goals: &[Goal]) -> Option<Slot> {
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
            slot != self.subject.0
                && fits(store.layout(slot))
                && goals.iter().all(|goal| goal.is_met(walker, slot))
                && store.exchange.record(slot).is_ok()
        })
    }

    /// Helpers that refer to the instance.
    fn backward(&mut self, slot: Slot, attribute: AttrId, goal: &Goal) -> Result<(), Error> {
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
                return users
                    .into_iter()
                    .try_for_each(|user| detach(&mut self.model.store, user, attribute, slot));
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
            detach(&mut self.model.store, user, attribute, slot)?;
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

fn number_of(value: &Value) -> Option<u64> {
    if let Value::Ref(number) = value {
        Some(*number)
    } else {
        None
    }
}

fn one_value(goal: &Goal, value: &Value) -> Goal {
    Goal {
        want: Want::Values {
            new: Rc::new([value.clone()]),
            old: Rc::new([]),
        },
        ..goal.clone()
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

/// The entity that a path with no moves tests for, as `named_unit => si_unit` does.
fn subtype_tested(ops: Ops) -> Option<EntityId> {
    match ops.last() {
        Some(Op::Is(entity)) if !ops.iter().any(Op::moves) => Some(*entity),
        _ => None,
    }
}
