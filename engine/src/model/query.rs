//! Finding and reading objects by their Rust types.

use std::ops::ControlFlow::Continue;

use super::Model;
use crate::mapping::Helpers;
use crate::object::Facet;
use crate::registry::{EntityId, Field, Route, Way};
use crate::store::Layout;
use crate::{AnyRef, Entity, Error, Ref, Registry};

impl Model {
    /// Every `T`, subtypes included, in file order.
    pub fn refs<T: Entity>(&self) -> impl Iterator<Item = Ref<T>> + use<T> {
        let entity = Registry::linked().arm.entity(T::NAME);
        entity
            .map(|entity| self.refs_of(entity))
            .unwrap_or_default()
            .into_iter()
            .map(Ref::unchecked)
    }

    /// Reads an object.
    ///
    /// # Errors
    ///
    /// If the handle is stale or leads to another type, or the object lacks a mandatory reference or
    /// number. [`Model::object`] still shows such an object.
    pub fn get<T: Entity>(&self, reference: Ref<T>) -> Result<T, Error> {
        self.object(reference)?.into_typed(self)
    }

    /// Whether a handle leads to a `T`, subtypes included.
    pub fn is<T: Entity>(&self, reference: impl Into<AnyRef>) -> bool {
        self.is_named(reference.into(), T::NAME)
    }

    /// The handle as one to a `T`, if that is what it leads to.
    pub fn downcast<T: Entity>(&self, reference: impl Into<AnyRef>) -> Option<Ref<T>> {
        let reference = reference.into();
        self.is::<T>(reference).then(|| Ref::unchecked(reference))
    }

    /// Every `T` that has the object among its attributes, in file order.
    pub fn referrers<T: Entity>(&self, reference: impl Into<AnyRef>) -> Vec<Ref<T>> {
        let entity = Registry::linked().arm.entity(T::NAME);
        let found = self.referrers_among(reference.into(), entity.into_iter(), &|_| true);
        found.into_iter().map(Ref::unchecked).collect()
    }

    /// Everything that refers to the object, in file order: other objects, and instances that no
    /// linked module maps. The helpers that hold its own attributes are no users.
    ///
    /// # Errors
    ///
    /// If the handle is stale.
    pub fn users(&self, reference: impl Into<AnyRef>) -> Result<Vec<AnyRef>, Error> {
        let reference = reference.into();
        let (slot, reader) = (self.slot_of(reference)?, self.reader());
        let mut users = self.referrers_among(reference, roots(), &|_| true);
        if matches!(reference.facet, Facet::Derived(..)) {
            return Ok(users);
        }
        let mut explained: rustc_hash::FxHashSet<_> = users.iter().map(|user| user.slot).collect();
        let mut others: Vec<_> = self
            .store
            .all_users(slot)
            .filter(|user| !explained.contains(user))
            .collect();
        if !others.is_empty() {
            for &object in users.iter().chain([&reference]) {
                let Ok(kind) = self.kind_of(object) else {
                    continue;
                };
                explained.extend(
                    Helpers::of(reader, object.slot, kind)
                        .with_owned(reader, object.slot, kind)
                        .slots(),
                );
            }
            others.retain(|user| !explained.contains(user));
        }
        users.extend(others.into_iter().map(|user| reader.handle(user, &[])));
        users.sort_unstable();
        Ok(users)
    }

    #[doc(hidden)]
    pub fn is_named(&self, reference: AnyRef, entity: &str) -> bool {
        Registry::linked()
            .arm
            .entity(entity)
            .is_some_and(|entity| self.is_entity(reference, entity))
    }

    pub(crate) fn is_entity(&self, reference: AnyRef, entity: EntityId) -> bool {
        match reference.facet {
            Facet::Object(family) => {
                family == Registry::linked().kind(entity).family
                    && self
                        .slot_of(reference)
                        .is_ok_and(|slot| self.reader().is(slot, entity))
            }
            _ => self.kind_of(reference).is_ok_and(|kind| kind.is(entity)),
        }
    }

    /// The objects that hold this one by a mapping that the file's own references do not show.
    pub(super) fn custom_referrers(&self, target: AnyRef) -> Vec<AnyRef> {
        let is_custom = |route: &Route| matches!(route.way, Way::With(custom) if !custom.derived);
        self.referrers_among(target, roots(), &|field| {
            field.routes(self.level()).iter().any(is_custom)
        })
    }

    pub(super) fn referrers_among(
        &self,
        target: AnyRef,
        entities: impl Iterator<Item = EntityId>,
        wanted: &dyn Fn(&Field) -> bool,
    ) -> Vec<AnyRef> {
        let mut found = Vec::new();
        for entity in entities.filter(|_| self.slot_of(target).is_ok()) {
            let _ = self
                .reader()
                .referrers(target, entity, wanted, &mut |referrer| {
                    found.push(referrer);
                    Continue(())
                });
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    pub(crate) fn refs_of(&self, entity: EntityId) -> Vec<AnyRef> {
        let (registry, reader) = (Registry::linked(), self.reader());
        let family = registry.kind(entity).family;
        let may_be = |layout: &Layout| {
            layout.candidates(family).is_some_and(|candidates| {
                candidates
                    .forms
                    .iter()
                    .any(|&(other, _)| registry.arm.is(other, entity))
            })
        };
        let is_listed = |slot| {
            self.store
                .layout(slot)
                .candidates(family)
                .is_some_and(|candidates| reader.is_listed(slot, candidates))
        };
        let slots = self
            .store
            .slots_where(may_be)
            .filter(|&slot| reader.is(slot, entity) && is_listed(slot));
        let mut found: Vec<_> = slots.map(|slot| reader.handle_in(slot, family)).collect();

        let may_derive = |field: &Field| {
            field
                .targets
                .iter()
                .any(|&target| registry.arm.is(target, entity) || registry.arm.is(entity, target))
        };
        let derives = |layout: &Layout| {
            let mut entities = layout
                .candidates
                .iter()
                .flat_map(|candidates| &candidates.forms)
                .map(|&(other, _)| other);
            entities.any(|other| {
                registry
                    .plan(other)
                    .fields
                    .iter()
                    .any(|field| field.derives(self.level()) && may_derive(field))
            })
        };
        for slot in self.store.slots_where(derives) {
            for (owner, kind) in reader.objects(slot) {
                found.extend(
                    self.derived_refs(owner, kind)
                        .into_iter()
                        .filter(|&derived| self.is_entity(derived, entity)),
                );
            }
        }
        found.sort_unstable();
        found
    }

    /// The objects with no instance that are values of this one's attributes.
    pub(super) fn derived_refs(&self, owner: AnyRef, kind: &crate::registry::Kind) -> Vec<AnyRef> {
        let mut derived = Vec::new();
        for field in kind
            .fields
            .iter()
            .filter(|field| field.derives(self.level()))
        {
            self.reader()
                .field(owner.slot, field)
                .value
                .for_each_reference(&mut |value| {
                    derived.extend(matches!(value.facet, Facet::Derived(..)).then_some(value));
                });
        }
        derived
    }
}

/// The ARM entities with no supertype: between them they cover every object.
pub(super) fn roots() -> impl Iterator<Item = EntityId> {
    let arm = &Registry::linked().arm;
    arm.ids().filter(|&entity| arm[entity].ancestors.len() == 1)
}
