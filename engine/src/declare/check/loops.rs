//! Loops for constant functions, which can use no iterator.

/// `for`.
macro_rules! each {
    ($item:pat in $items:expr => $body:block) => {{
        let mut rest = $items;
        while let [item, tail @ ..] = rest {
            rest = tail;
            let $item = item;
            $body
        }
    }};
}

/// `Iterator::any`.
macro_rules! any {
    ($item:pat in $items:expr => $condition:expr) => {{
        let mut rest = $items;
        loop {
            let [item, tail @ ..] = rest else { break false };
            let $item = item;
            if $condition {
                break true;
            }
            rest = tail;
        }
    }};
}

pub(super) use {any, each};
