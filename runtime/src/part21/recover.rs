//! Finds where sound text resumes after a syntax error.

use super::cursor::{Cursor, is_blank};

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
}

/// The first offset in `from..` that begins a line or follows a semicolon, and satisfies `wanted`
/// once spaces and comments are passed. Returns that boundary and what follows it.
pub(super) fn next_boundary(
    text: &[u8],
    mut from: usize,
    wanted: impl Fn(Cursor<'_>) -> bool,
) -> Option<(usize, usize)> {
    let mut comments_close = true;
    loop {
        let boundary = from + memchr::memchr3(b';', b'\n', b'\r', text.get(from..)?)? + 1;
        let mut cursor = Cursor::new(text, boundary);
        if comments_close {
            cursor.skip_trivia();
            comments_close = !cursor.rest().starts_with(b"/*");
        } else {
            cursor.skip_blanks();
        }
        if wanted(cursor) {
            return Some((boundary, cursor.at));
        }
        from = cursor.at;
    }
}

/// The end of the damaged text that begins at `start` and stops making sense at `fault`.
pub(super) fn damage_end(text: &[u8], start: usize, fault: usize) -> usize {
    // In the middle of a line, only what runs into the fault, or follows mere rubbish, is a record.
    let is_rubbish = !Cursor::new(text, start).at_record();
    let line = &text[start..text.len().min(fault.max(start) + 4096)];
    let line_length = memchr::memchr3(b';', b'\n', b'\r', line).unwrap_or(line.len());
    let inline = memchr::memchr_iter(b'#', &line[..line_length])
        .map(|hash| start + hash)
        .filter(|&hash| hash > start && (is_rubbish || hash + 24 >= fault))
        .take_while(|&hash| is_rubbish || hash <= fault)
        .find(|&hash| Cursor::new(text, hash).at_record());
    let end = inline.unwrap_or_else(|| {
        let there = Cursor::new(text, fault);
        let runs_into_next = fault > start && (there.at_record() || there.at_marker());
        let within = if runs_into_next { &text[..fault] } else { text };
        let starts = |cursor: Cursor<'_>| cursor.at_record() || cursor.at_marker();
        next_boundary(within, start, starts).map_or(within.len(), |(boundary, _)| boundary)
    });
    let blanks = text[start + 1..end]
        .iter()
        .rev()
        .take_while(|&&b| is_blank(b));
    end - blanks.count()
}
