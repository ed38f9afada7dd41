//! Changes an instance until goals are met.
//!
//! The goals "`certification.name` ends at 'ISO 9001'" and "`certification.kind ->
//! certification_type.description` ends at 'quality'" are grouped by their first move. The first is
//! written here. The second goes through a helper, and is passed on to [`forward`](super::forward); one
//! that starts with `<-` would go to [`backward`](super::backward).

use std::rc::Rc;

use super::Reader;
use super::goal::{Goal, Want, fans_out, fit, from_literal, literal_of};
use super::walk::{At, members};
use super::writer::Writer;
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, EntityId, Op, Ops, split_head};
use crate::schema::{Index, Literal};
use crate::{Error, Model};

impl Writer<'_> {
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
        // Adding comes first, so that an aggregate is not empty for a moment.
        crate::sort::by_key(&mut moves, |goal| !goal.is_positive());
        while let Some(first) = moves.first().cloned() {
            match first.ops[0] {
                Op::Forward(attribute, index) => {
                    let mut group = vec![moves.remove(0)];
                    moves.retain(|goal| {
                        let joins = group.iter().all(|member| go_together(member, goal));
                        group.extend(joins.then(|| goal.clone()));
                        !joins
                    });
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
        // A value of a defined type is no helper: it comes with the field that fills it.
        let names_a_type = |goal: &Goal| matches!(goal.ops, [Op::Typed(_)]);
        if !goals.iter().any(|goal| goal.changed) || goals.iter().all(names_a_type) {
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
            ] if index.takes_all() && new.len().max(old.len()) > 1 && !fans_out(goal.ops) => {
                self.helper_for_each(slot, (attribute, index), goal, new, old)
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
}

/// Whether two goals take the same step to the same place. Values behind different members of an
/// aggregate do not, nor do goals that ask a member for different literals.
fn go_together(a: &Goal, b: &Goal) -> bool {
    let member = |goal: &Goal| match (goal.ops[0], &goal.want) {
        (Op::Forward(_, index), Want::Values { .. }) if index.takes_all() => {
            Some(split_head(&goal.ops[1..]).0)
        }
        _ => None,
    };
    let contradict = || {
        let (ours, theirs) = (literals(&a.ops[1..]), literals(&b.ops[1..]));
        let differs = |(attribute, literal): &(AttrId, Literal)| {
            theirs
                .iter()
                .any(|it| it.0 == *attribute && it.1 != *literal)
        };
        matches!(a.ops[0], Op::Forward(_, index) if index.takes_all()) && ours.iter().any(differs)
    };
    a.ops[0] == b.ops[0] && member(a).zip(member(b)).is_none_or(|(a, b)| a == b) && !contradict()
}

/// The attributes of the instance where a path starts that it compares with a literal.
fn literals(ops: Ops) -> Vec<(AttrId, Literal)> {
    let (filters, moves) = split_head(ops);
    let constrained = filters.iter().flat_map(|filter| match filter {
        Op::Any([path]) => literals(path),
        _ => Vec::new(),
    });
    let own = match *moves {
        [Op::Forward(attribute, Index::Whole), Op::Equals(literal)] => Some((attribute, literal)),
        _ => None,
    };
    constrained.chain(own).collect()
}

/// The entity that a path with no moves tests for, as `named_unit => si_unit` does.
fn subtype_tested(ops: Ops) -> Option<EntityId> {
    match ops.last() {
        Some(Op::Is(entity)) if !ops.iter().any(Op::moves) => Some(*entity),
        _ => None,
    }
}
