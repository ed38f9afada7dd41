//! One stable sort for all but the long lists of an index or a query.
//!
//! The compiler emits std's sort anew for each call, and every user's build pays for the copies.

use std::cmp::Ordering;

/// As `slice::sort_by_cached_key`.
pub(crate) fn by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    if items.len() < 2 {
        return;
    }
    let keys: Vec<K> = items.iter().map(key).collect();
    let compare = |a: usize, b: usize| keys[a].cmp(&keys[b]);
    arrange(keys.len(), &compare, &mut |a, b| items.swap(a, b));
}

fn arrange(
    count: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
    swap: &mut dyn FnMut(usize, usize),
) {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    // Each cycle of the permutation is followed once.
    for start in 0..count {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[test]
fn it_agrees_with_the_stable_sort_of_std() {
    // Every list of up to six keys out of four.
    for length in 0..=6 {
        for code in 0..1_usize << (2 * length) {
            let mut ours: Vec<_> = (0..length).map(|at| (code >> (2 * at) & 3, at)).collect();
            let mut theirs = ours.clone();
            by_key(&mut ours, |item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
