//! Finds instances by what they hold.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::part21::{Slot, Value};

/// An instance number, or the hash of a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Key(pub u64);

impl Key {
    /// The key of a reference or a string. Those found by a string's key must still be compared.
    pub fn of(value: &Value) -> Option<Key> {
        match value {
            Value::Ref(number) => Some(Key(*number)),
            Value::String(text) => Some(Key(FxBuildHasher.hash_one(text))),
            Value::Typed(_, value) => Key::of(value),
            _ => None,
        }
    }

    /// Visits the key of each reference in a value and, if asked, of each string.
    pub fn each(value: &Value, strings: bool, visit: &mut impl FnMut(Key)) {
        match value {
            Value::List(members) => members
                .iter()
                .for_each(|member| Key::each(member, strings, visit)),
            Value::Typed(_, value) => Key::each(value, strings, visit),
            Value::String(_) if !strings => {}
            value => Key::of(value).into_iter().for_each(visit),
        }
    }
}

/// How often each instance holds each key. One tree, so that an edit stays cheap however many
/// instances share a key.
#[derive(Debug)]
pub(super) struct Index(BTreeMap<(Key, Slot), u32>);

impl Index {
    pub fn new(mut entries: Vec<(Key, Slot)>) -> Self {
        entries.sort_unstable();
        Index(
            entries
                .chunk_by(PartialEq::eq)
                .map(|run| (run[0], run.len() as u32))
                .collect(),
        )
    }

    /// In file order.
    pub fn holders(&self, key: Key) -> impl Iterator<Item = Slot> + '_ {
        self.0
            .range((key, Slot(0))..=(key, Slot(u32::MAX)))
            .map(|(&(_, slot), _)| slot)
    }

    pub fn count(&self, key: Key, slot: Slot) -> u32 {
        self.0.get(&(key, slot)).copied().unwrap_or(0)
    }

    pub fn change(&mut self, key: Key, slot: Slot, change: Change) {
        match (self.0.entry((key, slot)), change) {
            (entry, Change::Added) => *entry.or_default() += 1,
            (Entry::Occupied(entry), Change::Removed) if *entry.get() <= 1 => drop(entry.remove()),
            (Entry::Occupied(mut entry), Change::Removed) => *entry.get_mut() -= 1,
            (Entry::Vacant(_), Change::Removed) => {}
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Added,
    Removed,
}
