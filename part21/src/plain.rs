//! Recognises stretches of ordinary, sound records at about a cycle a byte.
//!
//! The cursor's parser branches on every token. This automaton accepts a subset of its grammar
//! with one table look-up a byte and no branch, and runs over several stretches at once so that
//! the look-ups overlap. Whatever it does not accept is left to the cursor: comments, escapes,
//! strings with `#` or `;`, deep nesting, long references, section markers and all damage.

use std::ops::Range;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, is_blank, is_word};

/// How deeply the accepted records nest: three lists and a typed parameter.
pub(super) const DEPTH: usize = 4;

/// The longest reference that is accepted. Each digit takes rows of the table, which is nearly full.
const DIGITS: u8 = 10;

/// The text is cut every so many bytes; a stretch runs between the semicolons after two cuts.
/// A power of two would make the lanes compete for the same cache lines.
const STRETCH: usize = 4096 + 320;
const LANES: usize = 8;

/// What the automaton has just read.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Step {
    #[default]
    Semicolon,
    NameSign,
    Name,
    NameGap,
    Equals,
    ComplexOpen,
    Keyword,
    KeywordGap,
    Part,
    Body,
    Open,
    Comma,
    Value,
    RefSign,
    Ref,
    InString,
    Quote,
    Sign,
    Whole,
    Fraction,
    ExponentMark,
    ExponentSign,
    Exponent,
    Dot,
    Item,
    TypeName,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    step: Step,
    /// The parentheses that are open in the current part, that of a typed parameter aside.
    lists: usize,
    complex: bool,
    typed: bool,
    /// The digits so far of a reference.
    digits: u8,
}

impl State {
    fn after(self, byte: u8) -> Option<Self> {
        use Step::*;
        if matches!(self.step, RefSign | Ref) && byte.is_ascii_digit() {
            let digits = self.digits + 1;
            return (digits <= DIGITS).then_some(Self {
                step: Ref,
                digits,
                ..self
            });
        }
        Self { digits: 0, ..self }.after_other(byte)
    }

    /// The state after a byte that is no digit of a reference.
    fn after_other(self, byte: u8) -> Option<Self> {
        use Step::*;
        let to = |step| Some(Self { step, ..self });
        let with_lists = |lists, step| {
            Some(Self {
                step,
                lists,
                ..self
            })
        };
        let ends_value = matches!(self.step, Value | Ref | Quote | Whole | Fraction | Exponent);
        let wants_value = matches!(self.step, Open | Comma);
        let may_type = !self.typed && self.lists + usize::from(self.complex) < DEPTH;
        match (self.step, byte) {
            (InString, b'\'') => to(Quote),
            (InString, b'\\' | b'#' | b';') => None,
            (InString, _) | (Quote, b'\'') => to(InString),

            (Semicolon, b'#') => to(NameSign),
            (NameSign | Name, b'0'..=b'9') => to(Name),
            (Name | NameGap, b'=') => to(Equals),
            (Equals, b'(') => Some(Self {
                step: ComplexOpen,
                complex: true,
                ..self
            }),
            (Equals | ComplexOpen | Part, b'A'..=b'Z' | b'a'..=b'z') => to(Keyword),
            (Keyword | KeywordGap, b'(') => with_lists(1, Open),
            (Keyword | Item | TypeName, _) if is_word(byte) => Some(self),
            (Part, b')') => to(Body),
            (Body, b';') => Some(Self::default()),

            (Sign | Whole | Open | Comma, b'0'..=b'9') => to(Whole),
            (Whole, b'.') | (Fraction, b'0'..=b'9') => to(Fraction),
            (Fraction, b'E' | b'e') => to(ExponentMark),
            (ExponentMark, b'+' | b'-') => to(ExponentSign),
            (ExponentMark | ExponentSign | Exponent, b'0'..=b'9') => to(Exponent),
            (Dot, b'A'..=b'Z') => to(Item),
            (Item, b'.') => to(Value),
            (TypeName, b'(') => Some(Self {
                step: Comma,
                typed: true,
                ..self
            }),

            (_, b'#') if wants_value && !self.typed => to(RefSign),
            (_, b'\'') if wants_value => to(InString),
            (_, b'+' | b'-') if wants_value => to(Sign),
            (_, b'.') if wants_value => to(Dot),
            (_, b'$' | b'*') if wants_value => to(Value),
            (_, b'A'..=b'Z') if wants_value && may_type => to(TypeName),
            (_, b'(') if wants_value && !self.typed && self.lists + 1 < DEPTH => {
                with_lists(self.lists + 1, Open)
            }
            (_, b',') if ends_value && !self.typed => to(Comma),
            (_, b')') if ends_value && self.typed => Some(Self {
                step: Value,
                typed: false,
                ..self
            }),
            (_, b')') if ends_value || self.step == Open => match (self.lists, self.complex) {
                (1, true) => with_lists(0, Part),
                (1, false) => with_lists(0, Body),
                _ => with_lists(self.lists - 1, Value),
            },

            _ if !is_blank(byte) => None,
            _ if ends_value => to(Value),
            (Name, _) => to(NameGap),
            (Keyword, _) => to(KeywordGap),
            (Semicolon | NameGap | Equals | ComplexOpen | KeywordGap, _) => Some(self),
            (Part | Body | Open | Comma, _) => Some(self),
            _ => None,
        }
    }
}

/// A state of the automaton, as the offset of its row in the table.
type Row = u16;

/// More than a row needs, so that the rows do not compete for the same cache lines.
const ROW_LENGTH: Row = 288;
const REJECTED: Row = 0;
const SEEKING_SEMICOLON: Row = ROW_LENGTH;
const BETWEEN_RECORDS: Row = 2 * ROW_LENGTH;

/// The next row, at a row plus a byte. Any such sum is in bounds, so no look-up is checked.
struct Table(Box<[Row; (1 << 16) + 256]>);

static TABLE: LazyLock<Table> = LazyLock::new(Table::new);

impl Table {
    fn new() -> Self {
        let cells = vec![REJECTED; (1 << 16) + 256].try_into();
        let mut table = Self(cells.expect("the lengths agree"));
        table.row(SEEKING_SEMICOLON).fill(SEEKING_SEMICOLON);
        table.row(SEEKING_SEMICOLON)[usize::from(b';')] = BETWEEN_RECORDS;
        let mut rows = FxHashMap::from_iter([(State::default(), BETWEEN_RECORDS)]);
        let mut pending = vec![(State::default(), BETWEEN_RECORDS)];
        while let Some((state, row)) = pending.pop() {
            // No state accepts a byte outside ASCII.
            for (byte, cell) in (0..0x80).zip(table.row(row)) {
                let Some(next) = state.after(byte) else {
                    continue;
                };
                let unused = BETWEEN_RECORDS + rows.len() as Row * ROW_LENGTH;
                *cell = *rows.entry(next).or_insert_with(|| {
                    pending.push((next, unused));
                    unused
                });
            }
        }
        table
    }

    fn row(&mut self, row: Row) -> &mut [Row] {
        &mut self.0[usize::from(row)..][..256]
    }

    #[inline(always)]
    fn next(&self, row: usize, byte: u8) -> usize {
        usize::from(self.0[row + usize::from(byte)])
    }

    /// The row that each lane of `window` leads to from its first semicolon.
    #[inline(never)]
    fn run(&self, window: &[u8; LANES * STRETCH]) -> [usize; LANES] {
        let mut rows = [SEEKING_SEMICOLON; LANES];
        // Four bytes a turn let the compiler see that a row needs no widening in between.
        for position in 0..STRETCH / 4 {
            for (lane, row) in rows.iter_mut().enumerate() {
                let bytes = &window[lane * STRETCH + position * 4..][..4];
                *row = bytes
                    .iter()
                    .fold(usize::from(*row), |row, &b| self.next(row, b))
                    as Row;
            }
        }
        rows.map(usize::from)
    }
}

/// Parts of `span` that are plain records, provided that a statement ends where they start. In
/// them every `;` ends a record and every `#` starts an instance number.
pub(super) fn stretches(text: &[u8], span: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let text = &text[..span.end];
    let after_semicolon = |cut: usize| {
        let near = &text[cut..text.len().min(cut + 8 * STRETCH)];
        memchr::memchr(b';', near).map(|found| cut + found + 1)
    };
    let windows = span.step_by(LANES * STRETCH);
    let windows = windows.map_while(|start| Some((start, text[start..].first_chunk()?)));
    windows.flat_map(move |(start, window)| {
        let table: &Table = &TABLE;
        let rows = table.run(window).into_iter().enumerate();
        rows.filter_map(move |(lane, row)| {
            if row < usize::from(BETWEEN_RECORDS) {
                return None;
            }
            let cut = start + (lane + 1) * STRETCH;
            let stretch = after_semicolon(cut - STRETCH)?..after_semicolon(cut)?;
            let rest = text[cut..stretch.end].iter();
            let row = rest.fold(row, |row, &byte| table.next(row, byte));
            (row == usize::from(BETWEEN_RECORDS)).then_some(stretch)
        })
    })
}

/// Spells the shape of the plain complex record whose body starts `text`: all that stands outside
/// the parameters of its parts.
pub(super) fn spell_complex(text: &[u8], spelling: &mut Vec<u8>) {
    let (mut depth, mut in_string, mut name_start) = (1, false, 0);
    for (position, &byte) in text.iter().enumerate().skip(1) {
        if !(b'\''..=b')').contains(&byte) {
            continue;
        }
        match (byte, depth) {
            (b'\'', _) => in_string = !in_string,
            _ if in_string => {}
            (b'(', 1) => {
                spelling.extend_from_slice(&text[name_start..=position]);
                depth += 1;
            }
            (b'(', _) => depth += 1,
            (_, 1) => return,
            _ => (depth, name_start) = (depth - 1, position + 1),
        }
    }
}

/// Tells `each` the instance numbers up to the end of the plain record that `text` starts in.
#[inline]
pub(super) fn references(text: &[u8], each: &mut impl FnMut(u64)) {
    let mut cursor = Cursor::new(text, 0);
    while let Some(found) = memchr::memchr2(b'#', b';', cursor.rest()) {
        cursor.at += found;
        if !cursor.eat(b'#') {
            return;
        }
        cursor.number().into_iter().for_each(&mut *each);
    }
}

/// The highest instance number in plain text.
pub(super) fn highest_number(text: &[u8]) -> u64 {
    let hashes = memchr::memchr_iter(b'#', text);
    let numbers = hashes.filter_map(|hash| Cursor::new(text, hash + 1).number());
    numbers.max().unwrap_or(0)
}
