//! Finds a parameter in a record, and remembers those that lie far into one.
//!
//! The context of an assembly's shape stands after all its items, and each component asks for it.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::cursor::Cursor;
use super::decode::seek_parameter;

/// Up to this many bytes, passing them again costs less than a lock.
const NEAR: usize = 2048;

/// Where the record starts in the file, the part, and the parameter's index in that.
pub(super) type Parameter = (usize, usize, usize);

#[derive(Clone, Default)]
pub(super) struct Landmarks(Arc<Mutex<FxHashMap<Parameter, Option<usize>>>>);

impl Landmarks {
    /// Moves from the `#` of a record to the start of the parameter.
    #[inline]
    pub fn seek(&self, cursor: &mut Cursor<'_>, parameter: Parameter) -> Option<()> {
        let end = cursor.text.len().min(cursor.at + NEAR);
        let mut near = Cursor::new(&cursor.text[..end], cursor.at);
        // A comment or a print directive that the cut has left open is not passed.
        cursor.at = match seek_parameter(&mut near, parameter.1, parameter.2) {
            Some(()) if near.at < end && !matches!(near.peek(), b'/' | b'\\') => near.at,
            _ => self.far(Cursor::new(cursor.text, cursor.at), parameter)?,
        };
        Some(())
    }

    #[cold]
    fn far(&self, mut cursor: Cursor<'_>, parameter: Parameter) -> Option<usize> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&found) = known().get(&parameter) {
            return found;
        }
        let start = cursor.at;
        let found = seek_parameter(&mut cursor, parameter.1, parameter.2).map(|()| cursor.at);
        if cursor.at > start + NEAR {
            known().insert(parameter, found);
        }
        found
    }
}
