//! Where each instance is, by position, by number and by shape.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Shape;

/// The position of an instance: file order, then order of insertion. Never reused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

/// The position of a [`Shape`] in [`Exchange::shapes`](super::Exchange::shapes).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ShapeId(pub u32);

/// What is known of an instance without looking at its text.
#[derive(Clone, Copy)]
pub(super) enum Flag {
    /// Removed, retracted, or hidden by an earlier record of the same number.
    Dead,
    /// Its values are held apart from the text.
    Edited,
    /// Damaged, or broken across lines inside a token.
    Irregular,
    /// The automaton accepted its text.
    Plain,
}

/// An instance: its number, and in one word its offset (39 bits), shape (21) and flags (4).
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub number: u64,
    bits: u64,
}

impl Entry {
    const SHAPE_SHIFT: u32 = 4;
    const SHAPE_MASK: u64 = (1 << 21) - 1;
    const START_SHIFT: u32 = 25;
    /// Half of what fits, which leaves room for the shapes that edits add.
    pub const MOST_SHAPES: usize = 1 << 20;

    #[inline]
    pub fn new(number: u64, start: usize, shape: ShapeId) -> Self {
        let bits = (start as u64) << Self::START_SHIFT;
        let mut entry = Self { number, bits };
        entry.set_shape(shape);
        entry
    }

    #[inline]
    pub fn start(self) -> usize {
        (self.bits >> Self::START_SHIFT) as usize
    }

    #[inline]
    pub fn shape(self) -> ShapeId {
        ShapeId((self.bits >> Self::SHAPE_SHIFT & Self::SHAPE_MASK) as u32)
    }

    #[inline]
    pub fn set_shape(&mut self, shape: ShapeId) {
        self.bits &= !(Self::SHAPE_MASK << Self::SHAPE_SHIFT);
        self.bits |= (u64::from(shape.0) & Self::SHAPE_MASK) << Self::SHAPE_SHIFT;
    }

    #[inline]
    pub fn is(self, flag: Flag) -> bool {
        self.bits >> flag as u32 & 1 == 1
    }

    #[inline]
    pub fn set(&mut self, flag: Flag, on: bool) {
        self.bits = self.bits & !(1 << flag as u32) | u64::from(on) << flag as u32;
    }
}

/// The live instances of one shape: a sorted list, until an edit in its middle makes it a tree.
#[derive(Clone, Default)]
struct Members {
    list: Vec<Slot>,
    tree: BTreeSet<Slot>,
}

impl Members {
    #[inline]
    fn insert(&mut self, slot: Slot) {
        if self.tree.is_empty() && self.list.last().is_none_or(|&last| last < slot) {
            self.list.push(slot);
        } else {
            self.as_tree().insert(slot);
        }
    }

    fn remove(&mut self, slot: Slot) {
        if self.list.pop_if(|last| *last == slot).is_none() {
            self.as_tree().remove(&slot);
        }
    }

    fn as_tree(&mut self) -> &mut BTreeSet<Slot> {
        if !self.list.is_empty() {
            self.tree = std::mem::take(&mut self.list).into_iter().collect();
        }
        &mut self.tree
    }
}

/// Slots by instance number: a table for the numbers that lie close together, a map for the rest.
#[derive(Clone, Default)]
struct Numbers {
    /// One more than the slot, or 0. It grows as the numbers do.
    dense: Vec<u32>,
    /// The numbers from here on are in `sparse`.
    first_sparse: usize,
    sparse: FxHashMap<u64, u32>,
}

impl Numbers {
    #[inline]
    fn get(&self, number: u64) -> Option<Slot> {
        let in_table = usize::try_from(number).ok().and_then(|n| self.dense.get(n));
        let cell = in_table.or_else(|| self.sparse.get(&number))?;
        cell.checked_sub(1).map(Slot)
    }

    #[inline]
    fn cell(&mut self, number: u64) -> &mut u32 {
        const STEP: usize = 1024;
        match usize::try_from(number) {
            Ok(at) if at < self.first_sparse => {
                if at >= self.dense.len() {
                    self.dense.resize(self.first_sparse.min(at + STEP), 0);
                }
                &mut self.dense[at]
            }
            _ => self.sparse.entry(number).or_default(),
        }
    }
}

/// Every instance of an exchange.
#[derive(Clone, Default)]
pub(super) struct Index {
    pub entries: Vec<Entry>,
    pub shapes: Vec<Shape>,
    pub live: usize,
    shape_ids: FxHashMap<Shape, ShapeId>,
    members: Vec<Members>,
    numbers: Numbers,
}

impl Index {
    /// The last value is kept free for the table of numbers.
    pub const MOST_SLOTS: usize = u32::MAX as usize - 1;

    pub fn intern(&mut self, shape: Shape) -> ShapeId {
        *self.shape_ids.entry(shape).or_insert_with_key(|shape| {
            self.shapes.push(shape.clone());
            self.members.push(Members::default());
            ShapeId(self.shapes.len() as u32 - 1)
        })
    }

    /// An index with room for the usual instances and numbers of a text of this length.
    pub fn for_text(length: usize) -> Self {
        // What is never touched costs no memory, and room that is refused may never be needed.
        let mut index = Self::default();
        let _ = index.entries.try_reserve(length / 64);
        let _ = index.numbers.dense.try_reserve(length / 64);
        index.numbers.first_sparse = length / 16 + 4096;
        index
    }

    /// Adds a scanned entry. A repeated number stays with its first record.
    #[inline]
    pub fn push(&mut self, mut entry: Entry) {
        let slot = self.entries.len().min(Self::MOST_SLOTS) as u32;
        match self.numbers.cell(entry.number) {
            cell @ 0 => {
                *cell = slot + 1;
                self.members[entry.shape().0 as usize].list.push(Slot(slot));
                self.live += 1;
            }
            _ => entry.set(Flag::Dead, true),
        }
        self.entries.push(entry);
    }

    /// Before any edit, each record whose number an earlier one has, after that one.
    pub fn repeats(&self) -> impl Iterator<Item = (Entry, Entry)> {
        let dead = self.entries.iter().filter(|entry| entry.is(Flag::Dead));
        dead.take(self.entries.len() - self.live)
            .filter_map(|&again| Some((self.entry(self.slot(again.number)?), again)))
    }

    /// Lists the instances of each shape anew, after entries were given other shapes.
    pub fn regroup(&mut self) {
        self.members.fill_with(Members::default);
        for (slot, entry) in (0..).map(Slot).zip(&self.entries) {
            if !entry.is(Flag::Dead) {
                self.members[entry.shape().0 as usize].list.push(slot);
            }
        }
    }

    #[inline]
    pub fn entry(&self, slot: Slot) -> Entry {
        self.entries[slot.0 as usize]
    }

    pub fn entry_mut(&mut self, slot: Slot) -> &mut Entry {
        &mut self.entries[slot.0 as usize]
    }

    #[inline]
    pub fn slot(&self, number: u64) -> Option<Slot> {
        self.numbers.get(number)
    }

    pub fn slots_of(&self, shape: ShapeId) -> impl Iterator<Item = Slot> + '_ {
        let members = &self.members[shape.0 as usize];
        members.list.iter().chain(&members.tree).copied()
    }

    pub fn count_of(&self, shape: ShapeId) -> usize {
        let members = &self.members[shape.0 as usize];
        members.list.len() + members.tree.len()
    }

    /// Makes a dead instance live, unless its number is taken.
    pub fn enliven(&mut self, slot: Slot) -> bool {
        let entry = self.entry(slot);
        let cell = self.numbers.cell(entry.number);
        if *cell != 0 {
            return false;
        }
        *cell = slot.0 + 1;
        self.entry_mut(slot).set(Flag::Dead, false);
        self.members[entry.shape().0 as usize].insert(slot);
        self.live += 1;
        true
    }

    /// Makes a live instance dead.
    pub fn kill(&mut self, slot: Slot) -> bool {
        let entry = self.entry(slot);
        if entry.is(Flag::Dead) {
            return false;
        }
        *self.numbers.cell(entry.number) = 0;
        self.entry_mut(slot).set(Flag::Dead, true);
        self.members[entry.shape().0 as usize].remove(slot);
        self.live -= 1;
        true
    }

    pub fn set_shape(&mut self, slot: Slot, shape: ShapeId) {
        let was_live = self.kill(slot);
        self.entry_mut(slot).set_shape(shape);
        if was_live {
            self.enliven(slot);
        }
    }
}
