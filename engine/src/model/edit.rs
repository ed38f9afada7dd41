//! Inserting and updating: check the object, write it, and make sure that it reads back.

use super::Model;
use crate::mapping::{Edit, Helpers, forms_for};
use crate::object::Facet;
use crate::part21::Slot;
use crate::registry::{EntityId, Field, Form};
use crate::schema::{AggregateKind, Level};
use crate::validate::{self, Finding, Standard, refuse_new};
use crate::{AnyRef, Entity, Error, ErrorKind, Instantiable, Object, Ref, Registry, Value};

/// Whether faults refuse an edit. A conversion carries over those that its source has.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Strictness {
    Strict,
    Lenient,
}

/// An object to write, and the state of the instance that it goes on.
struct Job<'a> {
    object: &'a Object,
    slot: Option<Slot>,
    before: Option<&'a Object>,
    helpers: Helpers,
    /// The faults that those instances have already.
    faults: Vec<Finding>,
}

/// Whether an update keeps the instance's entities, or starts it afresh in another form.
#[derive(Clone, Copy, PartialEq)]
enum Approach {
    InPlace,
    Afresh,
}

/// An attempt that reads back as the object.
struct Written {
    slot: Slot,
    fault: Option<Finding>,
    is_admitted: bool,
}

impl Model {
    /// Adds an object, with whatever helper instances its mapping needs.
    ///
    /// It reads back equal and as the same type, except that a subtype which only its targets decide
    /// follows them: a version of a Part is a Part_version.
    ///
    /// # Errors
    ///
    /// If it breaks one of its rules, refers to a stale or ill-typed handle, or has no MIM form that
    /// would read back as it. The model is then unchanged.
    pub fn insert<T: Instantiable>(&mut self, object: T) -> Result<Ref<T>, Error> {
        self.insert_object(Object::of(&object)?).map(Ref::unchecked)
    }

    /// Changes an object, and no other. Through a supertype it keeps its subtype.
    ///
    /// # Errors
    ///
    /// As [`Model::insert`], though a fault that the object had already refuses nothing.
    pub fn update<T: Entity>(
        &mut self,
        reference: Ref<T>,
        change: impl FnOnce(&mut T),
    ) -> Result<(), Error> {
        let mut typed = self.get(reference)?;
        change(&mut typed);
        self.update_object(reference, |object| object.assign(&typed))
    }

    /// As [`Model::insert`], in the untyped view.
    pub fn insert_object(&mut self, object: Object) -> Result<AnyRef, Error> {
        self.insert_as(object, Strictness::Strict)
    }

    /// As [`Model::update`], in the untyped view. It can repair an object that has no typed form.
    pub fn update_object(
        &mut self,
        reference: impl Into<AnyRef>,
        change: impl FnOnce(&mut Object) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let reference = reference.into();
        let before = self.object(reference)?;
        let mut object = before.clone();
        change(&mut object)?;
        object.reference = before.reference;
        if object == before {
            return Ok(());
        }
        if object.kind != before.kind {
            return Err(Error::new(
                ErrorKind::WrongType,
                format!("{before} cannot become a {}", object.kind.name),
            ));
        }
        if let Facet::Derived(..) = reference.facet {
            return Err(Error::unmappable(format!(
                "{before} is derived; change the object that has it instead"
            )));
        }
        self.derive_fields(&mut object, Some(&before))?;
        self.check(&object, Some(&before))?;
        self.transaction(|model| {
            let job = model.job(&object, Some(reference.slot), Some(&before));
            let (duplicates, user_faults) = (
                validate::duplicates_of(model, &before),
                validate::user_faults(model, &before),
            );
            let holders = model.custom_referrers(reference);
            model.write_best(&job, Strictness::Strict)?;
            model.refuse_side_effects(reference, &holders)?;
            let kept = Helpers::of(model.reader(), reference.slot, object.kind);
            job.helpers.sweep(&mut model.store, &kept)?;
            refuse_new(validate::duplicates_of(model, &object), &duplicates)?;
            model.expect_users(&object, reference, Some(user_faults));
            model.release_targets(&before, Some(&object));
            Ok(())
        })
    }

    pub(super) fn insert_as(
        &mut self,
        mut object: Object,
        strictness: Strictness,
    ) -> Result<AnyRef, Error> {
        object.reference = None;
        if self.is_foreign {
            return Err(Error::unmappable(
                "the linked modules do not describe this file's schema",
            ));
        }
        if strictness == Strictness::Strict {
            self.derive_fields(&mut object, None)?;
            self.check(&object, None)?;
        }
        self.transaction(|model| {
            let job = model.job(&object, model.host_of(&object)?, None);
            let slot = model.write_best(&job, strictness)?;
            let reference = model.reader().handle_in(slot, object.kind.family);
            if strictness == Strictness::Strict {
                object.reference = Some(reference);
                model.refuse_side_effects(reference, &[])?;
                refuse_new(validate::duplicates_of(model, &object), &[])?;
                model.expect_users(&object, reference, None);
            }
            Ok(reference)
        })
    }

    /// The object's own rules, before anything is written.
    fn check(&self, object: &Object, before: Option<&Object>) -> Result<(), Error> {
        let mut stale = Ok(());
        for value in &object.values {
            value.for_each_reference(&mut |target| {
                if stale.is_ok() {
                    stale = self.slot_of(target).map(drop);
                }
            });
        }
        stale?;
        let faults = validate::edit_faults(self, object);
        let known = before
            .filter(|_| !faults.is_empty())
            .map(|before| validate::edit_faults(self, before));
        refuse_new(faults, &known.unwrap_or_default())
    }

    /// A custom mapping may find its targets by their values, so a new value can change who holds it.
    fn refuse_side_effects(&self, reference: AnyRef, holders: &[AnyRef]) -> Result<(), Error> {
        let now = self.custom_referrers(reference);
        let gained = now.iter().find(|holder| !holders.contains(holder));
        match gained.or_else(|| holders.iter().find(|holder| !now.contains(holder))) {
            Some(&other) => Err(Error::unmappable(format!(
                "the edit would change {} too",
                self.describe(other)
            ))),
            None => Ok(()),
        }
    }

    /// The instance that an identical mapping puts a new object on.
    fn host_of(&self, object: &Object) -> Result<Option<Slot>, Error> {
        let identical = std::iter::zip(&object.kind.fields, &object.values)
            .find(|(field, _)| field.is_identical(self.level()));
        let Some(host) = identical.and_then(|(_, value)| value.as_reference()) else {
            return Ok(None);
        };
        match self.reader().kind(host.slot, object.kind.family) {
            Some(kind) => Err(Error::unmappable(format!(
                "{} has a {} already, and its instance can be only one; insert a copy of it for the next",
                self.describe(host),
                kind.name
            ))),
            None => Ok(Some(host.slot)),
        }
    }

    fn job<'a>(
        &self,
        object: &'a Object,
        slot: Option<Slot>,
        before: Option<&'a Object>,
    ) -> Job<'a> {
        let helpers = slot
            .zip(before)
            .map(|(slot, before)| Helpers::of(self.reader(), slot, before.kind))
            .unwrap_or_default();
        let faults = match slot {
            Some(slot) => validate::written_faults(
                self,
                Standard::Linked,
                helpers.unlisted(&self.store).chain([slot]),
            ),
            None => Vec::new(),
        };
        Job {
            object,
            slot,
            before,
            helpers,
            faults,
        }
    }

    /// Takes the first form that the file's schema admits, else the first that works at all.
    fn write_best(&mut self, job: &Job<'_>, strictness: Strictness) -> Result<Slot, Error> {
        let kind = job.object.kind;
        let mut attempts: Vec<(Vec<&'static Form>, Approach)> = Vec::new();
        if let (Some(slot), Some(_)) = (job.slot, job.before) {
            attempts.push((self.current_forms(slot, job.object), Approach::InPlace));
        }
        let approach = if job.before.is_some() {
            Approach::Afresh
        } else {
            Approach::InPlace
        };
        attempts.extend(
            forms_for(kind, self.level())
                .into_iter()
                .map(|forms| (forms, approach)),
        );

        let start = self.store.savepoint();
        let (mut fallback, mut fault, mut failure) = (None, None, None);
        for (at, (forms, approach)) in attempts.iter().enumerate() {
            match self.attempt(job, forms, *approach) {
                Ok(Written {
                    slot,
                    fault: None,
                    is_admitted,
                }) => {
                    let is_last_resort = fallback.is_none() && at + 1 == attempts.len();
                    if is_admitted || is_last_resort || at == 0 && job.before.is_some() {
                        return Ok(slot);
                    }
                    fallback = fallback.or(Some(at));
                }
                Ok(written) => fault = fault.or(written.fault.map(|fault| (at, fault))),
                Err(error) => failure = failure.or(Some(error)),
            }
            self.store.roll_back(start);
            // Another form is for a value that this one cannot hold, not a way around a rule.
            if fault.is_some() && at == 0 && job.before.is_some() && attempts.len() == 2 {
                break;
            }
        }
        let chosen = fallback.or(fault
            .as_ref()
            .map(|(at, _)| *at)
            .filter(|_| strictness == Strictness::Lenient));
        match (chosen, fault, failure) {
            (Some(at), ..) => Ok(self.attempt(job, &attempts[at].0, attempts[at].1)?.slot),
            (None, Some((_, fault)), _) => Err(fault.refusal(fault.message())),
            (None, None, Some(error)) if error.kind() != ErrorKind::Unmappable => Err(error),
            (None, None, failure) => {
                let forms = kind
                    .leaves
                    .iter()
                    .flat_map(|&leaf| Registry::linked().plan(leaf).forms(Level::Mim));
                let has_mapping =
                    |&leaf: &EntityId| !Registry::linked().arm[leaf].def.mappings.is_empty();
                let reason = match (failure, kind.leaves.iter().all(has_mapping)) {
                    (Some(error), _) => error.to_string(),
                    (None, true) => "its mapping has no form to write".to_owned(),
                    (None, false) => {
                        "it is unmapped, and exists in ARM-level files only".to_owned()
                    }
                };
                let note = forms
                    .into_iter()
                    .find_map(|form| form.departs)
                    .map_or(String::new(), |note| format!(" ({note})"));
                Err(Error::unmappable(format!(
                    "this {} cannot be written: {reason}{note}",
                    kind.name
                )))
            }
        }
    }

    /// The form that each of the object's leaves is in now.
    fn current_forms(&self, slot: Slot, object: &Object) -> Vec<&'static Form> {
        let forms = self
            .store
            .layout(slot)
            .candidates(object.kind.family)
            .map_or(&[][..], |candidates| &candidates.forms);
        let form_of = |&leaf| {
            forms
                .iter()
                .find(|&&(entity, form)| entity == leaf && self.reader().matches(slot, leaf, form))
        };
        object
            .kind
            .leaves
            .iter()
            .filter_map(form_of)
            .map(|&(_, form)| form)
            .collect()
    }

    fn attempt(
        &mut self,
        job: &Job<'_>,
        forms: &[&'static Form],
        approach: Approach,
    ) -> Result<Written, Error> {
        let start = self.store.savepoint();
        let mut before = job.before;
        if let (Approach::Afresh, Some(slot)) = (approach, job.slot) {
            let dictionary = self.store.dictionary;
            let wanted =
                dictionary.closure(forms.iter().flat_map(|form| form.entities.iter().copied()));
            let current = self.current_forms(slot, job.object);
            let mut spare = dictionary.closure(
                current
                    .iter()
                    .flat_map(|form| form.entities.iter().copied()),
            );
            spare.retain(|entity| !wanted.contains(entity));
            self.store.retype(slot, &wanted, &spare)?;
            before = None;
        }
        let slot = Edit {
            object: job.object,
            forms,
            slot: job.slot,
            before,
            helpers: &job.helpers,
        }
        .write(self)?;
        self.read_back(slot, job)?;
        let written = self.store.written_since(start);
        let faults = validate::written_faults(self, Standard::Linked, written.iter().copied());
        let fault = faults
            .into_iter()
            .find(|fault| !job.faults.iter().any(|known| known.is_same_fault(fault)));
        let refused = |protocol| validate::refusals(self, protocol, written).next().is_some();
        Ok(Written {
            slot,
            fault,
            is_admitted: !self.writing_protocol().is_some_and(refused),
        })
    }

    fn read_back(&self, slot: Slot, job: &Job<'_>) -> Result<(), Error> {
        let (reader, kind) = (self.reader(), job.object.kind);
        // A subtype that says nothing but what its targets are follows from the values themselves.
        let follows = |leaf: &EntityId| {
            let forms = Registry::linked().plan(*leaf).forms(self.level());
            kind.leaves.contains(leaf) || forms.iter().all(|form| !form.decided_by.is_empty())
        };
        match reader.kind(slot, kind.family) {
            Some(read) if read == kind => {}
            Some(read)
                if kind.leaves.iter().all(|&leaf| read.is(leaf))
                    && read.leaves.iter().all(follows) => {}
            Some(read) => {
                return Err(Error::unmappable(format!(
                    "it would read back as {}",
                    read.name
                )));
            }
            None => return Err(Error::unmappable("it would not read back as an object")),
        }
        for (field, wanted) in std::iter::zip(&kind.fields, &job.object.values) {
            if !reads_as(field, &reader.field(slot, field).lenient(field), wanted) {
                return Err(Error::unmappable(format!(
                    "its {} would read back differently",
                    field.def.name
                )));
            }
        }
        Ok(())
    }
}

fn reads_as(field: &Field, read: &Value, wanted: &Value) -> bool {
    let is_nothing = |value: &Value| value.members().is_empty() || value.as_str() == Some("");
    let is_derived = |value: &Value| {
        value
            .as_reference()
            .is_some_and(|reference| matches!(reference.facet, Facet::Derived(..)))
    };
    let is_unordered = field
        .def
        .ty
        .aggregate()
        .is_some_and(|it| matches!(it.kind, AggregateKind::Set | AggregateKind::Bag));
    let sorted = |value: &Value| {
        let mut members: Vec<String> = value
            .members()
            .iter()
            .map(|member| format!("{member:?}"))
            .collect();
        members.sort_unstable();
        members
    };
    read == wanted
        || is_nothing(read) && is_nothing(wanted)
        || read.members().iter().any(is_derived)
        || is_unordered && sorted(read) == sorted(wanted)
}
