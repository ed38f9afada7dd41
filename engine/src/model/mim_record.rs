//! Any record, by the names that its schema gives its attributes.

use super::Model;
use crate::catalogue::{Protocol, Type};
use crate::part21::{Record, Slot, Value};
use crate::store::Position;
use crate::validate::{self, Finding, Judge, Standard};
use crate::{AnyRef, Error, ErrorKind};

/// A record with its attributes under their MIM names, whether or not a module maps it.
///
/// It is a copy. To change the model, see [`Model::update_mim_record`].
#[derive(Clone, Debug, PartialEq)]
pub struct MimRecord {
    reference: AnyRef,
    keyword: String,
    attributes: Vec<RecordAttribute>,
    record: Record,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct RecordAttribute {
    /// Its own name, or `entity.name` where the record has two of that name.
    name: String,
    /// `entity.name`, which always does.
    full_name: String,
    pub position: Position,
    pub ty: Type,
}

impl MimRecord {
    /// Its handle.
    pub fn reference(&self) -> AnyRef {
        self.reference
    }

    /// As `PERSON`; of a complex record, all its keywords joined with `+`.
    pub fn keyword(&self) -> &str {
        &self.keyword
    }

    /// Its attributes, in the file's order. Two of one name are each called `entity.name`.
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> {
        self.attributes.iter().map(|it| {
            (
                &*it.name,
                &self.record.parts[it.position.part][it.position.index],
            )
        })
    }

    /// The value of an attribute, named as `name` or as `entity.name`.
    pub fn get(&self, attribute: &str) -> Option<&Value> {
        let Position { part, index } = self.find(attribute).ok()?.position;
        Some(&self.record.parts[part][index])
    }

    /// Sets an attribute. The value is checked when the record goes back into the model.
    ///
    /// # Errors
    ///
    /// If the record has no such attribute.
    pub fn set(&mut self, attribute: &str, value: Value) -> Result<(), Error> {
        let Position { part, index } = self.find(attribute)?.position;
        self.record.parts[part][index] = value;
        Ok(())
    }

    /// The type of an attribute.
    #[doc(hidden)]
    pub fn attribute_type(&self, attribute: &str) -> Result<&Type, Error> {
        Ok(&self.find(attribute)?.ty)
    }

    fn find(&self, name: &str) -> Result<&RecordAttribute, Error> {
        let is_it = |it: &&RecordAttribute| {
            it.name.eq_ignore_ascii_case(name) || it.full_name.eq_ignore_ascii_case(name)
        };
        self.attributes.iter().find(is_it).ok_or_else(|| {
            let known = self.attributes.iter().map(|it| &*it.name);
            Error::unknown_name(
                format_args!("{} has no attribute `{name}`", self.keyword),
                name,
                known,
            )
        })
    }
}

impl Model {
    /// Every record, in file order.
    pub fn all_mim_records(&self) -> Vec<AnyRef> {
        self.store
            .slots()
            .map(|slot| self.reader().handle(slot, &[]))
            .collect()
    }

    /// Every record of an entity, subtypes included, in file order. The name may be in any case.
    ///
    /// # Errors
    ///
    /// If neither a published protocol, nor a linked module, nor the file has the name.
    pub fn mim_records_named(&self, entity: &str) -> Result<Vec<AnyRef>, Error> {
        let (store, name) = (&self.store, entity.to_ascii_lowercase());
        let shapes = std::iter::zip(store.layouts(), store.exchange.shapes()).filter(
            |((_, layout), shape)| {
                layout.is_named(&name)
                    || shape
                        .keywords
                        .iter()
                        .any(|it| it.eq_ignore_ascii_case(&name))
            },
        );
        let mut slots: Vec<_> = shapes
            .flat_map(|((shape, _), _)| store.exchange.slots_of(shape))
            .collect();
        let table = store.dictionary.table();
        if slots.is_empty()
            && table.entity_name(&name).is_none()
            && store.dictionary.keyword(&name).is_none()
        {
            let problem =
                format_args!("no protocol or linked module declares the entity `{entity}`");
            return Err(Error::unknown_name(problem, entity, table.entity_names()));
        }
        slots.sort_unstable();
        Ok(slots
            .into_iter()
            .map(|slot| self.reader().handle(slot, &[]))
            .collect())
    }

    /// Reads the record that a handle leads to.
    ///
    /// The names are those of the file's protocol, or else of the linked modules or any protocol.
    /// Where none has the entity, or the record has too many or too few parameters for it, they are
    /// the positions: `1`, `2`, and so on.
    ///
    /// # Errors
    ///
    /// If the handle is stale, or the record is damaged.
    pub fn mim_record(&self, reference: impl Into<AnyRef>) -> Result<MimRecord, Error> {
        let slot = self.slot_of(reference.into())?;
        let record = self.store.exchange.record(slot)?.into_owned();
        let mut attributes = self.record_attributes(slot);
        let parts = record.parts.iter().enumerate();
        let positions = parts.flat_map(|(part, values)| {
            (0..values.len()).map(move |index| Position { part, index })
        });
        if !attributes
            .iter()
            .map(|it| it.position)
            .eq(positions.clone())
        {
            let numbered = positions
                .zip(1_usize..)
                .map(|(position, number)| RecordAttribute {
                    name: number.to_string(),
                    full_name: number.to_string(),
                    position,
                    ty: Type::Generic,
                });
            attributes = numbered.collect();
        }
        Ok(MimRecord {
            reference: self.reader().handle(slot, &[]),
            keyword: self.store.keyword(slot),
            attributes,
            record,
        })
    }

    /// Changes a record, and no other. Only the values that differ are rewritten.
    ///
    /// Every object that the record helps changes with it. What the declared protocol alone does not
    /// admit is written, as with objects: see [`Model::schema_warnings`].
    ///
    /// # Errors
    ///
    /// If it would have an error that [`Model::validate`] did not find in it before, or an object on it
    /// would break a global rule that is checked on writing. The model is then unchanged.
    pub fn update_mim_record(
        &mut self,
        reference: impl Into<AnyRef>,
        change: impl FnOnce(&mut MimRecord) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let before = self.mim_record(reference)?;
        let mut after = before.clone();
        change(&mut after)?;
        if after.reference != before.reference {
            let message = format!("{} cannot become {}", before.reference, after.reference);
            return Err(Error::new(ErrorKind::WrongType, message));
        }
        if after == before {
            return Ok(());
        }
        let slot = before.reference.slot;
        let known = self.record_errors(slot);
        self.transaction(|model| {
            model.store.rewrite(slot, after.record)?;
            (model.store.exchange.check_spelling(slot))
                .map_err(|error| Error::new(ErrorKind::WrongType, error.to_string()))?;
            validate::refuse_new(model.record_errors(slot), &known)
        })
    }

    /// Removes one record, and none that it refers to.
    ///
    /// # Errors
    ///
    /// While anything refers to it: [`Error::users`] says what. The model is then unchanged.
    pub fn remove_mim_record(&mut self, reference: impl Into<AnyRef>) -> Result<(), Error> {
        let reference = reference.into();
        let slot = self.slot_of(reference)?;
        let users = self.store.all_users(slot).filter(|&user| user != slot);
        let users = users.map(|user| self.reader().handle(user, &[])).collect();
        self.refuse_if_in_use(reference, users, true)?;
        self.transaction(|model| {
            let objects: Vec<_> = model
                .reader()
                .objects(slot)
                .map(|(it, kind)| model.reader().object(it, kind))
                .collect();
            objects
                .iter()
                .for_each(|object| model.release_targets(object, None));
            model.store.remove(slot);
            Ok(())
        })
    }

    /// What a named type of the file's records stands for.
    #[doc(hidden)]
    pub fn mim_type(&self, name: &str) -> Option<crate::catalogue::Definition> {
        self.record_judge().definition(&name.to_ascii_lowercase())
    }

    /// The errors that keep a changed record out. It may be one that only its own protocol allows.
    fn record_errors(&self, slot: Slot) -> Vec<Finding> {
        let mut errors = validate::errors_of(self, self.record_standard(), slot);
        let lenient = Standard::Published(Protocol::AnyMim, false);
        if self.protocol.is_some() && !errors.is_empty() {
            let anywhere = validate::errors_of(self, lenient, slot);
            errors.retain(|error| {
                // What is an entity in one protocol may be a select in another.
                let mut alike = anywhere
                    .iter()
                    .filter(|it| it.attribute() == error.attribute());
                alike.any(|it| it.rule() == error.rule() || it.attribute().is_some())
            });
        }
        errors.extend(validate::record_duplicates(self, slot));
        errors.extend(validate::unwritable(self, slot));
        errors
    }

    fn record_standard(&self) -> Standard<'static> {
        match Standard::declared_by(&self.header().schemas, self.level()) {
            Standard::Published(protocol, _) => Standard::Published(protocol, false),
            other => other,
        }
    }

    fn record_judge(&self) -> Judge<'_> {
        Judge::new(self, self.record_standard()).by_any_protocol_too()
    }

    pub(super) fn record_attributes(&self, slot: Slot) -> Vec<RecordAttribute> {
        let judge = self.record_judge();
        let parameters: Vec<_> = judge
            .parameters(self.store.exchange.shape_of(slot))
            .collect();
        let attributes = parameters.iter().map(|&(entity, name, position, ty)| {
            let full_name = format!("{entity}.{name}");
            let is_alone = parameters.iter().filter(|other| other.1 == name).count() == 1;
            RecordAttribute {
                name: if is_alone {
                    name.to_owned()
                } else {
                    full_name.clone()
                },
                full_name,
                position,
                ty: ty.clone(),
            }
        });
        attributes.collect()
    }
}
