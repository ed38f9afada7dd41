//! Work on all cores, or on as many as the system grants.
//!
//! There is no pool. The caller works too, and its helpers end with the call, so a program that can
//! start no thread is only slower, and a program's own pool is left alone.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, TryLockError};
use std::thread;

/// How many threads may work at once: one for each core, or what `RAYON_NUM_THREADS` says.
pub fn cores() -> usize {
    static CORES: LazyLock<usize> = LazyLock::new(|| {
        let asked = std::env::var("RAYON_NUM_THREADS").ok();
        let asked = asked.and_then(|count| count.parse().ok());
        let cores = asked.or_else(|| thread::available_parallelism().ok());
        cores.map_or(1, usize::from)
    });
    if cfg!(feature = "threads") { *CORES } else { 1 }
}

/// The results of `work` on each item, in the order of the items. An item should be worth a thread.
pub fn map<T: Send, R: Send>(
    items: impl Iterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let mut all = Vec::new();
    ahead(items, work, |results| all.extend(results));
    all
}

/// Gives `consume` the results of `work` in the order of the items, while helpers work ahead of it.
/// When it returns, no more work is begun.
pub(crate) fn ahead<T: Send, R: Send>(
    items: impl Iterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
    consume: impl FnOnce(&mut dyn Iterator<Item = R>),
) {
    // Whoever works on an item holds its lock until the result is in.
    let cells: Vec<_> = items.map(|item| Mutex::new((Some(item), None))).collect();
    let begun = AtomicUsize::new(0);
    let finish = |(item, result): &mut (Option<T>, Option<R>)| {
        if let Some(item) = item.take() {
            *result = Some(work(item));
        }
    };
    let work_on_next = || {
        let next = cells.get(begun.fetch_add(1, Relaxed));
        next.map(|cell| cell.try_lock().map(|mut cell| finish(&mut cell)))
            .is_some()
    };
    let mut results = cells.iter().map_while(|cell| {
        while matches!(cell.try_lock(), Err(TryLockError::WouldBlock)) && work_on_next() {}
        let mut cell = cell.lock().ok()?;
        finish(&mut cell);
        cell.1.take()
    });
    let mut consume = Some(consume);
    let mut lead = || {
        if let Some(consume) = consume.take() {
            consume(&mut results);
        }
        begun.store(cells.len(), Relaxed);
    };
    let helpers = cells.len().saturating_sub(1);
    together(helpers, &|| while work_on_next() {}, &mut lead);
}

/// Runs `lead` on this thread, and meanwhile `help` on at most `helpers` others.
fn together(helpers: usize, help: &(dyn Fn() + Sync), lead: &mut dyn FnMut()) {
    thread::scope(|scope| {
        let start = |_| {
            let permit = Permit::take()?;
            let help = move || {
                let _permit = permit;
                help();
            };
            thread::Builder::new().spawn_scoped(scope, help).ok()
        };
        let started: Vec<_> = (0..helpers).map_while(start).collect();
        lead();
        for helper in started {
            helper.join().unwrap_or_else(|panic| resume_unwind(panic));
        }
    });
}

/// The right to run a helper. Calls that nest or overlap share the cores instead of multiplying them.
struct Permit;

static HELPERS: AtomicUsize = AtomicUsize::new(0);

impl Permit {
    fn take() -> Option<Self> {
        let others = HELPERS.fetch_add(1, Relaxed);
        let permit = Permit;
        (others + 1 < cores()).then_some(permit)
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        HELPERS.fetch_sub(1, Relaxed);
    }
}

#[test]
fn nested_work_comes_back_whole_and_in_order() {
    let sums = map(0..100_usize, |n| {
        map(0..n, |m| m).into_iter().sum::<usize>()
    });
    assert!((0..100).map(|n| (0..n).sum::<usize>()).eq(sums));
}

#[test]
fn work_that_is_no_longer_wanted_is_not_begun() {
    const ITEMS: usize = 50_000;
    let done = AtomicUsize::new(0);
    let work = |item| {
        thread::sleep(std::time::Duration::from_millis(1));
        done.fetch_add(1, Relaxed);
        item
    };
    ahead(0..ITEMS, work, |results| assert!(results.take(3).eq(0..3)));
    assert!(done.into_inner() < ITEMS);
}
