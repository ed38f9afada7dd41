//! Runs paths backwards, to find the objects that refer to one.
//!
//! To find who certifies `#6`, the path of `Certification_assignment.items` is taken from its end: the
//! index of `items` gives the records that hold `#6`, and reading each confirms it.

use std::ops::ControlFlow::{self, Continue};

use rustc_hash::FxHashSet;

use super::Reader;
use super::walk::At;
use crate::object::Facet;
use crate::part21::Slot;
use crate::registry::{EntityId, Field, Op, Ops, Way};
use crate::schema::Index;
use crate::{AnyRef, Registry};

type VisitSlot<'f> = dyn FnMut(Slot) -> ControlFlow<()> + 'f;

impl Reader<'_> {
    /// Visits once each object of `entity` that holds `target` in a field that `wanted` accepts.
    pub fn referrers(
        &self,
        target: AnyRef,
        entity: EntityId,
        wanted: &dyn Fn(&Field) -> bool,
        visit: &mut dyn FnMut(AnyRef) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let registry = Registry::linked();
        let family = registry.kind(entity).family;
        let mut seen = FxHashSet::default();
        for field in registry
            .reference_fields(entity)
            .iter()
            .filter(|field| wanted(field))
        {
            for route in field.routes(self.level()) {
                let is_certain = self.is_certain(target, route.way);
                self.holders(target, field, route.way, &mut |slot| {
                    let holds = || {
                        let Some(own) = self
                            .kind(slot, family)
                            .and_then(|kind| kind.field(field.id))
                        else {
                            return false;
                        };
                        is_certain
                            && std::ptr::eq(own.routes(self.level()), field.routes(self.level()))
                            || self.field(slot, own).value.holds(target)
                    };
                    if !seen.contains(&slot) && self.is(slot, entity) && holds() {
                        seen.insert(slot);
                        visit(self.handle_in(slot, family))?;
                    }
                    Continue(())
                })?;
            }
        }
        Continue(())
    }

    /// Whether whatever the index finds holds the target, so that a long aggregate need not be read.
    fn is_certain(&self, target: AnyRef, way: Way) -> bool {
        let is_alone = self.store().layout(target.slot).candidates.len() <= 1;
        match way {
            Way::Direct(_) => is_alone,
            Way::Path([Op::Forward(_, Index::Any | Index::Whole), filters @ ..]) => {
                is_alone
                    && !filters.iter().any(Op::moves)
                    && self.walker.holds(At::Instance(target.slot), filters)
            }
            _ => false,
        }
    }

    /// The instances from which a route may lead to the target.
    fn holders(
        &self,
        target: AnyRef,
        field: &Field,
        way: Way,
        visit: &mut VisitSlot<'_>,
    ) -> ControlFlow<()> {
        if let Facet::Derived(attribute, _) = target.facet {
            return if attribute == field.id {
                visit(target.slot)
            } else {
                Continue(())
            };
        }
        let store = self.store();
        match way {
            Way::Direct(attribute) => store.users(attribute, target.slot).try_for_each(visit),
            Way::Path(ops) => self.retrace(target.slot, ops, visit),
            Way::Identical => visit(target.slot),
            Way::With(custom)
                if field
                    .targets
                    .iter()
                    .any(|&entity| self.is(target.slot, entity)) =>
            {
                if custom.derived {
                    return store.all_users(target.slot).try_for_each(visit);
                }
                let arm = &Registry::linked().arm;
                let owner = arm[field.id].owner;
                let owners = store.slots_where(|layout| {
                    layout
                        .candidates
                        .iter()
                        .flat_map(|candidates| &candidates.forms)
                        .any(|&(entity, _)| arm.is(entity, owner))
                });
                owners.into_iter().try_for_each(visit)
            }
            Way::With(_) | Way::Exists(_) => Continue(()),
        }
    }

    /// Takes the moves of a path in reverse, ignoring its filters.
    fn retrace(&self, slot: Slot, ops: Ops, visit: &mut VisitSlot<'_>) -> ControlFlow<()> {
        let Some((last, before)) = ops.split_last() else {
            return visit(slot);
        };
        let mut onward = |slot| self.retrace(slot, before, visit);
        match *last {
            Op::Forward(attribute, _) => self.store().users(attribute, slot).try_for_each(onward),
            Op::Backward(attribute) => self
                .store()
                .targets(slot, attribute)
                .into_iter()
                .try_for_each(onward),
            Op::Each(branches) => branches
                .iter()
                .try_for_each(|branch| self.retrace(slot, branch, &mut onward)),
            Op::Repeat(paths) => {
                let (mut seen, mut pending) = (FxHashSet::from_iter([slot]), vec![slot]);
                while let Some(next) = pending.pop() {
                    onward(next)?;
                    for path in paths {
                        self.retrace(next, path, &mut |earlier| {
                            pending.extend(seen.insert(earlier).then_some(earlier));
                            Continue(())
                        })?;
                    }
                }
                Continue(())
            }
            _ => onward(slot),
        }
    }
}
