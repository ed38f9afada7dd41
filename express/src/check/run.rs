//! Shares the work of a check between threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::judge::{Judge, Plan};
use super::single::BORROWED_STACK;
use super::verdicts::Verdicts;
use crate::data::Arena;
use crate::machine::{Data, Machine};
use crate::program::Program;

/// Enough for the deepest calls that are allowed. Only the pages that are used take memory.
const STACK: usize = 128 << 20;

/// Neighbours in a file share what they refer to, so one thread takes a run of them.
const RUN: usize = 2048;

pub(super) fn check(
    program: &Program,
    arena: &Arena<'_>,
    wanted: &[bool],
    threads: usize,
) -> Verdicts {
    let plan = Plan::new(program, arena, wanted);
    let runs = arena.count().div_ceil(RUN);
    let next = AtomicUsize::new(0);
    let work = |stack_bytes| {
        let mut judge = Judge::new(
            &plan,
            Machine::new(program, Data::Whole(arena), stack_bytes),
        );
        loop {
            let task = next.fetch_add(1, Ordering::Relaxed);
            match task.checked_sub(plan.of_population.len()) {
                None => judge.population(plan.of_population[task]),
                Some(run) if run < runs => {
                    (run * RUN..arena.count().min((run + 1) * RUN))
                        .for_each(|instance| judge.instance(instance as u32));
                }
                Some(_) => return judge.finish(),
            }
        }
    };
    let parts = thread::scope(|scope| {
        let spawn = |_| {
            thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, || work(STACK - (8 << 20)))
                .ok()
        };
        let workers: Vec<_> = (0..threads.min(runs.max(1))).map_while(spawn).collect();
        if workers.is_empty() {
            return vec![work(BORROWED_STACK)];
        }
        let joined = workers.into_iter().map(thread::ScopedJoinHandle::join);
        joined
            .map(|part| part.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    });
    let mut all = Verdicts::default();
    for part in parts {
        all.violations.extend(part.violations);
        all.unevaluated.extend(part.unevaluated);
    }
    all.violations.sort_unstable();
    all.violations.dedup();
    all.unevaluated.sort_unstable();
    all.unevaluated.dedup_by_key(|unevaluated| unevaluated.rule);
    all
}
