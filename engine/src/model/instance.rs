//! The MIM beneath the objects, for module authors: rules, custom mappings and conveniences.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Model;
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, EntityId};
use crate::schema::Level;
use crate::{AnyRef, Error, ErrorKind, MimAttribute, MimEntity, Registry};

/// An instance of a MIM-level file.
///
/// Attributes are named by the constants that `#[mim_entity]` makes, as `mim::product::id`. One that
/// the instance lacks, or that is of another type, reads as nothing.
#[derive(Clone, Copy)]
pub struct Instance<'m> {
    model: &'m Model,
    slot: Slot,
}

/// The instance that a custom mapping writes on.
pub struct InstanceMut<'m> {
    model: &'m mut Model,
    slot: Slot,
}

impl Model {
    /// The instance that an object is on. `None` in an ARM-level file, or for a stale handle.
    pub fn instance(&self, reference: impl Into<AnyRef>) -> Option<Instance<'_>> {
        let slot = self.slot_of(reference.into()).ok()?;
        (self.level() == Level::Mim).then_some(Instance::new(self, slot))
    }

    /// Whether it has any instance of a MIM entity. This does not look at them.
    pub fn has_instances<M: MimEntity>(&self) -> bool {
        let entity = entity_id(M::NAME)
            .ok()
            .filter(|_| self.level() == Level::Mim);
        let mut slots = self
            .store
            .slots_where(|layout| entity.is_some_and(|entity| layout.is(entity)));
        slots.next().is_some()
    }

    /// Every instance of a MIM entity, subtypes included, in file order.
    pub fn instances<M: MimEntity>(&self) -> impl Iterator<Item = Instance<'_>> {
        let entity = entity_id(M::NAME)
            .ok()
            .filter(|_| self.level() == Level::Mim);
        let mut slots: Vec<_> = self
            .store
            .slots_where(|layout| entity.is_some_and(|entity| layout.is(entity)))
            .collect();
        slots.sort_unstable();
        slots.into_iter().map(|slot| Instance::new(self, slot))
    }
}

impl<'m> Instance<'m> {
    pub(crate) fn new(model: &'m Model, slot: Slot) -> Self {
        Instance { model, slot }
    }

    /// The model that it is in.
    pub fn model(self) -> &'m Model {
        self.model
    }

    /// Its number in the file.
    pub fn number(self) -> u64 {
        self.model.store.exchange.number(self.slot)
    }

    /// The handle of its first object, or of the instance itself if no linked module maps it.
    pub fn reference(self) -> AnyRef {
        self.model.reader().handle(self.slot, &[])
    }

    /// Whether it is an `M`, subtypes included.
    pub fn is<M: MimEntity>(self) -> bool {
        Registry::linked()
            .mim
            .entity(M::NAME)
            .is_some_and(|entity| self.model.store.layout(self.slot).is(entity))
    }

    /// As [`Instance::is`], also for an entity of the published protocols that no module declares.
    pub fn is_named(self, entity: &str) -> bool {
        self.model.store.layout(self.slot).is_named(entity)
    }

    /// An attribute as the file has it.
    pub fn value(self, attribute: MimAttribute) -> Value {
        attribute_id(attribute)
            .ok()
            .and_then(|id| self.model.store.value(self.slot, id))
            .unwrap_or_default()
            .into_owned()
    }

    /// A string attribute.
    pub fn string(self, attribute: MimAttribute) -> Option<String> {
        match untyped(self.value(attribute)) {
            Value::String(text) => Some(text),
            _ => None,
        }
    }

    /// A whole number.
    pub fn integer(self, attribute: MimAttribute) -> Option<i64> {
        match untyped(self.value(attribute)) {
            Value::Integer(number) => Some(number),
            _ => None,
        }
    }

    /// A number.
    pub fn real(self, attribute: MimAttribute) -> Option<f64> {
        real(self.value(attribute))
    }

    /// The numbers in an aggregate.
    pub fn reals(self, attribute: MimAttribute) -> Vec<f64> {
        match self.value(attribute) {
            Value::List(members) => members.into_iter().filter_map(real).collect(),
            _ => Vec::new(),
        }
    }

    /// The instance that an attribute refers to.
    pub fn target(self, attribute: MimAttribute) -> Option<Instance<'m>> {
        self.model
            .store
            .target(&self.value(attribute))
            .map(|slot| self.other(slot))
    }

    /// The instances that an aggregate refers to.
    pub fn targets(self, attribute: MimAttribute) -> Vec<Instance<'m>> {
        let targets = attribute_id(attribute).map(|id| self.model.store.targets(self.slot, id));
        targets
            .unwrap_or_default()
            .into_iter()
            .map(|slot| self.other(slot))
            .collect()
    }

    /// The instances that refer to this one through an attribute, in file order.
    pub fn users(self, attribute: MimAttribute) -> Vec<Instance<'m>> {
        self.each_user(attribute).collect()
    }

    /// As [`Instance::users`], for a search that may end early among very many.
    #[doc(hidden)]
    pub fn each_user(self, attribute: MimAttribute) -> impl Iterator<Item = Instance<'m>> {
        attribute_id(attribute)
            .into_iter()
            .flat_map(move |id| self.model.store.users(id, self.slot))
            .map(move |slot| self.other(slot))
    }

    /// All that it refers to, whatever its entity. It decodes nothing else.
    pub fn references(self) -> Vec<Instance<'m>> {
        let exchange = &self.model.store.exchange;
        let mut references = Vec::new();
        exchange.for_each_reference(self.slot, |number| {
            references.extend(exchange.slot(number).map(|slot| self.other(slot)))
        });
        references
    }

    /// All that refers to it, in file order. The first call indexes the whole file.
    pub fn referrers(self) -> Vec<Instance<'m>> {
        self.model
            .store
            .all_users(self.slot)
            .map(|slot| self.other(slot))
            .collect()
    }

    /// Whether more than one reference leads to it, or it is anchored. The first call indexes the whole file.
    pub fn is_shared(self) -> bool {
        let store = &self.model.store;
        match store.all_users(self.slot).next() {
            Some(user) => store.is_shared(self.slot, user),
            None => store.exchange.is_anchored(self.number()),
        }
    }

    fn other(self, slot: Slot) -> Self {
        Instance { slot, ..self }
    }
}

impl<'m> InstanceMut<'m> {
    pub(crate) fn new(model: &'m mut Model, slot: Slot) -> Self {
        InstanceMut { model, slot }
    }

    /// The instance as it is now.
    pub fn view(&self) -> Instance<'_> {
        Instance::new(self.model, self.slot)
    }

    /// Sets an attribute that the instance has.
    pub fn set(&mut self, attribute: MimAttribute, value: Value) -> Result<(), Error> {
        self.model
            .store
            .set(self.slot, attribute_id(attribute)?, value)
    }

    /// Makes the instance an `M` as well, a complex one if need be.
    pub fn add_type<M: MimEntity>(&mut self) -> Result<(), Error> {
        self.model
            .store
            .retype(self.slot, &[entity_id(M::NAME)?], &[])
    }

    /// Takes `M` and its subtypes off the instance.
    pub fn remove_type<M: MimEntity>(&mut self) -> Result<(), Error> {
        self.model
            .store
            .retype(self.slot, &[], &[entity_id(M::NAME)?])
    }

    /// Makes a helper and gives a reference to it. Mandatory attributes left out get their defaults.
    pub fn create<M: MimEntity>(
        &mut self,
        values: impl IntoIterator<Item = (MimAttribute, Value)>,
    ) -> Result<Value, Error> {
        let store = &mut self.model.store;
        let helper = store.create(&[entity_id(M::NAME)?])?;
        for (attribute, value) in values {
            store.set(helper, attribute_id(attribute)?, value)?;
        }
        Ok(store.reference_to(helper))
    }

    /// Removes a helper that nothing refers to, unless it is anchored.
    pub fn discard(&mut self, helper: AnyRef) -> Result<(), Error> {
        let slot = self.model.slot_of(helper)?;
        if slot == self.slot || self.model.store.all_users(slot).next().is_some() {
            return Err(Error::new(
                ErrorKind::InUse,
                format!("{} is in use", self.model.describe(helper)),
            ));
        }
        // An anchor is a use that stops the clean-up, but not the edit.
        if !self.model.store.exchange.is_anchored(helper.number) {
            self.model.store.remove(slot);
        }
        Ok(())
    }

    /// A reference to the instance of an object. A derived object has none.
    pub fn refer(&self, object: AnyRef) -> Result<Value, Error> {
        if let crate::object::Facet::Derived(..) = object.facet {
            return Err(Error::unmappable(format!(
                "{object} is derived, and has no instance to refer to"
            )));
        }
        Ok(self.model.store.reference_to(self.model.slot_of(object)?))
    }
}

pub(super) fn entity_id(name: &str) -> Result<EntityId, Error> {
    Registry::linked()
        .mim
        .entity(name)
        .ok_or_else(|| not_linked(name))
}

pub(super) fn attribute_id(attribute: MimAttribute) -> Result<AttrId, Error> {
    Registry::linked()
        .mim
        .attribute(attribute.0)
        .ok_or_else(|| not_linked(attribute.0.entity))
}

fn not_linked(entity: &str) -> Error {
    Error::new(
        ErrorKind::UnknownName,
        format!("the MIM entity {entity} is not linked"),
    )
}

fn untyped(value: Value) -> Value {
    match value {
        Value::Typed(_, inner) => untyped(*inner),
        value => value,
    }
}

fn real(value: Value) -> Option<f64> {
    match untyped(value) {
        Value::Real(number) => Some(number),
        Value::Integer(number) => Some(number as f64),
        _ => None,
    }
}

impl PartialEq for Instance<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.slot == other.slot && self.model.id == other.model.id
    }
}

impl Eq for Instance<'_> {}

impl Hash for Instance<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.slot.hash(state);
    }
}

impl fmt::Debug for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "#{}={}",
            self.number(),
            self.model.store.keyword(self.slot)
        )
    }
}

impl fmt::Debug for InstanceMut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}
