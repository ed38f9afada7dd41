//! Dense numbers for the few instances that one evaluation meets.

use std::cell::RefCell;
use std::hash::Hash;

use rustc_hash::FxHashMap;

pub(super) struct Numbering<T>(RefCell<(Vec<T>, FxHashMap<T, usize>)>);

impl<T: Copy + Eq + Hash> Numbering<T> {
    pub fn new() -> Self {
        Self(RefCell::default())
    }

    pub fn number(&self, item: T) -> usize {
        let (items, numbers) = &mut *self.0.borrow_mut();
        *numbers.entry(item).or_insert_with(|| {
            items.push(item);
            items.len() - 1
        })
    }

    pub fn item(&self, number: usize) -> Option<T> {
        self.0.borrow().0.get(number).copied()
    }

    /// Numbers them all, and says how many numbers there are then.
    pub fn count_with(&self, items: impl IntoIterator<Item = T>) -> usize {
        for item in items {
            self.number(item);
        }
        self.0.borrow().0.len()
    }
}
