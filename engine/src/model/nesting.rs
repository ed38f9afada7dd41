//! Ends a module's function that calls itself by way of the file.

use std::cell::Cell;

/// A label or derived attribute that is being worked out. It may use those of what the object refers to,
/// and in a bad file those lead back to it.
pub(super) struct Nesting;

thread_local!(static DEPTH: Cell<u8> = const { Cell::new(0) });

impl Nesting {
    const DEEPEST: u8 = 8;

    pub fn enter() -> Option<Self> {
        (DEPTH.get() < Self::DEEPEST).then(|| {
            DEPTH.set(DEPTH.get() + 1);
            Nesting
        })
    }
}

impl Drop for Nesting {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
    }
}
