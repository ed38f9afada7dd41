//! Gives each record of a run its shape, from the way its entity names are spelled.

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Fault, is_blank};
use super::decode::upper_case;
use super::{Shape, ShapeId, plain};

/// The shapes of a run. A spelling is the entity names between blanks or `(`, and starts with `(`
/// if the instance is complex. Several spellings may have equal shapes.
pub(super) struct Spellings<'a> {
    pub shapes: Vec<Shape>,
    ids: FxHashMap<Box<[u8]>, ShapeId>,
    /// By a hash of its first bytes, text that settled the shape of a recent record.
    recent: [Option<(&'a [u8], ShapeId)>; 256],
    scratch: Vec<u8>,
}

impl<'a> Spellings<'a> {
    pub fn new() -> Self {
        Self {
            shapes: Vec::new(),
            ids: FxHashMap::default(),
            recent: [None; 256],
            scratch: Vec::new(),
        }
    }

    /// The shape of the spelling in `scratch`.
    fn spelled(&mut self) -> ShapeId {
        if let Some(&id) = self.ids.get(&self.scratch[..]) {
            return id;
        }
        let names = self.scratch.split(|&byte| byte == b'(' || is_blank(byte));
        let mut keywords: Vec<_> = names.filter(|n| !n.is_empty()).map(upper_case).collect();
        if keywords.is_empty() {
            keywords.push("?".into());
        }
        let id = ShapeId(self.shapes.len() as u32);
        let complex = self.scratch.starts_with(b"(");
        self.shapes.push(Shape {
            keywords,
            complex,
            section_schema: None,
        });
        self.ids.insert(self.scratch[..].into(), id);
        id
    }

    /// The shape of a plain record, from its first entity name or parenthesis to its `;`.
    #[inline]
    pub fn of_plain_body(&mut self, body: &'a [u8]) -> ShapeId {
        let start = body
            .first_chunk()
            .map_or(0, |&start| u64::from_le_bytes(start));
        let hash = (start.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize;
        if let Some((text, id)) = self.recent[hash]
            && body.starts_with(text)
        {
            return id;
        }
        self.scratch.clear();
        let deciding = match memchr::memchr(b'(', body) {
            Some(length @ 1..) => {
                self.scratch.extend_from_slice(&body[..length]);
                &body[..=length]
            }
            _ => {
                plain::spell_complex(body, &mut self.scratch);
                body
            }
        };
        let id = self.spelled();
        self.recent[hash] = Some((deciding, id));
        id
    }

    /// Checks the record at `cursor`, and gives as much of its shape as could be read.
    #[inline(never)]
    pub fn of_record(
        &mut self,
        cursor: &mut Cursor<'_>,
        depth: usize,
    ) -> (ShapeId, Result<(), Fault>) {
        self.scratch.clear();
        // A copy can stay in registers.
        let mut local = *cursor;
        let outcome = local.enter_record().and_then(|first| {
            if first == b'(' {
                self.scratch.push(first);
            }
            local.finish_record(depth, |keyword| {
                self.scratch.extend_from_slice(keyword);
                self.scratch.push(b' ');
            })
        });
        *cursor = local;
        (self.spelled(), outcome)
    }
}
