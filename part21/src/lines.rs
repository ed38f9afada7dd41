//! Byte offsets as lines and columns.

use std::ops::Range;
use std::sync::OnceLock;

use super::Location;
use super::sniff::content_start;

/// The distance between the offsets whose locations are kept.
const STRIDE: usize = 1024;

const START: Location = Location { line: 1, column: 1 };

/// The locations of evenly spaced offsets, worked out when first needed.
#[derive(Clone, Default)]
pub(super) struct Lines(OnceLock<Vec<Location>>);

impl Lines {
    fn marks(&self, text: &[u8]) -> &[Location] {
        self.0.get_or_init(|| {
            let mut marks = vec![START];
            for index in 0..text.len() / STRIDE {
                marks.push(advance(
                    marks[index],
                    text,
                    index * STRIDE..(index + 1) * STRIDE,
                ));
            }
            marks
        })
    }

    pub fn locate(&self, text: &[u8], offset: usize) -> Location {
        let offset = offset.min(text.len());
        // A notice about the header should not cost a pass over the file.
        if offset < 4 * STRIDE {
            return advance(START, text, 0..offset);
        }
        let mark = self.marks(text)[offset / STRIDE];
        advance(mark, text, offset - offset % STRIDE..offset)
    }

    /// The offset of the last character that is not past `location`.
    pub fn offset(&self, text: &[u8], location: Location) -> usize {
        let marks = self.marks(text);
        let index = marks
            .partition_point(|&mark| mark < location)
            .saturating_sub(1);
        let (mut offset, mut here) = (index * STRIDE, marks[index]);
        while offset < text.len() {
            here = advance(here, text, offset..offset + 1);
            if here > location {
                break;
            }
            offset += 1;
        }
        // All bytes of a line end have one location.
        let returns = text[..offset].iter().rev().take(2);
        let is_in_line_end = matches!(text[offset..], [b'\n', ..]);
        offset
            - returns
                .take_while(|&&it| is_in_line_end && it == b'\r')
                .count()
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The location after `span`, given the one before it.
fn advance(mut location: Location, text: &[u8], span: Range<usize>) -> Location {
    let mut line_start = span.start.max(content_start(text)).min(span.end);
    for found in memchr::memchr2_iter(b'\n', b'\r', &text[span.clone()]) {
        line_start = span.start + found + 1;
        // A CRLF that was converted once more has two CRs.
        if !matches!(
            text[span.start + found..],
            [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..]
        ) {
            location.line += 1;
            location.column = 1;
        }
    }
    let bytes = text[line_start..span.end].iter();
    location.column += bytes.filter(|&&byte| !is_continuation(byte)).count();
    location
}

/// The part of the line around `offset` that is worth showing.
pub(super) fn window(text: &[u8], offset: usize) -> Range<usize> {
    const REACH: usize = 100;
    let earliest = offset
        .saturating_sub(REACH)
        .max(content_start(text))
        .min(offset);
    let latest = text.len().min(offset + REACH);
    // A cut falls on a byte below 0x30, which in no encoding is a part of a longer character.
    let is_whole = |&at: &usize| text.get(at).is_none_or(|&byte| byte < 0x30);
    let start = match memchr::memrchr2(b'\n', b'\r', &text[earliest..offset]) {
        Some(line_end) => earliest + line_end + 1,
        None if earliest <= content_start(text) => earliest,
        None => (earliest..offset).find(is_whole).unwrap_or(earliest),
    };
    let end = match memchr::memchr2(b'\n', b'\r', &text[offset..latest]) {
        Some(length) => offset + length,
        None => (offset + 1..=latest).rfind(is_whole).unwrap_or(latest),
    };
    start..end
}
