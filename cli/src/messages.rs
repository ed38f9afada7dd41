//! Errors and warnings, on standard error.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::Write;

use anstyle::AnsiColor;

use crate::text::{Escaped, count};

/// More warnings of one kind than this are only counted.
const MOST_WARNINGS: usize = 10;

thread_local! {
    static HELD: RefCell<Option<String>> = const { RefCell::new(None) };
}

pub(crate) fn error(message: impl Display) {
    say("error", AnsiColor::Red, message);
}

pub(crate) fn warn(message: impl Display) {
    say("warning", AnsiColor::Yellow, message);
}

/// Warns of the first few of what may be very many, and counts the others.
pub(crate) fn warn_of_each<T: Display>(file: impl Display, warnings: impl IntoIterator<Item = T>) {
    let mut warnings = warnings.into_iter();
    for warning in warnings.by_ref().take(MOST_WARNINGS) {
        warn(format_args!("{file}: {warning}"));
    }
    let more = warnings.count();
    if more > 0 {
        let more = count(more, "more warning");
        warn(format_args!(
            "{file}: {more}; `validate --json` lists them all"
        ));
    }
}

/// Does `work`, and holds back what it says on this thread, for [`print`].
pub(crate) fn held<R>(work: impl FnOnce() -> R) -> (R, String) {
    let outer = HELD.replace(Some(String::new()));
    let result = work();
    (result, HELD.replace(outer).unwrap_or_default())
}

pub(crate) fn print(lines: &str) {
    HELD.with_borrow_mut(|held| match held {
        Some(held) => held.push_str(lines),
        // There is nowhere left to report that standard error is closed.
        None => drop(anstream::stderr().write_all(lines.as_bytes())),
    });
}

fn say(severity: &str, colour: AnsiColor, message: impl Display) {
    let style = colour.on_default().bold();
    print(&format!(
        "{style}{severity}{style:#}: {}\n",
        Escaped(message)
    ));
}
