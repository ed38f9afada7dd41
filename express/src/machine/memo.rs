//! Remembers the results of pure code, in a table of fixed size where a new one displaces an old.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::value::Value;
use crate::program::{Datum, Site};

/// How many members the aggregates in the table may have together.
const MOST_MEMBERS: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    site: Site,
    arguments: [u64; 3],
}

#[derive(Clone)]
pub(super) struct Entry {
    key: Key,
    pub value: Value,
    /// The instances, sorted, that a probe among the arguments must not stand for, or that a
    /// visited set must not have.
    pub unless: Option<Rc<[u32]>>,
}

pub(super) struct Memo {
    entries: Vec<Option<Entry>>,
    members: usize,
}

impl Key {
    /// Only a few small arguments make a key.
    pub fn new(site: Site, values: &[Value]) -> Option<Self> {
        let mut arguments = [0; 3];
        for (argument, value) in arguments.get_mut(..values.len())?.iter_mut().zip(values) {
            let (sort, ty, content) = match *value {
                Value::Plain(Datum::Instance(instance)) => (1, 0, instance),
                Value::Probe(path) => (2, 0, path),
                Value::Plain(Datum::Null) => (3, 0, 0),
                Value::Plain(Datum::Logical(truth, ty)) => (4, ty.0, truth as u32),
                Value::Plain(Datum::Integer(number, ty)) => (5, ty.0, number.try_into().ok()?),
                Value::Plain(Datum::Item(item, ty)) => (6, ty.0, item.0),
                Value::Plain(Datum::Stored(kind, ty, run)) if run.len == 0 => {
                    (7, ty.0, kind as u32)
                }
                _ => return None,
            };
            *argument = sort << 61 | u64::from(ty) << 32 | u64::from(content);
        }
        Some(Self { site, arguments })
    }
}

impl Entry {
    fn members(&self) -> usize {
        let own = match &self.value {
            Value::Aggregate(_, _, members) => members.values.len(),
            Value::Text(_, _, text) => text.len() / 16,
            _ => 0,
        };
        own + self.unless.as_ref().map_or(0, |all| all.len())
    }
}

impl Memo {
    pub fn new(size: usize) -> Self {
        Self {
            entries: vec![None; size.next_power_of_two()],
            members: 0,
        }
    }

    fn place(&self, key: &Key) -> usize {
        FxBuildHasher.hash_one(key) as usize & (self.entries.len() - 1)
    }

    pub fn get(&self, key: &Key) -> Option<&Entry> {
        self.entries[self.place(key)]
            .as_ref()
            .filter(|entry| entry.key == *key)
    }

    pub fn insert(&mut self, key: Key, value: Value, unless: Option<Rc<[u32]>>) {
        if self.members > MOST_MEMBERS {
            self.entries.fill(None);
            self.members = 0;
        }
        let (place, entry) = (self.place(&key), Entry { key, value, unless });
        self.members += entry.members();
        self.members -= self.entries[place]
            .replace(entry)
            .map_or(0, |old| old.members());
    }
}

/// Leaves each instance once in the end of a log, and copies that part.
pub(super) fn distinct_since(log: &mut Vec<u32>, mark: usize) -> Option<Rc<[u32]>> {
    if log.len() == mark {
        return None;
    }
    // The log is made of sorted runs, which the stable sort merges.
    log[mark..].sort();
    let mut end = mark + 1;
    for at in mark + 1..log.len() {
        if log[at] != log[end - 1] {
            log[end] = log[at];
            end += 1;
        }
    }
    log.truncate(end);
    Some(log[mark..].into())
}
