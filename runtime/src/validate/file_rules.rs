//! Rules about a file as a whole.

use super::finding::Finding;
use crate::{Instance, Model};

/// What [`file_rule!`](crate::file_rule) registers: a label, and the check.
#[doc(hidden)]
pub struct FileRule(
    pub &'static str,
    pub for<'m> fn(&'m Model) -> Vec<(Instance<'m>, String)>,
);

inventory::collect!(FileRule);

/// Declares a rule that `validate` runs once on a MIM-level file, and no edit does, as in
/// `file_rule!(acyclic_loans, WR1, find_circles)`.
///
/// The function takes the `&Model`, and gives each `Instance` at fault with a sentence. It suits what
/// a rule of one instance could find only by walking the whole file each time.
#[macro_export]
macro_rules! file_rule {
    ($name:ident, $label:ident, $check:expr $(,)?) => {
        $crate::__expansion::submit! {
            $crate::__expansion::FileRule(::core::concat!(::core::stringify!($name), ".", ::core::stringify!($label)), $check)
        }
    };
}

pub(super) fn faults(model: &Model) -> Vec<Finding> {
    let mut rules: Vec<_> = inventory::iter::<FileRule>.into_iter().collect();
    rules.sort_by_key(|rule| rule.0);
    let faults = rules.into_iter().flat_map(|FileRule(label, check)| {
        check(model).into_iter().map(|(instance, message)| Finding {
            reference: Some(instance.reference()),
            ..Finding::labelled((*label).to_owned(), message)
        })
    });
    faults.collect()
}
