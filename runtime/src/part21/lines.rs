//! Byte offsets as lines and columns.

use std::sync::OnceLock;

use super::Location;

/// The distance between the offsets whose locations are kept.
const STRIDE: usize = 1024;

const START: Location = Location { line: 1, column: 1 };

/// The locations of evenly spaced offsets, worked out when first needed.
#[derive(Clone, Default)]
pub(super) struct Lines(OnceLock<Vec<Location>>);

impl Lines {
    pub fn locate(&self, text: &[u8], offset: usize) -> Location {
        let offset = offset.min(text.len());
        if offset < 4 * STRIDE {
            let mark = if text.starts_with("\u{FEFF}".as_bytes()) {
                3
            } else {
                0
            };
            return advance(START, text, mark.min(offset), offset);
        }
        let marks = self.0.get_or_init(|| {
            let mut marks = vec![START, self.locate(text, STRIDE)];
            for index in 1..text.len() / STRIDE {
                marks.push(advance(
                    marks[index],
                    text,
                    index * STRIDE,
                    (index + 1) * STRIDE,
                ));
            }
            marks
        });
        advance(
            marks[offset / STRIDE],
            text,
            offset - offset % STRIDE,
            offset,
        )
    }
}

fn advance(mut location: Location, text: &[u8], from: usize, to: usize) -> Location {
    let mut line_start = from;
    for found in memchr::memchr2_iter(b'\n', b'\r', &text[from..to]) {
        line_start = from + found + 1;
        if !text[from + found..].starts_with(b"\r\n") {
            location.line += 1;
            location.column = 1;
        }
    }
    let is_continuation = |byte: u8| byte & 0xC0 == 0x80;
    let characters = text[line_start..to]
        .iter()
        .filter(|&&b| !is_continuation(b));
    location.column += characters.count();
    location
}
