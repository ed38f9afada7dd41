//! Finds instances that refer to themselves, directly or through others.

use crate::part21::Slot;

/// The references of a run of consecutive instances.
#[derive(Default)]
pub(super) struct Graph {
    /// Where each instance's targets end.
    ends: Vec<u32>,
    targets: Vec<Slot>,
}

impl Graph {
    pub fn push_target(&mut self, target: Slot) {
        self.targets.push(target);
    }

    pub fn end_instance(&mut self) {
        self.ends
            .push(u32::try_from(self.targets.len()).unwrap_or(u32::MAX));
    }

    pub fn append(&mut self, mut next: Graph) {
        let offset = u32::try_from(self.targets.len()).unwrap_or(u32::MAX);
        self.ends
            .extend(next.ends.iter().map(|end| end.saturating_add(offset)));
        self.targets.append(&mut next.targets);
    }

    fn targets_of(&self, slot: usize) -> &[Slot] {
        let start = slot.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.targets[start as usize..self.ends[slot] as usize]
    }

    /// Pairs of an instance in a cycle and the one whose reference closes it.
    pub fn cycles(&self) -> Vec<(Slot, Slot)> {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            New,
            Open,
            Reported,
            Done,
        }
        let mut marks = vec![Mark::New; self.ends.len()];
        let (mut cycles, mut stack) = (Vec::new(), Vec::new());
        for root in 0..self.ends.len() {
            if marks[root] == Mark::New {
                marks[root] = Mark::Open;
                stack.push((root, self.targets_of(root).iter()));
            }
            while let Some((slot, targets)) = stack.last_mut() {
                let Some(&target) = targets.next() else {
                    marks[*slot] = Mark::Done;
                    stack.pop();
                    continue;
                };
                let next = target.0 as usize;
                match marks[next] {
                    Mark::New => {
                        marks[next] = Mark::Open;
                        stack.push((next, self.targets_of(next).iter()));
                    }
                    Mark::Open => {
                        marks[next] = Mark::Reported;
                        cycles.push((target, Slot(*slot as u32)));
                    }
                    Mark::Reported | Mark::Done => {}
                }
            }
        }
        cycles
    }
}
