//! Finds where sound text resumes after a syntax error.

use super::cursor::{Cursor, is_blank, is_word};

/// The words that start or end a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marker {
    Header,
    Anchor,
    Reference,
    Data,
    Signature,
    EndOfSection,
    EndOfFile,
}

impl Cursor<'_> {
    /// Passes the marker that starts here, with its semicolon and the parameters of `DATA`.
    pub fn marker(&mut self) -> Option<Marker> {
        const WORDS: [(&str, Marker); 7] = [
            ("ENDSEC", Marker::EndOfSection),
            ("END-ISO-10303-21", Marker::EndOfFile),
            ("DATA", Marker::Data),
            ("HEADER", Marker::Header),
            ("ANCHOR", Marker::Anchor),
            ("REFERENCE", Marker::Reference),
            ("SIGNATURE", Marker::Signature),
        ];
        let mut ahead = self.nearby(1024);
        let &(_, marker) = WORDS.iter().find(|(word, _)| ahead.eat_word(word))?;
        if marker == Marker::Data && ahead.eat(b'(') {
            ahead.finish_list(8).ok()?;
        }
        // The standard has no semicolon after SIGNATURE, but writers add one.
        if !ahead.eat(b';') && marker != Marker::Signature {
            return None;
        }
        self.at = ahead.at;
        Some(marker)
    }

    /// A cursor that sees only a little way ahead, so that a failed guess costs little.
    fn nearby(&self, reach: usize) -> Self {
        Self::new(&self.text[..self.text.len().min(self.at + reach)], self.at)
    }

    /// Whether `#12=NAME` or `#12=(` starts here.
    pub fn at_record(&self) -> bool {
        let body = (self.peek() == b'#').then(|| self.nearby(128).enter_record());
        matches!(body, Some(Ok(b'A'..=b'Z' | b'a'..=b'z' | b'(' | b'!')))
    }

    pub fn at_marker(&self) -> bool {
        { *self }.marker().is_some()
    }

    pub fn at_statement(&self) -> bool {
        self.at_record() || self.at_marker()
    }
}

/// Passes spaces and comments, and looks only once for the end of a comment that has none.
#[derive(Default)]
struct Trivia {
    unclosed: bool,
}

impl Trivia {
    fn skip(&mut self, cursor: &mut Cursor<'_>) {
        if self.unclosed {
            cursor.skip_blanks();
        } else {
            cursor.skip_trivia();
            self.unclosed = cursor.rest().starts_with(b"/*");
        }
    }
}

/// The first offset in `from..` that begins a line or follows a semicolon, and satisfies `wanted`
/// once spaces and comments are passed. Returns that boundary and what follows it.
pub(super) fn next_boundary(
    text: &[u8],
    mut from: usize,
    wanted: impl Fn(Cursor<'_>) -> bool,
) -> Option<(usize, usize)> {
    let mut trivia = Trivia::default();
    loop {
        let boundary = from + memchr::memchr3(b';', b'\n', b'\r', text.get(from..)?)? + 1;
        let mut cursor = Cursor::new(text, boundary);
        trivia.skip(&mut cursor);
        if wanted(cursor) {
            return Some((boundary, cursor.at));
        }
        from = cursor.at;
    }
}

/// The end of the damaged text that begins at `start` and stops making sense at `fault`.
pub(super) fn damage_end(text: &[u8], start: usize, fault: usize) -> usize {
    let end = match Cursor::new(text, start).at_record() {
        true => record_end(text, start, fault),
        false => rubbish_end(text, start),
    };
    let blanks = text[start + 1..end].iter().rev();
    end - blanks.take_while(|&&byte| is_blank(byte)).count()
}

/// In the middle of a line, only what the damaged record runs into is taken for the next one;
/// anything else that looks like a record there is more likely the content of a string.
fn record_end(text: &[u8], start: usize, fault: usize) -> usize {
    /// Room for `#` and the longest number, which the damaged record may read as a reference.
    const NAME: usize = 24;
    let mut near_fault = fault.saturating_sub(NAME).max(start + 1)..=fault;
    let next = near_fault.find(|&at| Cursor::new(text, at).at_record());
    let next = next.or_else(|| Cursor::new(text, fault).at_marker().then_some(fault));
    let within = &text[..next.unwrap_or(text.len())];
    let boundary = next_boundary(within, start, |cursor| cursor.at_statement());
    let end = boundary.map_or(within.len(), |(boundary, _)| boundary);
    // What follows a semicolon that ends a line is a fault of its own.
    let closes_line = |&at: &usize| matches!(text[at..], [b';', b'\n' | b'\r', ..]);
    (fault..end).find(closes_line).map_or(end, |at| at + 1)
}

/// Text that is no record ends wherever a statement starts outside a comment.
fn rubbish_end(text: &[u8], start: usize) -> usize {
    let mut trivia = Trivia::default();
    let mut cursor = Cursor::new(text, start);
    loop {
        cursor.at += 1;
        let end = cursor.at;
        trivia.skip(&mut cursor);
        let inside_word = is_word(text[cursor.at - 1]) && is_word(cursor.peek());
        if cursor.rest().is_empty() || !inside_word && cursor.at_statement() {
            return end;
        }
    }
}
