//! The one pass over a data section, which checks each record's syntax and notes where it starts.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Fault, Problem};
use super::decode::upper_case;
use super::escapes::without_line_breaks;
use super::index::{Entry, Flag};
use super::{Shape, ShapeId, recover};

/// Why a record cannot be decoded straight from the text.
#[derive(Clone)]
pub(super) enum Irregularity {
    Damaged(Fault),
    /// A line break splits one of its tokens, as the standard allows. Holds it on one line.
    Wrapped(Box<[u8]>),
}

/// A stretch of text that is no plain record.
#[derive(Clone)]
pub(super) struct Irregular {
    pub span: Range<usize>,
    pub number: Option<u64>,
    pub kind: Irregularity,
}

/// The outcome of scanning a stretch of a data section.
#[derive(Default)]
pub(super) struct Run {
    pub start: usize,
    /// The first token not scanned: a section marker, the end, or a record at or past the limit.
    pub stop: usize,
    /// Their shapes are positions in `shapes`.
    pub entries: Vec<Entry>,
    pub shapes: Vec<Shape>,
    pub irregular: Vec<Irregular>,
    /// The records that have strings with backslashes or bytes outside ASCII.
    pub special: Vec<(u64, Range<usize>)>,
    pub highest: u64,
}

/// Scans runs of records.
pub(super) struct Scanner<'a> {
    text: &'a [u8],
    max_depth: usize,
    /// Bytes read in vain by following a damaged record into those after it.
    wasted: usize,
}

/// Once this much is wasted, a record may not contain what looks like the start of another.
/// Without that rule a file of unclosed strings or comments would take quadratic time.
const WASTE_ALLOWANCE: usize = 64 << 20;

/// The shapes of a run, by spelling: `NAME`, or `(NAME NAME ` for a complex instance.
#[derive(Default)]
struct Spellings {
    ids: FxHashMap<Box<[u8]>, ShapeId>,
    shapes: Vec<Shape>,
    complex: Vec<u8>,
}

impl Spellings {
    #[inline]
    fn id(&mut self, spelling: &[u8]) -> ShapeId {
        match self.ids.get(spelling) {
            Some(&id) => id,
            None => self.add(spelling),
        }
    }

    #[cold]
    fn add(&mut self, spelling: &[u8]) -> ShapeId {
        let names = spelling.split(|byte| matches!(byte, b'(' | b' '));
        let mut keywords: Vec<_> = names.filter(|n| !n.is_empty()).map(upper_case).collect();
        if keywords.is_empty() {
            keywords.push("?".into());
        }
        let id = ShapeId(self.shapes.len() as u32);
        let complex = spelling.starts_with(b"(");
        self.shapes.push(Shape { keywords, complex });
        self.ids.insert(spelling.into(), id);
        id
    }

    /// Checks the body of a record, and gives as much of its shape as could be read.
    #[inline(never)]
    fn any_body(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> (ShapeId, Result<(), Fault>) {
        let mut spelling = std::mem::take(&mut self.complex);
        spelling.clear();
        let outcome = cursor.enter_record().and_then(|first| {
            if first == b'(' {
                spelling.push(first);
            }
            cursor.finish_record(depth, |keyword| {
                spelling.extend_from_slice(keyword);
                spelling.push(b' ');
            })
        });
        let id = self.id(&spelling);
        self.complex = spelling;
        (id, outcome)
    }
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8], max_depth: usize) -> Self {
        Self {
            text,
            max_depth,
            wasted: 0,
        }
    }

    /// Scans the records that begin in `span`, up to the first section marker.
    pub fn run(&mut self, span: Range<usize>) -> Run {
        let mut run = Run {
            start: span.start,
            ..Run::default()
        };
        let mut spellings = Spellings::default();
        let mut at = span.start;
        loop {
            if !self.is_exhausted() {
                at = self.simple_records(at..span.end, &mut run, &mut spellings);
            }
            let mut cursor = Cursor::new(self.view(at), at);
            cursor.skip_trivia();
            at = cursor.at;
            if at >= span.end
                || Cursor::new(self.text, at).at_marker()
                || spellings.shapes.len() > Entry::MOST_SHAPES
            {
                run.stop = at;
                run.shapes = spellings.shapes;
                return run;
            }
            at = self.any_record(at, &mut run, &mut spellings);
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.wasted >= WASTE_ALLOWANCE
    }

    /// The text that a statement at `start` may extend over.
    fn view(&self, start: usize) -> &'a [u8] {
        if !self.is_exhausted() {
            return self.text;
        }
        let starts = |at| {
            let cursor = Cursor::new(self.text, at);
            at > start && (cursor.at_record() || cursor.at_marker())
        };
        let mut candidates = memchr::memchr2_iter(b'#', b'E', &self.text[start..]);
        let next = candidates.find(|&found| starts(start + found));
        &self.text[..next.map_or(self.text.len(), |found| start + found)]
    }

    /// The hot loop. Returns at the first thing that is no sound, simple record.
    #[inline(never)]
    fn simple_records(
        &self,
        span: Range<usize>,
        run: &mut Run,
        spellings: &mut Spellings,
    ) -> usize {
        let mut cursor = Cursor::new(self.text, span.start);
        loop {
            cursor.skip_trivia();
            let start = cursor.at;
            if start >= span.end {
                return start;
            }
            let Some((number, keyword)) = simple_record(&mut cursor, self.max_depth) else {
                return start;
            };
            run.entries
                .push(Entry::new(number, start, spellings.id(keyword)));
            run.highest = run.highest.max(cursor.highest);
            if std::mem::take(&mut cursor.met_special) {
                run.special.push((number, start..cursor.at));
            }
        }
    }

    /// Scans a complex or irregular record, or rubbish, and returns its end.
    fn any_record(&mut self, start: usize, run: &mut Run, spellings: &mut Spellings) -> usize {
        let view = self.view(start);
        let mut cursor = Cursor::new(view, start);
        let mut number = { cursor }.instance_name().ok();
        let (mut shape, outcome) = spellings.any_body(&mut cursor, self.max_depth);
        let mut end = cursor.at;
        let joined;
        if let Err(mut fault) = outcome {
            let reached = match fault.problem {
                Problem::UnclosedString | Problem::UnclosedComment => view.len(),
                _ => cursor.at.max(fault.at),
            };
            end = recover::damage_end(view, start, fault.at);
            self.wasted += reached.saturating_sub(end);
            joined = without_line_breaks(&view[start..end]);
            let mut unwrapped = Cursor::new(&joined, 0);
            let mut trial = unwrapped;
            let is_sound =
                trial.enter_record().is_ok() && trial.finish_record(self.max_depth, drop).is_ok();
            let kind = if is_sound {
                number = { unwrapped }.instance_name().ok();
                shape = spellings.any_body(&mut unwrapped, self.max_depth).0;
                cursor = unwrapped;
                let kept = view[start..end].iter().enumerate();
                let mut kept = kept.filter(|(_, byte)| !matches!(byte, b'\n' | b'\r'));
                end = kept
                    .nth(unwrapped.at - 1)
                    .map_or(end, |(last, _)| start + last + 1);
                Irregularity::Wrapped(unwrapped.since(0).into())
            } else {
                // Read on its own, the record shows its own fault rather than a consequence.
                let mut alone = Cursor::new(&view[..end], start);
                let own = spellings.any_body(&mut alone, self.max_depth);
                shape = own.0;
                if fault.at >= end && fault.problem != Problem::TooDeep {
                    fault = own.1.err().unwrap_or(fault);
                }
                cursor = Cursor::new(view, end);
                super::decode::references_in_damage(&view[start..end], &mut |referenced| {
                    cursor.highest = cursor.highest.max(referenced);
                });
                Irregularity::Damaged(fault)
            };
            let span = start..end;
            run.irregular.push(Irregular { span, number, kind });
        }
        run.highest = run.highest.max(cursor.highest).max(number.unwrap_or(0));
        if let Some(number) = number {
            let mut entry = Entry::new(number, start, shape);
            entry.set(Flag::Irregular, outcome.is_err());
            run.entries.push(entry);
            if cursor.met_special {
                run.special.push((number, start..end));
            }
        }
        end
    }
}

#[inline(always)]
fn simple_record<'a>(cursor: &mut Cursor<'a>, depth: usize) -> Option<(u64, &'a [u8])> {
    let number = cursor.instance_name().ok()?;
    cursor.eat(b'=').then_some(())?;
    cursor.skip_trivia();
    let keyword = cursor.keyword().ok()?;
    cursor.eat(b'(').then_some(())?;
    cursor.finish_list(depth).ok()?;
    cursor.eat(b';').then_some((number, keyword))
}

/// Scans the text after `start` in pieces, on all cores if it is large.
///
/// A piece begins at what looks like a record but may lie in a string or a comment. The caller
/// therefore uses a run only if the scan before it stopped exactly at its start.
#[cfg(feature = "threads")]
pub(super) fn runs_ahead(text: &[u8], start: usize, max_depth: usize) -> Vec<Run> {
    use rayon::prelude::*;
    const PIECE: usize = 2 << 20;

    if text.len() - start < 2 * PIECE {
        return Vec::new();
    }
    let mut cuts = vec![start];
    for piece in (start + PIECE..text.len()).step_by(PIECE) {
        let within = &text[..text.len().min(piece + PIECE)];
        let cut = recover::next_boundary(within, piece, |cursor| cursor.at_record());
        cuts.extend(cut.map(|(_, record)| record));
    }
    cuts.push(text.len());
    let scan = |cut: &[usize]| Scanner::new(text, max_depth).run(cut[0]..cut[1]);
    cuts.par_windows(2).with_max_len(1).map(scan).collect()
}

#[cfg(not(feature = "threads"))]
pub(super) fn runs_ahead(_text: &[u8], _start: usize, _max_depth: usize) -> Vec<Run> {
    Vec::new()
}
