//! Work on all cores, or on as many as the system grants.
//!
//! There is no pool. The caller works too, and its helpers end with the call, so a program that can
//! start no thread is only slower, and a program's own pool is left alone.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex};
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
    items: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let count = items.len();
    if count < 2 || cores() == 1 {
        return items.map(work).collect();
    }
    let queue = Mutex::new(items.enumerate());
    let results: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    let next = || queue.lock().ok()?.next();
    together(count - 1, &|| {
        while let Some((position, item)) = next() {
            let result = work(item);
            if let Ok(mut place) = results[position].lock() {
                *place = Some(result);
            }
        }
    });
    let results = results.into_iter();
    results
        .filter_map(|place| place.into_inner().ok()?)
        .collect()
}

/// Runs `work` on this thread and on at most `helpers` others.
fn together(helpers: usize, work: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        let start = |_| {
            let permit = Permit::take()?;
            let help = move || {
                let _permit = permit;
                work();
            };
            thread::Builder::new().spawn_scoped(scope, help).ok()
        };
        let started: Vec<_> = (0..helpers).map_while(start).collect();
        work();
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
