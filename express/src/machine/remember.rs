//! When a result is taken from the memo, and when one is put there.

use std::ops::Range;

use super::aggregates::len;
use super::memo::{Key, distinct_since};
use super::state::{Machine, Outcome};
use crate::program::Site;

/// Code that takes fewer steps is quicker run again than remembered.
const WORTH_REMEMBERING: u64 = 6;

impl Machine<'_> {
    /// Runs code that depends only on some values of the stack, unless its result is known.
    #[inline]
    pub(super) fn remembered(
        &mut self,
        site: Site,
        arguments: Range<usize>,
        inner: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let always = arguments.is_empty();
        let Some(key) = Key::new(site, &self.stack[arguments]) else {
            return inner(self);
        };
        if let Some(entry) = self.memo.get(&key) {
            if let Some(exceptions) = &entry.unless {
                self.probes.exceptions.extend_from_slice(exceptions);
            }
            self.steps_left = self.steps_left.saturating_sub(1);
            return Ok(entry.value.clone());
        }
        let (steps, mark) = (self.steps_left, self.probes.exceptions.len());
        let value = inner(self)?;
        if always || steps - self.steps_left >= WORTH_REMEMBERING {
            self.memo.insert(
                key,
                value.clone(),
                distinct_since(&mut self.probes.exceptions, mark),
            );
        }
        Ok(value)
    }

    /// The same for a function whose arguments are followed by a set of what it has visited. Its
    /// result holds for each set that has none of the instances which it looked for.
    pub(super) fn remembered_while_unvisited(
        &mut self,
        site: Site,
        arguments: Range<usize>,
        inner: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let visited = self.stack[arguments.end].clone();
        let key = Key::new(site, &self.stack[arguments]);
        let Some(key) = key.filter(|_| visited.outline().is_some() && !self.probes.active) else {
            return inner(self);
        };
        self.spend(len(&visited) / 4)?;
        let has_none = |machine: &Self, sought: &[u32]| {
            machine.members(&visited).all(|member| {
                member
                    .as_instance()
                    .is_some_and(|member| sought.binary_search(&member).is_err())
            })
        };
        if let Some(entry) = self.memo.get(&key)
            && let sought = entry.unless.as_deref().unwrap_or_default()
            && has_none(self, sought)
        {
            let (value, steps) = (entry.value.clone(), 1 + sought.len() / 4);
            if let Some(outer) = &mut self.sought {
                outer.extend_from_slice(sought);
            }
            return self.spend(steps).and(Ok(value));
        }
        let outer = self.sought.as_ref().map(Vec::len);
        self.sought.get_or_insert_default();
        let result = inner(self);
        let sought = self
            .sought
            .as_mut()
            .and_then(|all| distinct_since(all, outer.unwrap_or(0)));
        if outer.is_none() {
            self.sought = None;
        }
        let value = result?;
        if has_none(self, sought.as_deref().unwrap_or_default()) {
            self.memo.insert(key, value.clone(), sought);
        }
        Ok(value)
    }
}
