//! Writes the text that was opened, with the edits spliced in.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use super::cursor::{Cursor, Problem};
use super::header::ENTITIES;
use super::options::DEPTH_CEILING;
use super::respell::Speller;
use super::source::Source;
use super::value::Parenthesised;
use super::{Exchange, Header, Slot};

/// Copies the source to the output, leaving out some stretches and adding others.
struct Splicer<'a> {
    source: &'a Source,
    out: BufWriter<&'a mut dyn Write>,
    copied: usize,
}

impl Splicer<'_> {
    fn put(&mut self, text: &[u8]) -> io::Result<()> {
        self.source.encoding.widen(text, &mut self.out)
    }

    fn replace(&mut self, span: Range<usize>, text: &[u8]) -> io::Result<()> {
        let source = self.source;
        self.put(&source.text[self.copied..span.start.max(self.copied)])?;
        self.copied = self.copied.max(span.end);
        self.put(text)
    }
}

/// One change to the text.
enum Splice {
    Text(Range<usize>, Vec<u8>),
    Changed(Slot),
    Removed(Slot),
    Added,
}

impl Exchange {
    /// Writes the plain text of the file, with `header` as its header.
    ///
    /// A value that has no Part 21 form, such as a real that is not finite, is an error of the
    /// kind [`InvalidData`](io::ErrorKind::InvalidData).
    pub fn write(&self, out: &mut dyn Write, header: &Header) -> io::Result<()> {
        let mut splicer = Splicer {
            source: &self.source,
            out: BufWriter::with_capacity(1 << 16, out),
            copied: 0,
        };
        for (offset, splice) in self.splices(header) {
            match splice {
                Splice::Text(span, text) => splicer.replace(span, &text)?,
                Splice::Changed(slot) => {
                    if let Some(text) = self.checked(slot)? {
                        splicer.replace(self.span(slot), &text)?;
                    }
                }
                Splice::Removed(slot) => {
                    splicer.replace(with_its_line(&self.source.text, self.span(slot)), b"")?;
                }
                Splice::Added => self.write_added(&mut splicer, offset)?,
            }
        }
        let end = self.source.text.len();
        splicer.replace(end..end, b"")?;
        splicer.out.write_all(self.source.odd_byte.as_slice())?;
        splicer.out.flush()
    }

    /// The changes, each with its offset, in the order of the file.
    fn splices(&self, header: &Header) -> Vec<(usize, Splice)> {
        let mut splices: Vec<_> = self
            .header_changes(header)
            .into_iter()
            .map(|(span, text)| (span.start, Splice::Text(span, text)))
            .collect();
        if self.added_slots().next().is_some() {
            let layout = &self.source.layout;
            let place = layout.place_for_new.or(layout.end_marker);
            let place = place.unwrap_or(self.source.text.len());
            let offset = line_start(&self.source.text, place).unwrap_or(place);
            splices.push((offset, Splice::Added));
        }
        let start = |slot| self.index.entry(slot).start();
        let changed = self.edits.keys().filter(|&&slot| self.is_live(slot));
        splices.extend(changed.map(|&slot| (start(slot), Splice::Changed(slot))));
        splices.extend(
            self.removed
                .iter()
                .map(|&slot| (start(slot), Splice::Removed(slot))),
        );
        splices.sort_by_key(|(offset, _)| *offset);
        splices
    }

    fn span(&self, slot: Slot) -> Range<usize> {
        let entry = self.index.entry(slot);
        entry.start()..entry.start() + self.source.spelling(entry).len()
    }

    fn speller(&self) -> Speller {
        Speller {
            out: Vec::new(),
            hide_comment_ends: !self.source.irregular.is_empty(),
        }
    }

    /// The text of a new or changed instance; `None` if the file's own text still holds.
    pub(super) fn respelled(&self, slot: Slot) -> Option<Vec<u8>> {
        let record = self.held(slot)?;
        let entry = self.index.entry(slot);
        let shape = &self.shapes()[entry.shape().0 as usize];
        if let Some(edit) = self.edits.get(&slot)
            && let Ok(old) = self.source.record(entry)
            && let Ok(cursor) = self.source.cursor(entry)
        {
            let old_shape = &self.shapes()[edit.original_shape.0 as usize];
            if (old_shape, &old) == (shape, record) {
                return None;
            }
            let mut speller = self.speller();
            if speller
                .changed_record(cursor, (old_shape, &old), (shape, record))
                .is_ok()
            {
                return Some(speller.out);
            }
        }
        let mut speller = self.speller();
        speller.new_record(entry.number, shape, record);
        Some(speller.out)
    }

    /// That the values of an instance have a Part 21 form, as [`Self::write`] will demand.
    pub fn check_spelling(&self, slot: Slot) -> io::Result<()> {
        self.checked(slot).map(drop)
    }

    /// [`Self::respelled`], if that is exactly one sound record.
    fn checked(&self, slot: Slot) -> io::Result<Option<Vec<u8>>> {
        let Some(text) = self.respelled(slot) else {
            return Ok(None);
        };
        let mut cursor = Cursor::new(&text, 0);
        let mut parts = 0;
        let outcome = cursor
            .enter_record()
            .and_then(|_| cursor.finish_record(DEPTH_CEILING, |_| parts += 1));
        let names = self.shapes()[self.shape_of(slot).0 as usize].keywords.len();
        let held = self.held(slot).map(|record| record.parts.len());
        let problem = match outcome {
            Err(fault) => fault.describe(&text),
            Ok(()) if !cursor.rest().is_empty() => "a value ends the record early".into(),
            Ok(()) if parts != names || held != Some(names) => {
                "it does not have one part for each entity name".into()
            }
            Ok(()) => return Ok(Some(text)),
        };
        let message = format!("#{} cannot be written: {problem}", self.number(slot));
        Err(io::Error::new(io::ErrorKind::InvalidData, message))
    }

    fn write_added(&self, splicer: &mut Splicer<'_>, offset: usize) -> io::Result<()> {
        let text = &self.source.text;
        let line_end = line_end_near(text, offset);
        let on_own_line = line_start(text, offset).is_some();
        splicer.replace(offset..offset, if on_own_line { b"" } else { line_end })?;
        let mut line = |text: &[u8]| splicer.put(text).and_then(|()| splicer.put(line_end));
        let needs_section = self.source.layout.place_for_new.is_none();
        if needs_section {
            line(b"DATA;")?;
        }
        for slot in self.added_slots() {
            line(&self.checked(slot)?.unwrap_or_default())?;
        }
        if needs_section {
            line(b"ENDSEC;")?;
        }
        Ok(())
    }

    fn header_changes(&self, header: &Header) -> Vec<(Range<usize>, Vec<u8>)> {
        let Source { text, layout, .. } = &self.source;
        let mut changes = Vec::new();
        if *header == self.source.header {
            return changes;
        }
        let mut place = layout.header_start.unwrap_or(layout.after_start);
        let line_end = line_end_near(text, place);
        let entities = &self.source.header_entities;
        let needs_section = layout.header_start.is_none() && entities.iter().all(Option::is_none);
        if needs_section {
            changes.push((place..place, [line_end, b"HEADER;"].concat()));
        }
        let (before, after) = (self.source.header.parameters(), header.parameters());
        for (which, entity) in entities.iter().enumerate() {
            let (name, before, after) = (ENTITIES[which], &before[which], &after[which]);
            let afresh = format!("{name}{};", Parenthesised(after)).into_bytes();
            let Some(entity) = entity else {
                changes.push((place..place, [line_end, &afresh].concat()));
                continue;
            };
            place = entity.span.end;
            if before == after {
                continue;
            }
            let respelled = entity.values.as_ref().and_then(|old| {
                // A field that was not changed keeps its value, even an odd one such as `$`.
                let field = |index: usize| match old.get(index) {
                    Some(kept) if before[index] == after[index] => kept.clone(),
                    _ => after[index].clone(),
                };
                let new: Vec<_> = (0..after.len()).map(field).collect();
                let mut cursor = Cursor::new(text, entity.span.start);
                let mut speller = self.speller();
                speller.part(&mut cursor, name, old, &new).ok()?;
                let end = cursor.at;
                cursor.expect(b';', Problem::Semicolon).ok()?;
                Some((entity.span.start..end, speller.out))
            });
            changes.push(respelled.unwrap_or((entity.span.clone(), afresh)));
        }
        if needs_section {
            changes.push((place..place, [line_end, b"ENDSEC;"].concat()));
        }
        changes
    }
}

fn is_indent(byte: &&u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// The start of the line, if only indentation stands before `offset` on it.
fn line_start(text: &[u8], offset: usize) -> Option<usize> {
    let start = offset - text[..offset].iter().rev().take_while(is_indent).count();
    matches!(text[..start], [.., b'\n' | b'\r']).then_some(start)
}

/// Widens the span of a record to its whole lines, if nothing else stands on them.
fn with_its_line(text: &[u8], span: Range<usize>) -> Range<usize> {
    let end = span.end + text[span.end..].iter().take_while(is_indent).count();
    match (line_start(text, span.start), &text[end..]) {
        (Some(start), [b'\r', b'\n', ..]) => start..end + 2,
        (Some(start), [b'\r' | b'\n', ..]) => start..end + 1,
        _ => span,
    }
}

/// The last line end before `offset`, or else the first one after it.
fn line_end_near(text: &[u8], offset: usize) -> &'static [u8] {
    let found = memchr::memrchr2(b'\n', b'\r', &text[..offset])
        .or_else(|| memchr::memchr2(b'\n', b'\r', text));
    match found.map(|at| text.split_at(at)) {
        Some(([.., b'\r'], [b'\n', ..]) | (_, [b'\r', b'\n', ..])) => b"\r\n",
        Some((_, [b'\r', ..])) => b"\r",
        _ => b"\n",
    }
}
