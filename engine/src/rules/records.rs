//! A file's records as a population.

use steparm_express::{Input, Population, Values};

use super::numbering::Numbering;
use crate::Binary;
use crate::part21::{Slot, Value};
use crate::store::Store;

pub(super) struct Records<'m> {
    store: &'m Store,
    /// Without it, an instance's number is its slot.
    numbering: Option<Numbering<Slot>>,
}

impl<'m> Records<'m> {
    pub fn all(store: &'m Store) -> Self {
        Records {
            store,
            numbering: None,
        }
    }

    /// For a look at a few.
    pub fn some(store: &'m Store) -> Self {
        Records {
            store,
            numbering: Some(Numbering::new()),
        }
    }

    pub fn number(&self, slot: Slot) -> usize {
        self.numbering
            .as_ref()
            .map_or(slot.0 as usize, |it| it.number(slot))
    }

    pub fn slot(&self, number: usize) -> Option<Slot> {
        self.numbering
            .as_ref()
            .map_or(Some(Slot(number as u32)), |it| it.item(number))
    }

    fn inputs(&self, values: Vec<Value>) -> Vec<Input> {
        values.into_iter().map(|value| self.input(value)).collect()
    }

    fn input(&self, value: Value) -> Input {
        match value {
            Value::Integer(number) => Input::Integer(number),
            Value::Real(number) => Input::Real(number),
            Value::String(text) => Input::String(text),
            Value::Enumeration(item) => Input::Item(item),
            Value::Binary(digits) => Binary::from_digits(&digits)
                .map_or(Input::Missing, |bits| Input::Binary(bits.to_string())),
            Value::Ref(number) => self
                .store
                .exchange
                .slot(number)
                .map_or(Input::Missing, |slot| Input::Instance(self.number(slot))),
            Value::List(members) => Input::List(self.inputs(members)),
            Value::Typed(name, value) => Input::Typed(name, Box::new(self.input(*value))),
            _ => Input::Missing,
        }
    }
}

impl Population for Records<'_> {
    fn count(&self) -> usize {
        match &self.numbering {
            Some(numbering) => numbering.count_with(self.store.slots()),
            None => self.store.exchange.slot_count() as usize,
        }
    }

    fn read(&self, instance: usize) -> Option<(usize, Values)> {
        let exchange = &self.store.exchange;
        let slot = self.slot(instance).filter(|&slot| exchange.is_live(slot))?;
        let number = exchange.shape_of(slot).0 as usize;
        // A section of another schema is not this one's to judge.
        let shape =
            Some(&exchange.shapes()[number]).filter(|shape| shape.section_schema.is_none())?;
        let mut parts = exchange.record(slot).ok()?.into_owned().parts;
        Some(match shape.complex {
            true => (
                number,
                Values::ByEntity(parts.into_iter().map(|part| self.inputs(part)).collect()),
            ),
            false => (number, Values::Inherited(self.inputs(parts.pop()?))),
        })
    }

    fn entities(&self, shape: usize) -> Vec<String> {
        self.store.exchange.shapes()[shape].keywords.clone()
    }

    fn users(&self, instance: usize) -> Vec<usize> {
        let users = self
            .slot(instance)
            .into_iter()
            .flat_map(|slot| self.store.all_users(slot));
        users.map(|slot| self.number(slot)).collect()
    }
}
