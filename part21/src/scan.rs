//! The one pass over a data section, which checks each record's syntax and notes where it starts.

use std::ops::Range;

use super::cursor::{Cursor, Fault, Problem};
use super::escapes::without_line_breaks;
use super::index::{Entry, Flag};
use super::spellings::Spellings;
use super::{Shape, decode, plain, recover};
use crate::threads;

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
    /// The first token not scanned: a section marker, the end, or a record at or past the limit.
    pub stop: usize,
    /// Their shapes are positions in `shapes`.
    pub entries: Vec<Entry>,
    pub shapes: Vec<Shape>,
    pub irregular: Vec<Irregular>,
    /// The records in which the cursor met something special.
    pub special: Vec<(u64, Range<usize>)>,
    /// The highest instance number, but for references in `plain`.
    pub highest: u64,
    /// The stretches that the automaton accepted.
    pub plain: Vec<Range<usize>>,
}

/// Scans runs of records.
pub(super) struct Scanner<'a> {
    text: &'a [u8],
    max_depth: usize,
    /// Bytes read in vain by following a damaged record into those after it.
    wasted: usize,
}

/// Once this much is wasted, or 64 times the text, a record may not contain what looks like the
/// start of another. Otherwise a file of unclosed strings or comments would take quadratic time.
const WASTE_ALLOWANCE: usize = 64 << 20;

/// The automaton starts this far into a run, so that a file of many tiny sections stays cheap.
const WARM_UP: usize = 4 << 10;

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
        let mut run = Run::default();
        let mut spellings = Spellings::new();
        let mut at = span.start;
        let quick_from = span.start + WARM_UP;
        let mut stretches = plain::stretches(self.text, quick_from..span.end).peekable();
        loop {
            if at >= quick_from && self.max_depth >= plain::DEPTH {
                while stretches.next_if(|stretch| stretch.start < at).is_some() {}
                while let Some(stretch) = stretches.next_if(|stretch| stretch.start == at) {
                    at = self.plain_records(stretch, &mut run, &mut spellings);
                }
            }
            let mut cursor = Cursor::new(self.view(at), at);
            let first = cursor.skip_trivia();
            at = cursor.at;
            if at >= span.end
                || first != b'#' && Cursor::new(self.text, at).at_marker()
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
        self.wasted >= WASTE_ALLOWANCE.min(self.text.len().saturating_mul(64))
    }

    /// The text that a statement at `start` may extend over.
    fn view(&self, start: usize) -> &'a [u8] {
        if !self.is_exhausted() {
            return self.text;
        }
        let starts = |at| {
            let cursor = Cursor::new(self.text, at);
            at > start && cursor.at_statement()
        };
        let mut candidates = memchr::memchr2_iter(b'#', b'E', &self.text[start..]);
        let next = candidates.find(|&found| starts(start + found));
        &self.text[..next.map_or(self.text.len(), |found| start + found)]
    }

    /// Notes the records of a stretch that is known to be plain, and returns how far it got.
    #[inline(never)]
    fn plain_records(
        &self,
        span: Range<usize>,
        run: &mut Run,
        spellings: &mut Spellings<'a>,
    ) -> usize {
        let mut cursor = Cursor::new(&self.text[..span.end], span.start);
        let mut end = span.start;
        for semicolon in memchr::memchr_iter(b';', cursor.rest()) {
            cursor.skip_blanks();
            let start = cursor.at;
            cursor.at += 1;
            let Some(number) = cursor.number() else {
                break;
            };
            cursor.skip_blanks();
            cursor.at += 1;
            cursor.skip_blanks();
            end = span.start + semicolon + 1;
            let shape = spellings.of_plain_body(&self.text[cursor.at..end]);
            let mut entry = Entry::new(number, start, shape);
            entry.set(Flag::Plain, true);
            run.entries.push(entry);
            cursor.at = end;
        }
        run.highest = run.highest.max(cursor.highest);
        match run.plain.last_mut() {
            Some(last) if last.end == span.start => last.end = end,
            _ => run.plain.push(span.start..end),
        }
        end
    }

    /// Scans any record, or rubbish, and returns its end.
    fn any_record(&mut self, start: usize, run: &mut Run, spellings: &mut Spellings<'a>) -> usize {
        let view = self.view(start);
        let mut cursor = Cursor::new(view, start);
        let mut number = { cursor }.instance_name().ok();
        let (mut shape, outcome) = spellings.of_record(&mut cursor, self.max_depth);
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
                shape = spellings.of_record(&mut unwrapped, self.max_depth).0;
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
                let own = spellings.of_record(&mut alone, self.max_depth);
                shape = own.0;
                if fault.at >= end && fault.problem != Problem::TooDeep {
                    fault = own.1.err().unwrap_or(fault);
                }
                cursor = Cursor::new(view, end);
                cursor.highest = decode::highest_in_damage(&view[start..end]);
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

/// The bytes that one thread takes at a time.
pub(super) const PIECE: usize = 2 << 20;

/// The pieces of a large text that other cores may scan ahead.
///
/// A piece begins at what looks like a record but may lie in a string or a comment. Its run is
/// therefore used only if the scan before it stopped exactly at its start.
pub(super) fn pieces(text: &[u8]) -> Vec<Range<usize>> {
    if text.len() < 2 * PIECE || threads::cores() == 1 {
        return Vec::new();
    }
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for near in (0..text.len()).step_by(PIECE) {
        let within = &text[..text.len().min(near + PIECE)];
        if let Some((_, start)) = recover::next_boundary(within, near, |it| it.at_record()) {
            if let Some(last) = pieces.last_mut() {
                last.end = start;
            }
            pieces.push(start..text.len());
        }
    }
    pieces
}
