//! From a path or bytes to an [`Exchange`].

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;

use super::archive::{self, Archive};
use super::bytes::Bytes;
use super::cursor::{Cursor, Problem, Token};
use super::diagnostics::Notices;
use super::header::{ENTITIES, HeaderEntity};
use super::index::{Entry, Index};
use super::lines::Lines;
use super::scan::Irregularity;
use super::source::Source;
use super::{
    Encoding, Exchange, Header, NoticeKind, ReadError, ReadErrorKind, ReadOptions, decode, escapes,
    schemas, sections, sniff,
};

impl Exchange {
    /// Reads the file at `path`, which may be a gzip or zip archive.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut exchange = Self::from_bytes(Bytes::read(path)?, options)?;
        if exchange.archive.is_some() {
            exchange.archive_path = path.canonicalize().ok();
        }
        Ok(exchange)
    }

    /// Reads the bytes of a file, which may be a gzip or zip archive.
    pub fn parse(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self, ReadError> {
        Self::from_bytes(Bytes::Heap(bytes), options)
    }

    fn from_bytes(mut bytes: Bytes, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut archive = None;
        if let Some(packing) = archive::packing_of(&bytes) {
            let (packed, text) = Archive::unpack(packing, bytes, options.max_unpacked_size)?;
            (archive, bytes) = (Some(packed), Bytes::Heap(text));
        }
        let utf16 = Encoding::utf16_of(&bytes);
        let mut odd_byte = None;
        if let Some(utf16) = utf16 {
            odd_byte = bytes.last().copied().filter(|_| bytes.len() % 2 == 1);
            let narrowed = utf16.narrow(&bytes);
            // If it is no exchange file, its own bytes may tell better what it is.
            if bytes[0] >= 0xFE || sniff::after_start(&narrowed).is_ok() {
                bytes = Bytes::Heap(narrowed);
            }
        }
        let survey = sections::survey(&bytes, sniff::after_start(&bytes)?, options.max_depth);
        let hopeless = survey.is_hopeless();
        let mut index = survey.index;
        let mut source = Source {
            text: bytes,
            odd_byte,
            encoding: Encoding::UTF_8,
            layout: survey.layout,
            lines: Lines::default(),
            landmarks: Default::default(),
            header: Header::default(),
            header_entities: Default::default(),
            irregular: survey.irregular,
        };
        refuse_if_unusable(&source, &index, hopeless, options)?;

        let mut notices = Notices::default();
        let sound_header = survey.header.iter().filter(|(_, sound)| *sound);
        let statements = sound_header.map(|(span, _)| (None, span.clone()));
        let records = survey
            .special
            .into_iter()
            .map(|(number, span)| (Some(number), span));
        let strings = special_strings(&source, statements.chain(records), &mut notices);
        let chosen = options.encoding.filter(|encoding| !encoding.is_utf16());
        source.encoding = utf16
            .or(chosen)
            .unwrap_or_else(|| guess_encoding(&source, &strings, &mut notices));
        note_sloppy_escapes(&source, &strings, &mut notices);
        read_header(&mut source, &survey.header, &mut notices);
        note_damage(&source, &mut notices);
        source.layout.place_for_new = schemas::set_apart(&source, &mut index);
        refuse_if_too_many(&index)?;
        for (first, again) in index.repeats() {
            notices.add(NoticeKind::RepeatedNumber, Some(again.number), || {
                let (first, location) =
                    (source.locate(first.start()), source.locate(again.start()));
                let message = format!(
                    "#{} is defined on line {} and again on line {}; only the first is read",
                    again.number, first.line, location.line
                );
                (location, message)
            });
        }
        note_shared_numbers(&source, &index, &mut notices);
        Ok(Self::assemble(source, index, notices.finish(), archive))
    }
}

fn refuse_if_unusable(
    source: &Source,
    index: &Index,
    hopeless: bool,
    options: &ReadOptions,
) -> Result<(), ReadError> {
    let limit = |message: String| ReadError::new(ReadErrorKind::Limit, message);
    for irregular in &source.irregular {
        if let Irregularity::Damaged(fault) = irregular.kind
            && fault.problem == Problem::TooDeep
        {
            let depth = options.max_depth;
            let error = limit(format!(
                "the nesting depth exceeds the limit of {depth} levels"
            ));
            return Err(error.at(source.locate(fault.at), irregular.number));
        }
    }
    refuse_if_too_many(index)?;
    let (kind, layout) = (ReadErrorKind::Syntax, &source.layout);
    if hopeless {
        let message = "the header and the sections are too damaged to follow, from here on";
        let first = source.irregular.first().map_or(0, |first| first.span.start);
        return Err(ReadError::new(kind, message).at(source.locate(first), None));
    }
    if layout.data.is_empty() && layout.end_marker.is_none() {
        let message = "the file is truncated: it ends before its data section";
        let error = ReadError::new(kind, message);
        return Err(error.at(source.locate(source.text.len()), None));
    }
    Ok(())
}

fn refuse_if_too_many(index: &Index) -> Result<(), ReadError> {
    let (most, what) = if index.shapes.len() > Entry::MOST_SHAPES {
        (Entry::MOST_SHAPES, "entity types")
    } else if index.entries.len() > Index::MOST_SLOTS {
        (Index::MOST_SLOTS, "instances")
    } else {
        return Ok(());
    };
    let message = format!("the file exceeds the limit of {most} {what}");
    Err(ReadError::new(ReadErrorKind::Limit, message))
}

/// Notes the records whose number a `REFERENCE` section has given to something else.
fn note_shared_numbers(source: &Source, index: &Index, notices: &mut Notices) {
    let layout = &source.layout;
    for (sign, numbers) in [('#', &layout.external), ('@', &layout.external_values)] {
        for slot in numbers.iter().filter_map(|&number| index.slot(number)) {
            let entry @ Entry { number, .. } = index.entry(slot);
            notices.add(NoticeKind::RepeatedNumber, Some(number), || {
                let message =
                    format!("the REFERENCE section has this number too, as {sign}{number}");
                (source.locate(entry.start()), message)
            });
        }
    }
}

/// What stands between the quotes of a string, and the instance that it belongs to.
type Quoted = (Option<u64>, Range<usize>);

/// The strings of sound statements that have a backslash or a byte outside ASCII. Notes the
/// oversized references on the way.
fn special_strings(
    source: &Source,
    statements: impl Iterator<Item = (Option<u64>, Range<usize>)>,
    notices: &mut Notices,
) -> Vec<Quoted> {
    let (text, mut strings) = (&source.text, Vec::new());
    for (number, statement) in statements {
        let mut cursor = Cursor::new(&text[..statement.end], statement.start);
        while !cursor.rest().is_empty() {
            let (token, span) = cursor.next_token();
            if token == Some(Token::String) && std::mem::take(&mut cursor.met_special) {
                strings.push((number, span.start + 1..span.end - 1));
            } else if decode::is_oversized(&text[span.clone()]) {
                notices.add(NoticeKind::OversizedReference, number, || {
                    let message =
                        "this reference leads nowhere: its number is too large for 64 bits";
                    (source.locate(span.start), message.into())
                });
            }
        }
    }
    strings
}

fn guess_encoding(source: &Source, strings: &[Quoted], notices: &mut Notices) -> Encoding {
    /// The detector is sure long before this many different strings.
    const SAMPLE: usize = 2000;
    let mut sample = BTreeSet::new();
    let mut first_invalid = None;
    for (number, span) in strings {
        let raw = escapes::without_line_breaks(&source.text[span.clone()]);
        if first_invalid.is_none() && str::from_utf8(&raw).is_err() {
            first_invalid = Some((*number, span.start - 1));
        }
        if !raw.is_ascii() && sample.len() < SAMPLE {
            sample.insert(raw);
        }
    }
    let Some((number, quote)) = first_invalid else {
        return Encoding::UTF_8;
    };
    let encoding = Encoding::guess(&sample);
    notices.add(NoticeKind::AssumedEncoding, number, || {
        let assumed = match encoding == Encoding::UTF_8 {
            true => "windows-1252 was assumed for those bytes alone".to_owned(),
            false => format!("{encoding} was assumed"),
        };
        let message = format!("strings hold bytes that are not UTF-8; {assumed}");
        (source.locate(quote), message)
    });
    encoding
}

fn note_sloppy_escapes(source: &Source, strings: &[Quoted], notices: &mut Notices) {
    for (number, span) in strings {
        let raw = &source.text[span.clone()];
        if raw.contains(&b'\\')
            && let Some(flaw) = escapes::unescape(raw, source.encoding).flaw
        {
            let describe = || (source.locate(span.start - 1), flaw.to_owned());
            notices.add(NoticeKind::SloppyEscape, *number, describe);
        }
    }
}

fn read_header(source: &mut Source, statements: &[(Range<usize>, bool)], notices: &mut Notices) {
    let mut entities: [Option<HeaderEntity>; 3] = Default::default();
    let expected = Header::default().parameters();
    let mut odd = |offset: usize, message: String| {
        notices.add(NoticeKind::OddHeader, None, || {
            (source.locate(offset), message)
        });
    };
    for (span, sound) in statements {
        let cursor = Cursor::new(&source.text, span.start);
        let Some(which) = ENTITIES.iter().position(|name| { cursor }.eat_word(name)) else {
            continue;
        };
        let name = ENTITIES[which];
        if entities[which].is_some() {
            odd(
                span.start,
                format!("{name} is repeated; only the first is read"),
            );
            continue;
        }
        if entities[which..].iter().any(Option::is_some) {
            odd(span.start, format!("{name} is out of order in the header"));
        }
        let values = sound.then(|| source.decoder(cursor).part().ok()).flatten();
        let wanted = expected[which].len();
        if let Some(found) = values
            .as_ref()
            .map(Vec::len)
            .filter(|&found| found != wanted)
        {
            odd(
                span.start,
                format!("{name} has {found} parameters instead of {wanted}"),
            );
        }
        let span = span.clone();
        entities[which] = Some(HeaderEntity { span, values });
    }
    for (name, _) in ENTITIES
        .iter()
        .zip(&entities)
        .filter(|(_, found)| found.is_none())
    {
        let offset = source
            .layout
            .header_start
            .unwrap_or(source.layout.after_start);
        odd(offset, format!("the header has no {name}"));
    }
    source.header = Header::from_parameters(entities.each_ref().map(|entity| {
        let values = entity.as_ref().and_then(|entity| entity.values.as_deref());
        values.unwrap_or_default()
    }));
    source.header_entities = entities;
}

fn note_damage(source: &Source, notices: &mut Notices) {
    for irregular in &source.irregular {
        if let Irregularity::Damaged(fault) = irregular.kind {
            let describe = || (source.locate(fault.at), fault.describe(&source.text));
            notices.add(NoticeKind::DamagedRecord, irregular.number, describe);
        }
    }
    if source.layout.end_marker.is_none() {
        notices.add(NoticeKind::Truncated, None, || {
            let message = "the file is truncated: it ends without `END-ISO-10303-21;`";
            (
                source.locate(source.text.trim_ascii_end().len()),
                message.into(),
            )
        });
    }
}
