//! Small pieces of text for people.

use std::fmt::{self, Display, Write};

/// Whether a terminal would obey this character instead of showing it.
pub(crate) fn is_control(c: char) -> bool {
    // The two ranges reorder the text around them.
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A role in one spelling, as protocols differ: `creation_date`, `creation date`.
#[cfg(feature = "properties")]
pub(crate) fn plain_role(role: &str) -> String {
    role.to_lowercase().replace('_', " ")
}

/// Displays text that may come from a file, with its control characters escaped.
pub(crate) struct Escaped<T>(pub(crate) T);

impl<T: Display> Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper(f), "{}", self.0)
    }
}

struct Escaper<W>(W);

impl<W: Write> Write for Escaper<W> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        while let Some((at, c)) = text.char_indices().find(|&(_, c)| is_control(c)) {
            write!(self.0, "{}{}", &text[..at], c.escape_default())?;
            text = &text[at + c.len_utf8()..];
        }
        self.0.write_str(text)
    }
}

/// "1 face", "2 faces".
pub(crate) fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// The first few of `items` with commas between, and how many more there are.
pub(crate) fn first_few<T: Display>(few: usize, items: impl ExactSizeIterator<Item = T>) -> String {
    let more = items.len().saturating_sub(few);
    let shown: Vec<String> = items.take(few).map(|item| item.to_string()).collect();
    match more {
        0 => shown.join(", "),
        _ => format!("{} and {more} more", shown.join(", ")),
    }
}

/// "; did you mean `x`?" for the known name nearest to a wrong one, or nothing if none is near.
pub(crate) fn suggestion<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let wrong = wrong.to_lowercase();
    known
        .into_iter()
        .map(|name| {
            (
                strsim::damerau_levenshtein(&wrong, &name.to_lowercase()),
                name,
            )
        })
        .filter(|(distance, name)| *distance <= name.len().div_ceil(2))
        .min()
        .map_or_else(String::new, |(_, name)| format!("; did you mean `{name}`?"))
}
