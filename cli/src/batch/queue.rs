//! Jobs on all cores, with their results taken in order and a bound on what is held meanwhile.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

/// The weight of the jobs that are begun and not yet taken. A heavier job runs alone.
pub(super) const BUDGET: u64 = 128 << 20;
/// The least weight of a job, which bounds how many results wait behind a slow one.
const LIGHTEST: u64 = BUDGET / 1024;
/// That of a main thread, so that a file fares the same on any.
const STACK: usize = 8 << 20;

struct State<R, F> {
    begun: usize,
    taken: usize,
    /// The weight of the next job, once it is known.
    next_weight: Option<u64>,
    load: u64,
    done: BTreeMap<usize, (R, u64)>,
    take: F,
    is_stopped: bool,
}

/// Gives `take` the result of `work` on each job, in order, until it returns false. `work` must
/// not panic.
pub(super) fn run<J: Sync, R: Send>(
    jobs: &[J],
    weight: impl Fn(&J) -> u64 + Sync,
    work: impl Fn(&J) -> R + Sync,
    take: impl FnMut(R) -> bool + Send,
) {
    let state = Mutex::new(State {
        begun: 0,
        taken: 0,
        next_weight: None,
        load: 0,
        done: BTreeMap::new(),
        take,
        is_stopped: false,
    });
    let lightened = Condvar::new();
    let lock = || state.lock().unwrap_or_else(PoisonError::into_inner);
    let begin = || {
        let mut state = lock();
        loop {
            let position = state.begun;
            let job = jobs.get(position).filter(|_| !state.is_stopped)?;
            let weigh = || weight(job).clamp(LIGHTEST, BUDGET);
            let weight = *state.next_weight.get_or_insert_with(weigh);
            if state.load + weight <= BUDGET {
                (state.begun, state.next_weight) = (position + 1, None);
                state.load += weight;
                return Some((position, weight));
            }
            state = lightened
                .wait(state)
                .unwrap_or_else(PoisonError::into_inner);
        }
    };
    let serve = || {
        while let Some((position, weight)) = begin() {
            let result = work(&jobs[position]);
            let state = &mut *lock();
            state.done.insert(position, (result, weight));
            while let Some((result, weight)) = state.done.remove(&state.taken) {
                state.taken += 1;
                state.load -= weight;
                state.is_stopped = state.is_stopped || !(state.take)(result);
            }
            lightened.notify_all();
        }
    };
    thread::scope(|scope| {
        for _ in 1..steparm_runtime::threads::cores().min(jobs.len()) {
            // With no thread to spare, this one does it all.
            let _ = thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, serve);
        }
        serve();
    });
}

#[test]
fn results_come_in_order_and_a_heavy_job_runs_alone() {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    let jobs: Vec<u64> = (0..3000).collect();
    let is_heavy = |job: u64| job % 7 == 3;
    let (held, mut taken) = (AtomicUsize::new(0), Vec::new());
    let work = |&job: &u64| (job, held.fetch_add(1, SeqCst));
    let take = |(job, others)| {
        taken.push((job, others + held.fetch_sub(1, SeqCst) - 1));
        true
    };
    run(
        &jobs,
        |&job| if is_heavy(job) { u64::MAX } else { 0 },
        work,
        take,
    );
    assert!(taken.iter().map(|(job, _)| job).eq(&jobs));
    assert!(
        taken
            .iter()
            .all(|&(job, others)| !is_heavy(job) || others == 0)
    );
}
