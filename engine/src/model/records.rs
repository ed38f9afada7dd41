//! Edits of MIM records, for profiles: what exporters write that no ARM object stands for.

use super::Model;
use super::instance::{attribute_id, entity_id};
use super::purge::Stands;
use crate::part21::{Slot, Value};
use crate::schema::Level;
use crate::store::Savepoint;
use crate::validate::{self, Finding, Standard};
use crate::{AnyRef, Error, ErrorKind, Instance, MimAttribute, MimEntity, Registry};

/// The records of a model, during [`Model::edit_records`].
pub struct Records<'m> {
    model: &'m mut Model,
    /// The faults that the records which are changed had before.
    known: Vec<Finding>,
    /// Where the records begin that are new.
    first_new: Slot,
}

impl Model {
    /// Edits MIM records as one transaction, for a module's conveniences.
    ///
    /// # Errors
    ///
    /// That of `edits`, or if a record that was written has a fault of structure, or breaks a MIM rule,
    /// that it did not before. The model is then unchanged. The rules of ARM objects are not checked.
    pub fn edit_records<R>(
        &mut self,
        edits: impl FnOnce(&mut Records<'_>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        if self.level() != Level::Mim || self.is_foreign {
            return Err(Error::new(
                ErrorKind::WrongType,
                "the file holds no MIM records",
            ));
        }
        self.transaction(|model| {
            let (start, first_new) = (
                model.store.savepoint(),
                Slot(model.store.exchange.slot_count()),
            );
            let mut records = Records {
                model,
                known: Vec::new(),
                first_new,
            };
            let result = edits(&mut records)?;
            records.check(start)?;
            Ok(result)
        })
    }
}

impl Records<'_> {
    /// The model as it is now.
    pub fn model(&self) -> &Model {
        self.model
    }

    /// A record as it is now.
    ///
    /// # Errors
    ///
    /// If the handle is stale.
    pub fn view(&self, record: impl Into<AnyRef>) -> Result<Instance<'_>, Error> {
        Ok(Instance::new(
            self.model,
            self.model.slot_of(record.into())?,
        ))
    }

    /// The value that refers to a record.
    pub fn refer(&self, record: impl Into<AnyRef>) -> Result<Value, Error> {
        Ok(Value::Ref(self.view(record)?.number()))
    }

    /// Makes a record. A string that is left out, and that the file's protocol demands, is empty, and
    /// what that protocol derives is `*` whatever is given.
    pub fn create<M: MimEntity>(
        &mut self,
        values: impl IntoIterator<Item = (MimAttribute, Value)>,
    ) -> Result<AnyRef, Error> {
        self.create_complex(&[M::NAME], values)
    }

    /// Makes a record that is all of these entities, each named as `mim::si_unit::NAME` is.
    pub fn create_complex(
        &mut self,
        entities: &[&str],
        values: impl IntoIterator<Item = (MimAttribute, Value)>,
    ) -> Result<AnyRef, Error> {
        let entities = entities
            .iter()
            .map(|name| entity_id(name))
            .collect::<Result<Vec<_>, _>>()?;
        if entities.is_empty() {
            return Err(Error::new(
                ErrorKind::WrongType,
                "a record is of at least one entity",
            ));
        }
        let slot = self
            .model
            .store
            .create(&Registry::linked().mim.leaves(&entities))?;
        for (attribute, value) in values {
            self.model
                .store
                .set(slot, attribute_id(attribute)?, value)?;
        }
        let parameters = self.model.store.layout(slot).parameters.iter();
        for attribute in Vec::from_iter(parameters.map(|it| it.attribute)) {
            if self.model.protocol_derives(slot, attribute) {
                self.model.store.set(slot, attribute, Value::Derived)?;
            } else if self.model.store.value(slot, attribute).as_deref() == Some(&Value::Unset) {
                self.model
                    .store
                    .set(slot, attribute, self.model.nothing(attribute))?;
            }
        }
        Ok(self.model.reader().handle(slot, &[]))
    }

    /// Makes a record like another, which refers to the same ones.
    pub fn copy(&mut self, record: impl Into<AnyRef>) -> Result<AnyRef, Error> {
        let slot = self.about_to_change(record.into())?;
        let copy = self.model.store.copy(slot)?;
        Ok(self.model.reader().handle(copy, &[]))
    }

    /// Sets an attribute that the record has.
    pub fn set(
        &mut self,
        record: impl Into<AnyRef>,
        attribute: MimAttribute,
        value: Value,
    ) -> Result<(), Error> {
        let slot = self.about_to_change(record.into())?;
        self.model.store.set(slot, attribute_id(attribute)?, value)
    }

    /// Adds a reference to the end of an aggregate that does not hold it, in constant time.
    ///
    /// So that long lists stay cheap, only [`Model::schema_warnings`] checks the member.
    pub fn add_member(
        &mut self,
        record: impl Into<AnyRef>,
        attribute: MimAttribute,
        member: impl Into<AnyRef>,
    ) -> Result<(), Error> {
        let (slot, member) = (
            self.model.slot_of(record.into())?,
            self.model.slot_of(member.into())?,
        );
        let attribute = attribute_id(attribute)?;
        match self.model.store.is_user(attribute, member, slot) {
            true => Ok(()),
            false => self.model.store.add_member(slot, attribute, member),
        }
    }

    /// Takes a reference out of an aggregate, and says how many members are left. The caller deals
    /// with one that has too few.
    pub fn remove_member(
        &mut self,
        record: impl Into<AnyRef>,
        attribute: MimAttribute,
        member: impl Into<AnyRef>,
    ) -> Result<usize, Error> {
        let (slot, member) = (
            self.model.slot_of(record.into())?,
            self.model.slot_of(member.into())?,
        );
        self.model
            .store
            .remove_member(slot, attribute_id(attribute)?, member)
    }

    /// Removes records with all that hangs from them.
    ///
    /// Whatever refers to a removed record lets go of it, if it is one member of a SET or BAG that
    /// keeps enough, and else goes too. Then what only the removed records used goes, but for `keep`.
    ///
    /// # Errors
    ///
    /// If one that has to go is anchored or among `keep`, or is of an entity that no schema has.
    pub fn remove_with_dependents(
        &mut self,
        roots: impl IntoIterator<Item = AnyRef>,
        keep: impl IntoIterator<Item = AnyRef>,
    ) -> Result<(), Error> {
        self.remove_with_dependents_sparing(roots, keep, |_| false)
    }

    /// As [`Records::remove_with_dependents`], but a record for which `stands` holds needs no user to stay.
    #[doc(hidden)]
    pub fn remove_with_dependents_sparing(
        &mut self,
        roots: impl IntoIterator<Item = AnyRef>,
        keep: impl IntoIterator<Item = AnyRef>,
        stands: Stands,
    ) -> Result<(), Error> {
        let (roots, keep) = (self.live(roots), self.live(keep));
        let (known, first_new) = (&mut self.known, self.first_new);
        let note = &mut |model: &Model, slot| note_faults(known, model, slot, first_new);
        self.model
            .purge(roots, &keep.into_iter().collect(), stands, note)
    }

    /// Removes those of the records that nothing refers to or anchors, and then what only they used.
    pub fn remove_unused(&mut self, records: impl IntoIterator<Item = AnyRef>) {
        self.model
            .sweep(self.live(records), &Default::default(), |_| false);
    }

    fn live(&self, records: impl IntoIterator<Item = AnyRef>) -> Vec<Slot> {
        records
            .into_iter()
            .filter_map(|it| self.model.slot_of(it).ok())
            .collect()
    }

    fn about_to_change(&mut self, record: AnyRef) -> Result<Slot, Error> {
        let slot = self.model.slot_of(record)?;
        note_faults(&mut self.known, self.model, slot, self.first_new);
        Ok(slot)
    }

    fn check(&self, start: Savepoint) -> Result<(), Error> {
        let written = self.model.store.written_since(start);
        validate::refuse_new(
            validate::written_faults(self.model, Standard::Linked, written),
            &self.known,
        )
    }
}

/// A fault that a record has before it is changed refuses nothing, unless the record is new.
fn note_faults(known: &mut Vec<Finding>, model: &Model, slot: Slot, first_new: Slot) {
    let old = (slot < first_new).then_some(slot);
    for fault in validate::written_faults(model, Standard::Linked, old) {
        if !known.iter().any(|known| known.is_same_fault(&fault)) {
            known.push(fault);
        }
    }
}

impl std::fmt::Debug for Records<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Records").finish_non_exhaustive()
    }
}
