//! Finding and reading objects by their ARM names, for programs that do not know the types.

use std::collections::BTreeMap;

use super::Model;
use super::nesting::Nesting;
use crate::mapping::Reader;
use crate::object::Facet;
use crate::part21::Slot;
use crate::registry::Kind;
use crate::schema::Context;
use crate::{AnyRef, Error, ErrorKind, Object, Registry, Value};

impl Model {
    /// Every object, in file order.
    pub fn all_refs(&self) -> Vec<AnyRef> {
        self.store
            .slots()
            .flat_map(|slot| self.refs_on(slot))
            .collect()
    }

    /// Every object of an entity, subtypes included, in file order. The name may be in any case.
    ///
    /// # Errors
    ///
    /// If no linked module declares the name.
    pub fn refs_named(&self, entity: &str) -> Result<Vec<AnyRef>, Error> {
        Ok(self.refs_of(Registry::linked().arm_entity(entity)?))
    }

    /// How many objects there are of each entity that has any, subtypes included.
    pub fn counts(&self) -> BTreeMap<&'static str, usize> {
        let (arm, reader) = (&Registry::linked().arm, self.reader());
        let mut counts = vec![0; arm.ids().count()];
        let mut count = |kind: &Kind| {
            kind.entities
                .iter()
                .for_each(|entity| counts[usize::from(entity.0)] += 1)
        };
        for slot in self.store.slots() {
            for (object, kind) in reader.objects(slot) {
                count(kind);
                self.derived_refs(object, kind)
                    .into_iter()
                    .filter_map(|derived| self.kind_of(derived).ok())
                    .for_each(&mut count);
            }
        }
        arm.ids()
            .map(|entity| arm.name(entity))
            .zip(counts)
            .filter(|&(_, count)| count > 0)
            .collect()
    }

    /// The handle that prints as this text: `#12`, `#12/Address_assignment`, `#30/x_axis`.
    ///
    /// # Errors
    ///
    /// If the file has no such instance, or the instance no such object.
    pub fn resolve(&self, text: &str) -> Result<AnyRef, Error> {
        let invalid = |message: String| Error::new(ErrorKind::InvalidRef, message);
        let (number, suffix) = text
            .split_once('/')
            .map_or((text, None), |(number, suffix)| (number, Some(suffix)));
        let number = number
            .strip_prefix('#')
            .and_then(|digits| digits.parse().ok());
        let number: u64 = number
            .ok_or_else(|| invalid(format!("`{text}` is no reference; one looks like #12")))?;
        let slot = self
            .store
            .exchange
            .slot(number)
            .ok_or_else(|| invalid(format!("the file has no instance #{number}")))?;
        let Some(suffix) = suffix else {
            return Ok(self.reader().handle(slot, &[]));
        };
        if suffix.starts_with('#') {
            let last = text.rsplit('/').next().unwrap_or(text);
            return Err(invalid(format!(
                "`{text}` is an occurrence, which is no object; its usage is {last}, and an edit of that shows in all its occurrences"
            )));
        }
        let named = Registry::linked().arm.keyword(suffix);
        let is_meant = |object: &AnyRef| match (object.facet, named) {
            (Facet::Object(_), Some(entity)) => self.is_entity(*object, entity),
            _ => object
                .to_string()
                .split_once('/')
                .is_some_and(|(_, own)| own == suffix),
        };
        self.refs_on(slot)
            .into_iter()
            .find(is_meant)
            .ok_or_else(|| invalid(format!("#{number} has no object `{suffix}`")))
    }

    /// Reads an object, whatever it lacks.
    ///
    /// # Errors
    ///
    /// If the handle is stale, no linked module maps its instance, or its record is damaged.
    pub fn object(&self, reference: impl Into<AnyRef>) -> Result<Object, Error> {
        let reference = reference.into();
        let slot = self.slot_of(reference)?;
        let record = self.store.exchange.record(slot)?;
        let reader = Reader::focused(self, slot, &record);
        let object = match reference.facet {
            Facet::Unmapped => None,
            Facet::Object(family) => reader
                .kind(slot, family)
                .map(|kind| reader.object(reference, kind)),
            Facet::Derived(attribute, position) => reader.derived(slot, attribute, position),
        };
        object.ok_or_else(|| self.no_object(reference))
    }

    /// As [`Object::type_name`]. `None` for an instance that no linked module maps, or a stale handle.
    pub fn type_name(&self, reference: impl Into<AnyRef>) -> Option<&'static str> {
        self.kind_of(reference.into()).ok().map(|kind| &*kind.name)
    }

    /// The keyword of the object's record, as `ADVANCED_FACE`; of a complex one, all joined with `+`.
    pub fn keyword(&self, reference: impl Into<AnyRef>) -> Option<String> {
        self.slot_of(reference.into())
            .ok()
            .map(|slot| self.store.keyword(slot))
    }

    /// The value of a DERIVE attribute.
    ///
    /// # Errors
    ///
    /// As [`Model::object`], or if its type has no such attribute.
    pub fn derived(&self, reference: impl Into<AnyRef>, attribute: &str) -> Result<Value, Error> {
        let object = self.object(reference)?;
        let all = || {
            object
                .kind
                .entities
                .iter()
                .rev()
                .flat_map(|&entity| &Registry::linked().plan(entity).derived)
        };
        let def = all().find(|def| def.name == attribute).ok_or_else(|| {
            let problem = format_args!(
                "{} has no derived attribute `{attribute}`",
                object.kind.name
            );
            Error::unknown_name(problem, attribute, all().map(|def| def.name))
        })?;
        if let Some(inherited) = object.get(attribute) {
            return Ok(inherited.clone());
        }
        let Some(_nesting) = Nesting::enter() else {
            return Ok(Value::Null);
        };
        def.try_value(Context::Object(self, &object))
            .map_err(|reason| {
                let message = format!("`{attribute}` cannot be worked out: {reason}");
                Error::new(ErrorKind::Incomplete, message)
            })
    }

    pub(super) fn refs_on(&self, slot: Slot) -> Vec<AnyRef> {
        let (mut objects, mut derived) = (Vec::new(), Vec::new());
        for (object, kind) in self.reader().objects(slot) {
            objects.push(object);
            derived.extend(self.derived_refs(object, kind));
        }
        objects.append(&mut derived);
        objects
    }
}
