//! Finds the recursive functions that keep what they have visited in their last parameter.
//!
//! Such a set is only ever extended, searched with IN, and handed to the function itself. So the
//! result depends on it only through the instances that are looked for, and can be remembered
//! for every set that has none of them.

use super::scope::{BlindRead, Compiler};
use crate::program::{Kind, RoutineId, Slot};
use crate::resolve::closure;

impl Compiler<'_> {
    /// Given all that a routine reads and writes.
    pub(super) fn has_visited(
        &self,
        id: RoutineId,
        reads: &[Slot],
        writes: &[Slot],
        blind: &[BlindRead],
    ) -> bool {
        let routine = &self.program[id];
        let is_visited = |&parameter: &Slot| {
            let extensions = |slot| {
                blind.iter().filter_map(move |read| match *read {
                    BlindRead::Extended { from, to } if from == slot => Some(to),
                    _ => None,
                })
            };
            let sets = closure([parameter], extensions);
            let count = |slots: &[Slot]| slots.iter().filter(|slot| sets.contains(slot)).count();
            let is_blind = |read: &&BlindRead| match **read {
                BlindRead::Searched(slot) | BlindRead::Extended { from: slot, .. } => {
                    sets.contains(&slot)
                }
                BlindRead::Passed {
                    slot,
                    parameter: place,
                } => sets.contains(&slot) && place == parameter,
            };
            self.program
                .aggregate(routine.parameters[parameter])
                .is_some_and(|set| set.kind == Kind::Set)
                && count(reads) == blind.iter().filter(is_blind).count()
                && count(writes) == sets.iter().flat_map(|&slot| extensions(slot)).count()
        };
        let last = routine.parameters.len().checked_sub(1);
        !routine.encloses && last.as_ref().is_some_and(is_visited)
    }
}
