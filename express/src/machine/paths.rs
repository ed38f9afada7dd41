//! What probes keep between queries: the paths that they have taken, and an index for each.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::program::{Field, Kind, Site, TypeId};

/// A probe is followed through so many attributes at most.
const LONGEST_PATH: usize = 16;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Path {
    pub entity: TypeId,
    pub fields: Vec<Field>,
}

/// Which instances a path leads from to each value, or to an aggregate with that member.
#[derive(Default)]
pub(super) struct Index {
    /// Fingerprints and instances, sorted.
    pub entries: Vec<(u64, u32)>,
    /// The kind of the aggregates, if it leads to aggregates.
    pub kind: Option<Kind>,
    /// Those from which it leads to nothing, or to something of another form.
    pub irregular: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Probes {
    pub active: bool,
    pub exceptions: Vec<u32>,
    pub paths: Vec<(Path, Option<Rc<Index>>)>,
    /// Each path's number, by the one before it and its last step.
    roots: FxHashMap<TypeId, u32>,
    steps: FxHashMap<(u32, Field), u32>,
    pub failures: FxHashMap<Site, u8>,
}

impl Probes {
    pub fn root(&mut self, entity: TypeId) -> u32 {
        *self.roots.entry(entity).or_insert_with(|| {
            self.paths.push((
                Path {
                    entity,
                    fields: Vec::new(),
                },
                None,
            ));
            self.paths.len() as u32 - 1
        })
    }

    pub fn step(&mut self, from: u32, field: Field) -> Option<u32> {
        if let Some(&known) = self.steps.get(&(from, field)) {
            return Some(known);
        }
        let mut path = Some(self.paths[from as usize].0.clone())
            .filter(|path| path.fields.len() < LONGEST_PATH)?;
        path.fields.push(field);
        let number = self.paths.len() as u32;
        self.paths.push((path, None));
        self.steps.insert((from, field), number);
        Some(number)
    }
}
