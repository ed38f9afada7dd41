//! The few changes that all edits are made of. Each keeps the indexes current and can be undone.

use super::index::Change;
use super::{Key, Position, Store};
use crate::part21::{Record, ShapeId, Slot, Value};
use crate::registry::AttrId;
use crate::{Error, ErrorKind};

/// A SET longer than this gives up its order, so that taking a member out moves only one other.
const LONG_AGGREGATE: usize = 1024;

pub(super) enum Undo {
    Inserted(Slot),
    Removed(Slot),
    Replaced(Slot, ShapeId, Record),
    Set(Slot, AttrId, Position, Value),
    Pushed(Slot, AttrId, Position),
    Pulled {
        slot: Slot,
        attribute: AttrId,
        position: Position,
        at: usize,
        swapped: bool,
        member: Value,
    },
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Savepoint(usize);

impl Store {
    pub fn savepoint(&self) -> Savepoint {
        Savepoint(self.journal.len())
    }

    /// The live instances that are new or rewritten since then. Those that only gained or lost a
    /// member are left out: they may be long, and nothing else in them has changed.
    pub fn written_since(&self, savepoint: Savepoint) -> Vec<Slot> {
        let written = self.journal[savepoint.0..]
            .iter()
            .filter_map(|undo| match *undo {
                Undo::Inserted(slot) | Undo::Replaced(slot, ..) | Undo::Set(slot, ..) => Some(slot),
                _ => None,
            });
        let mut written: Vec<_> = written
            .filter(|&slot| self.exchange.is_live(slot))
            .collect();
        written.sort_unstable();
        written.dedup();
        written
    }

    /// As [`Store::written_since`], with those that have gained a member too.
    pub fn changed_since(&self, savepoint: Savepoint) -> Vec<Slot> {
        let grown = self.journal[savepoint.0..]
            .iter()
            .filter_map(|undo| match *undo {
                Undo::Pushed(slot, ..) => Some(slot),
                _ => None,
            });
        grown.chain(self.written_since(savepoint)).collect()
    }

    /// The instances that have gained attributes since then, which may still lack values.
    pub fn shaped_since(&self, savepoint: Savepoint) -> Vec<Slot> {
        let shaped = self.journal[savepoint.0..]
            .iter()
            .filter_map(|undo| match *undo {
                Undo::Inserted(slot) | Undo::Replaced(slot, ..) => Some(slot),
                _ => None,
            });
        shaped.filter(|&slot| self.exchange.is_live(slot)).collect()
    }

    pub fn commit(&mut self) {
        self.journal.clear();
    }

    pub fn roll_back(&mut self, savepoint: Savepoint) {
        for undo in self.journal.split_off(savepoint.0).into_iter().rev() {
            // Each step puts back what was taken from the same place, so none can fail.
            let _ = self.undo(undo);
        }
    }

    fn undo(&mut self, undo: Undo) -> Result<(), Error> {
        match undo {
            Undo::Inserted(slot) => {
                self.index_instance(slot, Change::Removed);
                self.exchange.retract(slot);
            }
            Undo::Removed(slot) => {
                self.exchange.revive(slot);
                self.index_instance(slot, Change::Added);
            }
            Undo::Replaced(slot, shape, record) => drop(self.swap_record(slot, shape, record)?),
            Undo::Set(slot, attribute, position, value) => {
                drop(self.swap_value(slot, attribute, position, value)?)
            }
            Undo::Pushed(slot, attribute, position) => {
                self.member_places.remove(&(slot, position));
                if let Some(member) = self.members_mut(slot, position)?.pop() {
                    self.index_value(slot, attribute, &member, Change::Removed);
                }
            }
            Undo::Pulled {
                slot,
                attribute,
                position,
                at,
                swapped,
                member,
            } => {
                self.member_places.remove(&(slot, position));
                self.index_value(slot, attribute, &member, Change::Added);
                let members = self.members_mut(slot, position)?;
                let end = members.len();
                members.insert(if swapped { end } else { at }, member);
                if swapped {
                    members.swap(at, end);
                }
            }
        }
        Ok(())
    }

    pub(super) fn insert(&mut self, shape: ShapeId, record: Record) -> Result<Slot, Error> {
        let full = || Error::unmappable("the file has no instance number left");
        let slot = self.exchange.insert(shape, record).ok_or_else(full)?;
        self.index_instance(slot, Change::Added);
        self.journal.push(Undo::Inserted(slot));
        Ok(slot)
    }

    pub fn copy(&mut self, slot: Slot) -> Result<Slot, Error> {
        let record = self.exchange.record(slot)?.into_owned();
        self.insert(self.exchange.shape_of(slot), record)
    }

    pub fn remove(&mut self, slot: Slot) {
        self.index_instance(slot, Change::Removed);
        self.exchange.remove(slot);
        self.journal.push(Undo::Removed(slot));
    }

    /// Gives an instance other values.
    pub fn rewrite(&mut self, slot: Slot, record: Record) -> Result<(), Error> {
        self.replace(slot, self.exchange.shape_of(slot), record)
    }

    pub(super) fn replace(
        &mut self,
        slot: Slot,
        shape: ShapeId,
        record: Record,
    ) -> Result<(), Error> {
        let (shape, record) = self.swap_record(slot, shape, record)?;
        self.journal.push(Undo::Replaced(slot, shape, record));
        Ok(())
    }

    pub fn set(&mut self, slot: Slot, attribute: AttrId, value: Value) -> Result<(), Error> {
        let position = self.place(slot, attribute)?;
        if self.value(slot, attribute).as_deref() != Some(&value) {
            let old = self.swap_value(slot, attribute, position, value)?;
            self.journal.push(Undo::Set(slot, attribute, position, old));
        }
        Ok(())
    }

    /// Adds a reference to the end of an aggregate, whatever its length, in constant time.
    pub fn add_member(&mut self, slot: Slot, attribute: AttrId, member: Slot) -> Result<(), Error> {
        let (position, number) = (self.place(slot, attribute)?, self.exchange.number(member));
        let Value::List(members) = self.value_mut(slot, position)? else {
            return self.set(slot, attribute, Value::List(vec![Value::Ref(number)]));
        };
        let at = members.len();
        members.push(Value::Ref(number));
        if let Some(places) = self.member_places.get_mut(&(slot, position)) {
            places.insert(number, at);
        }
        self.index_value(slot, attribute, &Value::Ref(number), Change::Added);
        self.journal.push(Undo::Pushed(slot, attribute, position));
        Ok(())
    }

    /// Takes every reference to `member` out of an aggregate, and says how many members are left.
    pub fn remove_member(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        member: Slot,
    ) -> Result<usize, Error> {
        let (position, number) = (self.place(slot, attribute)?, self.exchange.number(member));
        for _ in 0..self.attribute_index(attribute).count(Key(number), slot) {
            let mut places = self.member_places.remove(&(slot, position));
            let members = self.members_mut(slot, position)?;
            let swapped = members.len() > LONG_AGGREGATE;
            if swapped && places.is_none() {
                places = Some(
                    members
                        .iter()
                        .zip(0..)
                        .filter_map(|(member, at)| Some((Key::of(member)?.0, at)))
                        .collect(),
                );
            }
            let mut places = places.filter(|_| swapped);
            let known = places.as_mut().and_then(|places| places.remove(&number));
            let Some(at) = known.or_else(|| {
                members
                    .iter()
                    .position(|member| *member == Value::Ref(number))
            }) else {
                break;
            };
            let member = if swapped {
                members.swap_remove(at)
            } else {
                members.remove(at)
            };
            if let Some(mut places) = places {
                places.extend(members.get(at).and_then(Key::of).map(|moved| (moved.0, at)));
                self.member_places.insert((slot, position), places);
            }
            self.index_value(slot, attribute, &member, Change::Removed);
            self.journal.push(Undo::Pulled {
                slot,
                attribute,
                position,
                at,
                swapped,
                member,
            });
        }
        Ok(self.members_mut(slot, position)?.len())
    }

    fn place(&self, slot: Slot, attribute: AttrId) -> Result<Position, Error> {
        self.layout(slot).position(attribute).ok_or_else(|| {
            let (number, name) = (
                self.exchange.number(slot),
                self.dictionary[attribute].def.name,
            );
            Error::new(
                ErrorKind::WrongType,
                format!("#{number} ({}) has no attribute {name}", self.keyword(slot)),
            )
        })
    }

    fn value_mut(&mut self, slot: Slot, position: Position) -> Result<&mut Value, Error> {
        let number = self.exchange.number(slot);
        let part = self.exchange.record_mut(slot)?.parts.get_mut(position.part);
        part.and_then(|part| part.get_mut(position.index))
            .ok_or_else(|| malformed(number))
    }

    fn members_mut(&mut self, slot: Slot, position: Position) -> Result<&mut Vec<Value>, Error> {
        let number = self.exchange.number(slot);
        match self.value_mut(slot, position)? {
            Value::List(members) => Ok(members),
            _ => Err(malformed(number)),
        }
    }

    fn swap_value(
        &mut self,
        slot: Slot,
        attribute: AttrId,
        position: Position,
        value: Value,
    ) -> Result<Value, Error> {
        let old = std::mem::take(self.value_mut(slot, position)?);
        self.index_value(slot, attribute, &old, Change::Removed);
        self.index_value(slot, attribute, &value, Change::Added);
        self.member_places.remove(&(slot, position));
        *self.value_mut(slot, position)? = value;
        Ok(old)
    }

    fn swap_record(
        &mut self,
        slot: Slot,
        shape: ShapeId,
        record: Record,
    ) -> Result<(ShapeId, Record), Error> {
        self.exchange.record_mut(slot)?;
        self.index_instance(slot, Change::Removed);
        let old = (
            self.exchange.shape_of(slot),
            std::mem::replace(self.exchange.record_mut(slot)?, record),
        );
        self.exchange.set_shape(slot, shape);
        for parameter in &self.layouts[old.0.0 as usize].parameters {
            self.member_places.remove(&(slot, parameter.position));
        }
        self.index_instance(slot, Change::Added);
        Ok(old)
    }

    fn index_value(&mut self, slot: Slot, attribute: AttrId, value: &Value, change: Change) {
        if let Some(index) = self.by_attribute[usize::from(attribute.0)].get_mut() {
            Key::each(value, true, &mut |key| index.change(key, slot, change));
        }
        if let Some(index) = self.by_reference.get_mut() {
            Key::each(value, false, &mut |key| index.change(key, slot, change));
        }
    }

    fn index_instance(&mut self, slot: Slot, change: Change) {
        let exchange = &self.exchange;
        for parameter in &self.layouts[exchange.shape_of(slot).0 as usize].parameters {
            if let Some(index) = self.by_attribute[usize::from(parameter.attribute.0)].get_mut()
                && let Some(value) =
                    exchange.parameter(slot, parameter.position.part, parameter.position.index)
            {
                Key::each(&value, true, &mut |key| index.change(key, slot, change));
            }
        }
        if let Some(index) = self.by_reference.get_mut() {
            exchange.for_each_reference(slot, |number| index.change(Key(number), slot, change));
        }
    }
}

pub(super) fn malformed(number: u64) -> Error {
    Error::new(
        ErrorKind::Read,
        format!("#{number} cannot be edited: its parameters do not fit its entity"),
    )
}
