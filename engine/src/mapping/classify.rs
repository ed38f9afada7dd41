//! Decides which objects an instance is.
//!
//! Every `PRODUCT` record is a Product. Its layout also lists Part and Software as candidates, and the
//! constraints of their forms, here a category's name, settle which of those it is too.

use super::Reader;
use super::walk::At;
use crate::object::Facet;
use crate::part21::Slot;
use crate::registry::{EntityId, Family, Form, Kind};
use crate::store::Candidates;
use crate::{AnyRef, Registry};

/// A type may be decided by the type of a target, and that by its target. Files may have circles.
const DEEPEST_DECISION: u8 = 8;

impl Reader<'_> {
    /// The type of the instance's object of one family, if it is one.
    pub fn kind(&self, slot: Slot, family: Family) -> Option<&'static Kind> {
        let candidates = self.store().layout(slot).candidates(family)?;
        if candidates.settled {
            return candidates.certain;
        }
        let matching = candidates
            .forms
            .iter()
            .filter(|(entity, form)| self.matches(slot, *entity, form));
        Registry::linked().combined_kind(&matching.map(|&(entity, _)| entity).collect::<Vec<_>>())
    }

    /// Whether the instance is an object of the entity. It tries no more forms than it must.
    pub fn is(&self, slot: Slot, entity: EntityId) -> bool {
        let registry = Registry::linked();
        self.store()
            .layout(slot)
            .candidates(registry.kind(entity).family)
            .is_some_and(|candidates| {
                candidates.certain.is_some_and(|kind| kind.is(entity))
                    || candidates.forms.iter().any(|&(other, form)| {
                        registry.arm.is(other, entity) && self.matches(slot, other, form)
                    })
            })
    }

    pub fn matches(&self, slot: Slot, entity: EntityId, form: &Form) -> bool {
        let deeper = Reader {
            depth: self.depth + 1,
            ..*self
        };
        let decides = |&attribute| {
            let Some(field) = Registry::linked().kind(entity).field(attribute) else {
                return false;
            };
            let mut fits = None;
            deeper
                .field(slot, field)
                .value
                .for_each_reference(&mut |target| {
                    fits = Some(
                        fits.unwrap_or(true)
                            && field
                                .targets
                                .iter()
                                .any(|&wanted| deeper.is(target.slot, wanted)),
                    );
                });
            fits.unwrap_or(false)
        };
        let is_taken = || {
            self.depth < DEEPEST_DECISION
                && form.yields_to.iter().any(|&rival| deeper.is(slot, rival))
        };
        self.walker.holds(At::Instance(slot), form.constraints)
            && !is_taken()
            && (form.decided_by.is_empty()
                || self.depth < DEEPEST_DECISION && form.decided_by.iter().all(decides))
    }

    /// Whether the object, if it is one, has the users that its mapping asks for.
    pub fn is_listed(&self, slot: Slot, candidates: &Candidates) -> bool {
        candidates
            .forms
            .iter()
            .all(|(_, form)| form.used_by.is_empty())
            || candidates.forms.iter().any(|&(entity, form)| {
                self.walker.holds(At::Instance(slot), form.used_by)
                    && self.matches(slot, entity, form)
            })
    }

    /// The objects that the instance is.
    pub fn objects(&self, slot: Slot) -> impl Iterator<Item = (AnyRef, &'static Kind)> {
        let listed = self
            .store()
            .layout(slot)
            .candidates
            .iter()
            .filter(move |candidates| self.is_listed(slot, candidates));
        listed.filter_map(move |candidates| {
            Some((
                self.handle_in(slot, candidates.family),
                self.kind(slot, candidates.family)?,
            ))
        })
    }

    /// The handle of the instance's object that is of one of the wanted entities, else of its first.
    pub fn handle(&self, slot: Slot, wanted: &[EntityId]) -> AnyRef {
        let family = match &self.store().layout(slot).candidates[..] {
            [] => return self.model.handle(slot, Facet::Unmapped),
            [only] => only.family,
            several => match wanted.iter().find(|&&entity| self.is(slot, entity)) {
                Some(&entity) => Registry::linked().kind(entity).family,
                None => self.first_family(slot).unwrap_or(several[0].family),
            },
        };
        self.handle_in(slot, family)
    }

    pub fn handle_in(&self, slot: Slot, family: Family) -> AnyRef {
        let candidates = self.store().layout(slot).candidates.iter();
        let mut earlier = candidates.take_while(|candidates| candidates.family != family);
        let secondary = earlier.any(|candidates| self.kind(slot, candidates.family).is_some());
        AnyRef {
            secondary,
            ..self.model.handle(slot, Facet::Object(family))
        }
    }

    fn first_family(&self, slot: Slot) -> Option<Family> {
        let families = self
            .store()
            .layout(slot)
            .candidates
            .iter()
            .map(|candidates| candidates.family);
        families
            .into_iter()
            .find(|&family| self.kind(slot, family).is_some())
    }
}
