//! Walks the sections of a file and gathers what the scan finds in them.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::cursor::{Cursor, Fault, Problem, Token};
use super::decode;
use super::header::ENTITIES;
use super::index::{Entry, Index};
use super::recover::{self, Marker};
use super::scan::{self, Irregular, Irregularity, Run, Scanner};
use crate::threads;

/// The places in a file that matter to the writer, and what its other sections say.
#[derive(Clone, Default)]
pub(super) struct Layout {
    /// Just after `ISO-10303-21;`.
    pub after_start: usize,
    /// Just after `HEADER;`.
    pub header_start: Option<usize>,
    pub data: Vec<DataSection>,
    /// Where new records go, if the file has a section for them.
    pub place_for_new: Option<usize>,
    /// The first damage among the records that may leave a string or a comment open.
    pub unclosed: Option<usize>,
    /// At `END-ISO-10303-21;`.
    pub end_marker: Option<usize>,
    /// The highest instance number that is defined or referred to, but for references in `plain`.
    pub highest: u64,
    /// The stretches of plain records, whose references the scan does not look at.
    pub plain: Vec<Range<usize>>,
    pub signed: bool,
    pub anchored: FxHashSet<u64>,
    pub external: FxHashSet<u64>,
    /// The value instances that a `REFERENCE` section defines.
    pub external_values: FxHashSet<u64>,
}

#[derive(Clone)]
pub(super) struct DataSection {
    /// At its `DATA`.
    pub marker: usize,
    /// From after that marker to its `ENDSEC`, or wherever it breaks off.
    pub span: Range<usize>,
    /// Its part of the index.
    pub entries: Range<usize>,
}

/// All that one pass over a file finds.
#[derive(Default)]
pub(super) struct Survey {
    pub layout: Layout,
    pub index: Index,
    /// The statements of the header, and whether each is sound.
    pub header: Vec<(Range<usize>, bool)>,
    /// In the order of the file.
    pub irregular: Vec<Irregular>,
    pub special: Vec<(u64, Range<usize>)>,
    /// Faults outside the records. Getting past one can take a pass over the whole file.
    frame_faults: usize,
}

impl Survey {
    /// Whether the survey was given up for too many faults outside the records.
    pub fn is_hopeless(&self) -> bool {
        self.frame_faults > 100
    }
}

struct Walker<'a> {
    cursor: Cursor<'a>,
    max_depth: usize,
    scanner: Scanner<'a>,
    /// The pieces that the cursor has not passed, and a run for each.
    pieces: &'a [Range<usize>],
    ahead: &'a mut dyn Iterator<Item = Run>,
    survey: &'a mut Survey,
}

/// Surveys the text that follows `ISO-10303-21;`.
pub(super) fn survey(text: &[u8], after_start: usize, max_depth: usize) -> Survey {
    let mut survey = Survey {
        index: Index::for_text(text.len()),
        ..Survey::default()
    };
    survey.layout.after_start = after_start;
    let pieces = &scan::pieces(text);
    let scan = |piece| Scanner::new(text, max_depth).run(piece);
    threads::ahead(pieces.iter().cloned(), scan, |ahead| {
        let mut walker = Walker {
            cursor: Cursor::new(text, after_start),
            max_depth,
            scanner: Scanner::new(text, max_depth),
            pieces,
            ahead,
            survey: &mut survey,
        };
        walker.sections();
    });
    survey
}

impl Walker<'_> {
    /// Whether the text has ended, or the file is already sure to be refused.
    fn at_end(&mut self) -> bool {
        self.cursor.skip_trivia();
        self.cursor.rest().is_empty()
            || self.survey.is_hopeless()
            || self.survey.index.shapes.len() > Entry::MOST_SHAPES
    }

    fn sections(&mut self) {
        while !self.at_end() {
            let start = self.cursor.at;
            match self.cursor.marker() {
                Some(Marker::Header) => {
                    self.survey
                        .layout
                        .header_start
                        .get_or_insert(self.cursor.at);
                    self.header();
                }
                Some(Marker::Data) => self.data(start),
                Some(Marker::Anchor) => {
                    let (numbers, _) = self.numbers_in_section();
                    self.survey.layout.anchored.extend(numbers);
                }
                Some(Marker::Reference) => {
                    let (numbers, values) = self.numbers_in_section();
                    self.survey.layout.external_values.extend(values);
                    self.survey.layout.external.extend(numbers);
                }
                Some(Marker::Signature) => self.signature(),
                Some(Marker::EndOfFile) => {
                    self.survey.layout.end_marker = Some(start);
                    self.cursor.skip_trivia();
                    self.survey.layout.signed |= self.cursor.marker() == Some(Marker::Signature);
                    return;
                }
                Some(Marker::EndOfSection) => self.damage(start..self.cursor.at, Problem::Section),
                None if self.cursor.at_record() => {
                    self.damage(start..start, Problem::Section);
                    self.data(start);
                }
                None if self.at_header_entity(self.cursor) => {
                    self.damage(start..start, Problem::Section);
                    self.header();
                }
                None => {
                    let text = self.cursor.text;
                    let rubbish = &text[..recover::damage_end(text, start, start)];
                    let next = recover::next_boundary(rubbish, start, |c| self.at_header_entity(c));
                    let end = next.map_or(rubbish.len(), |(_, entity)| entity);
                    self.damage(start..end, Problem::Section);
                    self.cursor.at = end;
                }
            }
        }
    }

    fn damage(&mut self, span: Range<usize>, problem: Problem) {
        let fault = Cursor::new(self.cursor.text, span.start).fault(problem);
        self.fault(span, fault);
    }

    fn fault(&mut self, span: Range<usize>, fault: Fault) {
        self.survey.frame_faults += 1;
        let highest = decode::highest_in_damage(&self.cursor.text[span.clone()]);
        self.survey.layout.highest = self.survey.layout.highest.max(highest);
        self.survey.irregular.push(Irregular {
            span,
            number: None,
            kind: Irregularity::Damaged(fault),
        });
    }

    /// Passes the `ENDSEC;` that should be next.
    fn close_section(&mut self) {
        let mut ahead = self.cursor;
        if ahead.marker() == Some(Marker::EndOfSection) {
            self.cursor.at = ahead.at;
        } else if !self.cursor.rest().is_empty() {
            self.damage(self.cursor.at..self.cursor.at, Problem::EndOfSection);
        }
    }

    fn at_section_end(&mut self) -> bool {
        self.at_end() || self.cursor.at_marker()
    }

    fn at_header_entity(&self, mut cursor: Cursor<'_>) -> bool {
        ENTITIES.iter().any(|name| cursor.eat_word(name))
    }

    fn header(&mut self) {
        while !self.at_section_end() && !self.cursor.at_record() {
            let (text, start) = (self.cursor.text, self.cursor.at);
            let outcome = { self.cursor }
                .keyword()
                .and_then(|_| self.cursor.finish_record(self.max_depth, drop));
            if let Err(fault) = outcome {
                let resumes = |c: Cursor<'_>| c.at_statement() || self.at_header_entity(c);
                let next = recover::next_boundary(text, start, resumes);
                let end = next.map_or(text.len(), |(boundary, _)| boundary);
                self.cursor.at = start + text[start..end].trim_ascii_end().len().max(1);
                let mut alone = Cursor::new(&text[..self.cursor.at], start);
                let own = alone.finish_record(self.max_depth, drop).err();
                self.fault(start..self.cursor.at, own.unwrap_or(fault));
            }
            self.survey
                .header
                .push((start..self.cursor.at, outcome.is_ok()));
        }
        self.close_section();
    }

    /// Passes an `ANCHOR` or `REFERENCE` section and returns the numbers of its entity instances
    /// and of its value instances.
    fn numbers_in_section(&mut self) -> (Vec<u64>, Vec<u64>) {
        let (mut numbers, mut values) = (Vec::new(), Vec::new());
        // No string or comment of these sections is taken to run past a marker on its own line.
        let (text, start) = (self.cursor.text, self.cursor.at);
        let next = recover::next_boundary(text, start - 1, |cursor| cursor.at_marker());
        let end = next.map_or(text.len(), |(_, marker)| marker);
        let mut cursor = Cursor::new(&text[..end], start);
        while !cursor.rest().is_empty() {
            match cursor.next_token() {
                (Some(Token::Ref(number)), _) => numbers.push(number),
                (Some(Token::Verbatim), span) => match &text[span.clone()] {
                    name if decode::is_oversized(name) => self.damage(span, Problem::Number),
                    [b'@', digits @ ..] => values.extend(Cursor::new(digits, 0).number()),
                    _ => {}
                },
                (None, span) if text[span.start..].starts_with(b"/*") => {
                    self.damage(span.start..end, Problem::UnclosedComment);
                    break;
                }
                _ => {}
            }
        }
        self.survey.layout.highest = self.survey.layout.highest.max(cursor.highest);
        self.cursor.at = end;
        self.close_section();
        (numbers, values)
    }

    fn signature(&mut self) {
        self.survey.layout.signed = true;
        let text = self.cursor.text;
        let next = recover::next_boundary(text, self.cursor.at - 1, |cursor| cursor.at_marker());
        self.cursor.at = next.map_or(text.len(), |(_, marker)| marker);
        self.close_section();
    }

    fn data(&mut self, marker: usize) {
        let (start, first) = (self.cursor.at, self.survey.index.entries.len());
        while !self.at_section_end() {
            let run = self.next_run();
            self.cursor.at = run.stop;
            self.take(run);
        }
        self.survey.frame_faults += usize::from(self.scanner.is_exhausted());
        self.survey.layout.data.push(DataSection {
            marker,
            span: start..self.cursor.at,
            entries: first..self.survey.index.entries.len(),
        });
        self.close_section();
    }

    /// The run that starts at the cursor.
    fn next_run(&mut self) -> Run {
        let at = self.cursor.at;
        while let [piece, later @ ..] = self.pieces
            && piece.start <= at
        {
            self.pieces = later;
            if let Some(run) = self.ahead.next().filter(|_| piece.start == at) {
                return run;
            }
        }
        let limit = self.pieces.first().map(|piece| piece.start);
        let limit = limit.unwrap_or(self.cursor.text.len().min(at + scan::PIECE));
        self.scanner.run(at..limit)
    }

    fn take(&mut self, mut run: Run) {
        let Survey { index, layout, .. } = self.survey;
        let ids: Vec<_> = run.shapes.into_iter().map(|s| index.intern(s)).collect();
        for mut entry in run.entries {
            entry.set_shape(ids[entry.shape().0 as usize]);
            index.push(entry);
        }
        let text = self.cursor.text;
        layout.unclosed = layout.unclosed.or_else(|| {
            let open = run.irregular.iter().find(|found| may_swallow(found, text));
            open.map(|found| found.span.start)
        });
        self.survey.irregular.append(&mut run.irregular);
        self.survey.special.append(&mut run.special);
        self.survey.layout.plain.append(&mut run.plain);
        self.survey.layout.highest = self.survey.layout.highest.max(run.highest);
    }
}

/// Whether some reader would take a record written after this text for a part of it.
fn may_swallow(irregular: &Irregular, text: &[u8]) -> bool {
    let text = &text[irregular.span.clone()];
    matches!(irregular.kind, Irregularity::Damaged(_))
        && (!text.ends_with(b";")
            || memchr::memchr_iter(b'\'', text).count() % 2 == 1
            || memchr::memmem::find(text, b"/*").is_some())
}
