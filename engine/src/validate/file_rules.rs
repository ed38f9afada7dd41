//! Rules about a file as a whole.

use super::finding::{Finding, Severity};
use crate::{Instance, Model};

/// What [`file_rule!`](crate::file_rule) registers: a label, the check, and how bad a fault is.
#[doc(hidden)]
pub struct FileRule(
    pub &'static str,
    pub for<'m> fn(&'m Model) -> Vec<(Instance<'m>, String)>,
    pub Severity,
);

inventory::collect!(FileRule);

/// Declares a rule that `validate` runs once on a MIM-level file, and no edit does, as in
/// `file_rule!(acyclic_loans, WR1, find_circles)`.
///
/// The function takes the `&Model`, and gives each `Instance` at fault with a sentence. It suits what
/// a rule of one instance could find only by walking the whole file each time. A last word
/// `warning` makes it advice.
#[macro_export]
macro_rules! file_rule {
    ($name:ident, $label:ident, $check:expr $(,)?) => {
        $crate::file_rule!(@ $name, $label, $check, Error);
    };
    ($name:ident, $label:ident, $check:expr, warning $(,)?) => {
        $crate::file_rule!(@ $name, $label, $check, Warning);
    };
    (@ $name:ident, $label:ident, $check:expr, $severity:ident) => {
        $crate::__expansion::submit! {
            $crate::__expansion::FileRule(
                ::core::concat!(::core::stringify!($name), ".", ::core::stringify!($label)),
                $check,
                $crate::Severity::$severity,
            )
        }
    };
}

pub(super) fn faults(model: &Model) -> Vec<Finding> {
    let mut rules: Vec<_> = inventory::iter::<FileRule>.into_iter().collect();
    crate::sort::by_key(&mut rules, |rule| rule.0);
    let faults = rules
        .into_iter()
        .flat_map(|FileRule(label, check, severity)| {
            check(model).into_iter().map(|(instance, message)| Finding {
                severity: *severity,
                reference: Some(instance.reference()),
                ..Finding::labelled((*label).to_owned(), message)
            })
        });
    faults.collect()
}
