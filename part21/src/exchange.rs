//! The instances of a file, and edits to them.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};

use super::archive::Archive;
use super::cursor::{Cursor, Token};
use super::index::{Entry, Flag, Index};
use super::options::DEPTH_CEILING;
use super::source::Source;
use super::{
    Damage, Encoding, Header, Location, Notice, ReadOptions, Record, Shape, ShapeId, Slot, Value,
    decode, escapes, lines, plain,
};

/// The new state of a record of the file.
#[derive(Clone)]
pub(super) struct Edit {
    pub record: Record,
    pub original_shape: ShapeId,
}

/// An exchange file: its bytes, an index of its instances, and the edits made to them.
///
/// Methods panic if given a [`Slot`] or [`ShapeId`] that this exchange did not hand out.
#[derive(Clone)]
pub struct Exchange {
    pub(super) source: Source,
    pub(super) archive: Option<Archive>,
    pub(super) archive_path: Option<PathBuf>,
    pub(super) index: Index,
    pub(super) edits: FxHashMap<Slot, Edit>,
    /// Slots of the file's own records only.
    pub(super) removed: FxHashSet<Slot>,
    /// The slots below this are the file's own records; `added` holds the others.
    pub(super) first_added: u32,
    added: Vec<Record>,
    header: Header,
    /// The highest number in use, once it has been needed.
    highest: Option<u64>,
    notices: Vec<Notice>,
}

impl Default for Exchange {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Exchange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Exchange")
            .field("schemas", &self.header.schemas)
            .field("instances", &self.len())
            .finish_non_exhaustive()
    }
}

impl Exchange {
    /// A file with the default header and no instances.
    pub fn new() -> Self {
        const EMPTY: &str = "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n";
        let parse = |text| Self::parse(text, &ReadOptions::default()).expect("the text is sound");
        let header = Header::default();
        let mut text = Vec::new();
        let written = parse(EMPTY.into()).write(&mut text, &header);
        written.expect("a vector takes any bytes");
        let mut exchange = parse(text);
        exchange.source.header = header.clone();
        exchange.header = header;
        exchange
    }

    pub(super) fn assemble(
        source: Source,
        index: Index,
        notices: Vec<Notice>,
        archive: Option<Archive>,
    ) -> Self {
        Self {
            header: source.header.clone(),
            first_added: index.entries.len() as u32,
            source,
            archive,
            archive_path: None,
            index,
            edits: FxHashMap::default(),
            removed: FxHashSet::default(),
            added: Vec::new(),
            highest: None,
            notices,
        }
    }

    /// The header.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The header, to change. Only the fields that differ are rewritten.
    pub fn header_mut(&mut self) -> &mut Header {
        &mut self.header
    }

    /// The encoding that was found, guessed or asked for.
    pub fn encoding(&self) -> Encoding {
        self.source.encoding
    }

    /// Whether the file has a `SIGNATURE` section, which any edit makes invalid.
    pub fn is_signed(&self) -> bool {
        self.source.layout.signed
    }

    /// Whether the header or any instance differs from what was opened.
    pub fn is_edited(&self) -> bool {
        self.header != self.source.header || self.instances_differ()
    }

    pub(super) fn instances_differ(&self) -> bool {
        !self.removed.is_empty()
            || self.added_slots().next().is_some()
            || self.edits.iter().any(|(&slot, edit)| {
                let entry = self.index.entry(slot);
                entry.shape() != edit.original_shape
                    || self.source.record(entry).as_ref() != Ok(&edit.record)
            })
    }

    pub(super) fn added_slots(&self) -> impl Iterator<Item = Slot> + '_ {
        let slots = (self.first_added..self.slot_count()).map(Slot);
        slots.filter(|&slot| self.is_live(slot))
    }

    /// What was met while opening, in the order of the file.
    pub fn notices(&self) -> &[Notice] {
        &self.notices
    }

    /// The number of live instances, damaged ones included.
    pub fn len(&self) -> usize {
        self.index.live
    }

    /// Whether there is no live instance.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of slots, dead ones included.
    #[inline]
    pub fn slot_count(&self) -> u32 {
        self.index.entries.len() as u32
    }

    /// Whether the slot holds an instance. The later records of a repeated number do not.
    #[inline]
    pub fn is_live(&self, slot: Slot) -> bool {
        let entry = self.index.entries.get(slot.0 as usize);
        entry.is_some_and(|entry| !entry.is(Flag::Dead))
    }

    /// The live instance with this number.
    #[inline]
    pub fn slot(&self, number: u64) -> Option<Slot> {
        self.index.slot(number)
    }

    /// The number of an instance.
    #[inline]
    pub fn number(&self, slot: Slot) -> u64 {
        self.index.entry(slot).number
    }

    /// Whether a `REFERENCE` section defines this number.
    pub fn is_external(&self, number: u64) -> bool {
        self.source.layout.external.contains(&number)
    }

    /// Whether an `ANCHOR` section offers this instance to other files.
    pub fn is_anchored(&self, number: u64) -> bool {
        self.source.layout.anchored.contains(&number)
    }

    /// The shape of an instance.
    #[inline]
    pub fn shape_of(&self, slot: Slot) -> ShapeId {
        self.index.entry(slot).shape()
    }

    /// Every shape, at the position of its [`ShapeId`]. Some may have no instance.
    #[inline]
    pub fn shapes(&self) -> &[Shape] {
        &self.index.shapes
    }

    /// The identifier of a shape, which is added if it is new.
    pub fn intern(&mut self, shape: Shape) -> ShapeId {
        self.index.intern(shape)
    }

    /// The live instances of a shape, in ascending order.
    pub fn slots_of(&self, shape: ShapeId) -> impl Iterator<Item = Slot> + '_ {
        self.index.slots_of(shape)
    }

    /// The number of live instances of a shape.
    pub fn count_of(&self, shape: ShapeId) -> usize {
        self.index.count_of(shape)
    }

    /// The values of a new or edited instance.
    #[inline]
    pub(super) fn held(&self, slot: Slot) -> Option<&Record> {
        if !self.index.entry(slot).is(Flag::Edited) {
            return None;
        }
        match slot.0.checked_sub(self.first_added) {
            Some(position) => self.added.get(position as usize),
            None => self.edits.get(&slot).map(|edit| &edit.record),
        }
    }

    /// The values of an instance, live or dead.
    pub fn record(&self, slot: Slot) -> Result<Cow<'_, Record>, Damage> {
        match self.held(slot) {
            Some(record) => Ok(Cow::Borrowed(record)),
            None => self.source.record(self.index.entry(slot)).map(Cow::Owned),
        }
    }

    /// The shape and values of an instance as the file was opened. `None` if it is new or damaged.
    pub fn original_record(&self, slot: Slot) -> Option<(ShapeId, Record)> {
        let entry = (slot.0 < self.first_added).then(|| self.index.entry(slot))?;
        let edit = self.edits.get(&slot);
        let shape = edit.map_or(entry.shape(), |edit| edit.original_shape);
        Some((shape, self.source.record(entry).ok()?))
    }

    /// The bytes of an instance's longest string as it would be written, with its quotes and
    /// without line breaks.
    pub fn longest_string(&self, slot: Slot) -> usize {
        let respelled = self.respelled(slot);
        let original = || self.source.spelling(self.index.entry(slot));
        let mut cursor = Cursor::new(respelled.as_deref().unwrap_or_else(original), 0);
        let mut longest = 0;
        while !cursor.rest().is_empty() {
            if let (Some(Token::String), span) = cursor.next_token() {
                longest = longest.max(escapes::without_line_breaks(&cursor.text[span]).len());
            }
        }
        longest
    }

    /// [`Self::longest_string`] if it exceeds `limit`. A shorter record is not even looked at.
    pub fn string_over(&self, slot: Slot, limit: usize) -> Option<usize> {
        let (entry, next) = (self.index.entry(slot), Slot(slot.0 + 1));
        let is_short = next.0 < self.first_added
            && !entry.is(Flag::Edited)
            && self.index.entry(next).start() - entry.start() <= limit;
        let longest = (!is_short).then(|| self.longest_string(slot));
        longest.filter(|&longest| longest > limit)
    }

    /// Brings the starts of a few records into the processor's cache. The loads overlap, while
    /// reading the records one by one would wait for each.
    pub fn prefetch(&self, slots: &[Slot]) {
        let text: &[u8] = &self.source.text;
        let byte_at = |offset: usize| text.get(offset).copied().unwrap_or(0);
        let starts = slots.iter().map(|&slot| self.index.entry(slot).start());
        let bytes = starts.map(|start| byte_at(start) ^ byte_at(start + 64));
        std::hint::black_box(bytes.fold(0, u8::wrapping_add));
    }

    /// One value of an instance. `None` if there is no such parameter or the record is damaged.
    pub fn parameter(&self, slot: Slot, part: usize, index: usize) -> Option<Cow<'_, Value>> {
        if let Some(record) = self.held(slot) {
            return record.parts.get(part)?.get(index).map(Cow::Borrowed);
        }
        let entry = self.index.entry(slot);
        let mut cursor = self.source.cursor(entry).ok()?;
        (self.source.landmarks).seek(&mut cursor, (entry.start(), part, index))?;
        self.source.decoder(cursor).value().ok().map(Cow::Owned)
    }

    /// Calls `each` with every number that an instance refers to, in order and with repeats. In a
    /// damaged record, that is whatever looks like a reference.
    pub fn for_each_reference(&self, slot: Slot, mut each: impl FnMut(u64)) {
        let entry = self.index.entry(slot);
        if let Some(record) = self.held(slot) {
            for part in &record.parts {
                decode::references_in_values(part, &mut each);
            }
        } else if entry.is(Flag::Plain) {
            plain::references(&self.source.text[entry.start() + 1..], &mut each);
        } else if let Ok(cursor) = self.source.cursor(entry) {
            decode::references_in_record(cursor, &mut each);
        } else {
            decode::references_in_damage(self.source.spelling(entry), &mut each);
        }
    }

    /// Where an instance starts in the file that was opened. `None` for a new one.
    pub fn location(&self, slot: Slot) -> Option<Location> {
        let start = self.index.entry(slot).start();
        (slot.0 < self.first_added).then(|| self.source.locate(start))
    }

    /// The text of an instance as it would be written, and in it the bytes of the parameter
    /// `at` (part, index), or else of the entity name.
    pub fn quote(&self, slot: Slot, at: Option<(usize, usize)>) -> (String, Range<usize>) {
        let respelled = self.respelled(slot);
        let original = || self.source.spelling(self.index.entry(slot));
        let bytes = respelled.as_deref().unwrap_or_else(original);
        let text = self.source.encoding.decode(bytes).into_owned();
        let start = Cursor::new(text.as_bytes(), 0);
        let parameter = at.and_then(|(part, index)| {
            let mut cursor = start;
            decode::seek_parameter(&mut cursor, part, index)?;
            let first = cursor.at;
            cursor.skip_value(DEPTH_CEILING).ok()?;
            Some(first..cursor.at)
        });
        let keyword = |part| {
            let mut cursor = start;
            decode::seek_part(&mut cursor, part)?;
            let first = cursor.at;
            cursor.keyword().ok().map(|_| first..cursor.at)
        };
        let span = parameter.or_else(|| keyword(at?.0)).or_else(|| keyword(0));
        let span = span.unwrap_or(0..text.len());
        (text, span)
    }

    /// The line of the opened file at `location`, and in it the bytes of the character at that
    /// column; an empty range at the end of the line. Of a long line, only the part around it.
    pub fn quote_line(&self, location: Location) -> (String, Range<usize>) {
        let Source {
            text,
            lines,
            encoding,
            ..
        } = &self.source;
        let offset = lines.offset(text, location);
        let line = lines::window(text, offset);
        let before = encoding.decode(&text[line.start..offset]);
        let after = encoding.decode(&text[offset..line.end]);
        let marked = after.chars().next().map_or(0, char::len_utf8);
        (
            format!("{before}{after}"),
            before.len()..before.len() + marked,
        )
    }

    /// The number that the next new instance gets. It is above every number that the file defines
    /// or refers to, so that no dangling reference captures it. `None` if there is none left.
    pub fn next_number(&mut self) -> Option<u64> {
        let highest = self
            .highest
            .get_or_insert_with(|| self.source.highest_number());
        highest.checked_add(1)
    }

    /// Adds an instance. `None` if numbers or slots have run out.
    pub fn insert(&mut self, shape: ShapeId, record: Record) -> Option<Slot> {
        let has_room = self.index.entries.len() < Index::MOST_SLOTS;
        let number = self.next_number().filter(|_| has_room)?;
        self.highest = Some(number);
        let slot = Slot(self.slot_count());
        let mut entry = Entry::new(number, 0, shape);
        entry.set(Flag::Edited, true);
        self.index.entries.push(entry);
        self.index.enliven(slot);
        self.added.push(record);
        Some(slot)
    }

    /// Undoes the latest insert that is not yet undone. Its number is free again; its slot stays
    /// dead.
    pub fn retract(&mut self, slot: Slot) {
        self.remove(slot);
        let number = self.number(slot);
        if slot.0 >= self.first_added && self.highest == Some(number) {
            self.highest = Some(number - 1);
        }
    }

    /// The values of an instance, to change.
    pub fn record_mut(&mut self, slot: Slot) -> Result<&mut Record, Damage> {
        use std::collections::hash_map::Entry::{Occupied, Vacant};
        if let Some(position) = slot.0.checked_sub(self.first_added) {
            return Ok(&mut self.added[position as usize]);
        }
        let edit = match self.edits.entry(slot) {
            Occupied(edit) => edit.into_mut(),
            Vacant(vacancy) => {
                let entry = self.index.entry_mut(slot);
                let record = self.source.record(*entry)?;
                entry.set(Flag::Edited, true);
                vacancy.insert(Edit {
                    record,
                    original_shape: entry.shape(),
                })
            }
        };
        Ok(&mut edit.record)
    }

    /// Changes the entity names of an instance, unless it is damaged. Its record must have a part
    /// for each by the time it is written.
    pub fn set_shape(&mut self, slot: Slot, shape: ShapeId) {
        if shape != self.shape_of(slot) && self.record_mut(slot).is_ok() {
            self.index.set_shape(slot, shape);
        }
    }

    /// Removes an instance. References to it are left as they are.
    pub fn remove(&mut self, slot: Slot) {
        if self.index.kill(slot) && slot.0 < self.first_added {
            self.removed.insert(slot);
        }
    }

    /// Undoes [`remove`](Self::remove).
    pub fn revive(&mut self, slot: Slot) {
        let was_removed = match slot.0 < self.first_added {
            true => self.removed.remove(&slot),
            false => Some(self.number(slot)) <= self.highest,
        };
        if was_removed {
            self.index.enliven(slot);
        }
    }
}
