//! From the bytes of an edit file to edits.

use std::borrow::Cow;
use std::fmt::{self, Display};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use serde_json::{Map, Value as Json};
use steparm::Model;

use super::strict::Strict;
use super::usages;
use crate::failure::Failure;
use crate::header;
use crate::text::suggestion;

const KEYS: &[&str] = &[
    "ref",
    "type",
    "attributes",
    "remove",
    "mim",
    "record",
    "name",
    "placement",
    "with_shape",
    "header",
];

/// All that an edit file asks for.
#[derive(Default)]
pub(super) struct Edits {
    pub(super) objects: Vec<Edit>,
    pub(super) header: Vec<header::Change>,
}

impl Edits {
    /// This cannot fail, so it comes after the other edits have held.
    pub(super) fn change_header(&self, model: &mut Model) {
        for change in &self.header {
            change.make(model.header_mut());
        }
    }

    fn add(&mut self, place: Place, json: Json) -> Result<(), Failure> {
        match json.get("header") {
            None => self.objects.push(Edit::new(place, json)?),
            Some(_) if json.as_object().is_some_and(|keys| keys.len() > 1) => {
                return Err(Failure::new(
                    "`header` takes an edit of its own, with no other key",
                ));
            }
            Some(Json::Object(fields)) => {
                for (field, value) in fields {
                    let texts =
                        texts(value).map_err(|failure| failure.at(format_args!("`{field}`")))?;
                    self.header.push(header::Change::new(field, texts)?);
                }
            }
            Some(other) => return Err(mismatch("an object", other).at("`header`")),
        }
        Ok(())
    }
}

fn texts(json: &Json) -> Result<Vec<String>, Failure> {
    let text = |json: &Json| {
        Ok(json
            .as_str()
            .ok_or_else(|| mismatch("a string", json))?
            .to_owned())
    };
    match json {
        Json::Null => Ok(Vec::new()),
        Json::Array(members) => members.iter().map(text).collect(),
        single => Ok(vec![text(single)?]),
    }
}

/// Where an edit starts.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) line: usize,
    /// Which member of an array it is, if the line does not tell.
    member: Option<usize>,
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.member
            .map_or(Ok(()), |member| write!(f, ": edit {member}"))
    }
}

/// One line of an edit file.
pub(super) struct Edit {
    pub(super) place: Place,
    /// An object's number or a label. A new object that nothing refers to needs neither.
    pub(super) reference: Option<String>,
    pub(super) type_name: Option<String>,
    pub(super) attributes: Map<String, Json>,
    /// The keyword that the record must have.
    pub(super) keyword: Option<String>,
    /// Attributes by their MIM names.
    pub(super) record: Option<Map<String, Json>>,
    pub(super) assembly: usages::Keys,
    pub(super) remove: bool,
}

pub(super) fn parse(bytes: &[u8]) -> Result<Edits, Failure> {
    let text = decode(bytes)?;
    let mut reader = Reader {
        text: &text,
        at: 0,
        line: 1,
        edits: Edits::default(),
    };
    while let Some(next) = reader.peek() {
        match next {
            '[' => reader.array()?,
            _ => reader.edit(None)?,
        }
    }
    Ok(reader.edits)
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    edits: Edits,
}

impl Reader<'_> {
    fn pass(&mut self, length: usize) {
        self.line += line_ends(&self.text.as_bytes()[self.at..][..length]);
        self.at += length;
    }

    /// Passes white space, and gives the character after it.
    fn peek(&mut self) -> Option<char> {
        let rest = &self.text[self.at..];
        // Files that were joined have a byte order mark at each joint, and DOS ends one with Ctrl-Z.
        let start = rest
            .trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}'));
        self.pass(rest.len() - start.len());
        start.chars().next()
    }

    fn array(&mut self) -> Result<(), Failure> {
        let (opened, mut previous) = (self.line, self.line);
        let refuse = |line, reason| {
            Err(Failure::new(format_args!(
                "line {line}: not valid JSON: {reason}"
            )))
        };
        self.pass(1);
        for member in 1.. {
            match self.peek() {
                Some(']') => break,
                Some(',') if member > 1 => self.pass(1),
                Some(_) if member > 1 => return refuse(self.line, "expected `,` or `]`"),
                _ => {}
            }
            match self.peek() {
                None => return refuse(opened, "the array is not closed"),
                Some(']') => return refuse(self.line, "a comma stands before the `]`"),
                Some(_) => {}
            }
            let shares_line = std::mem::replace(&mut previous, self.line) == self.line;
            self.edit(shares_line.then_some(member))?;
        }
        self.pass(1);
        Ok(())
    }

    /// Reads one edit. It may go on over several lines, as `jq` prints it.
    fn edit(&mut self, member: Option<usize>) -> Result<(), Failure> {
        let place = Place {
            line: self.line,
            member,
        };
        let mut values = serde_json::Deserializer::from_str(&self.text[self.at..]).into_iter();
        if let Some(json) = values.next() {
            let Strict(json) = json.map_err(|error| self.syntax_error(&error, place))?;
            self.edits
                .add(place, json)
                .map_err(|failure| failure.at(place))?;
        }
        self.pass(values.byte_offset());
        Ok(())
    }

    fn syntax_error(&self, error: &serde_json::Error, place: Place) -> Failure {
        let (before, text) = self.text.split_at(self.at);
        let message = error.to_string();
        let reason = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(reason, _)| reason);
        // serde_json counts bytes from the start of this edit, and only LF as a line end.
        let lines = text
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let passed = &text[..text.floor_char_boundary(offset)];
        let line = place.line + line_ends(passed.as_bytes());
        let message = if text.starts_with("ISO-10303-21") {
            "this is a Part 21 file, not edits; the order is `apply EDITS FILE`".to_owned()
        } else if error.is_data() {
            return Failure::new(reason).at(Place { line, ..place });
        } else if error.is_eof() {
            "not valid JSON: the edit is not closed".to_owned()
        } else if line == place.line {
            let indent = before
                .rsplit(['\n', '\r', '\u{feff}'])
                .next()
                .unwrap_or_default();
            let column = indent.chars().count() + passed.chars().count() + 1;
            format!("not valid JSON at column {column}: {reason}")
        } else {
            format!(
                "not valid JSON: the edit is not closed on this line, and on line {line}: {reason}"
            )
        };
        Failure::new(message).at(place)
    }
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Failure> {
    let utf16 = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) if encoding == UTF_16LE || encoding == UTF_16BE => encoding,
        // JSON starts with an ASCII character, which in UTF-16 has a zero beside it.
        (None, [0, _, ..]) => UTF_16BE,
        (None, [_, 0, ..]) => UTF_16LE,
        _ => {
            return str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
                let line = 1 + line_ends(&bytes[..error.valid_up_to()]);
                Failure::new(format_args!(
                    "line {line}: the text is not UTF-8; save the file as UTF-8 or UTF-16"
                ))
            });
        }
    };
    let text = utf16
        .decode_without_bom_handling_and_without_replacement(bytes)
        .filter(|text| !text.contains('\0'));
    text.ok_or_else(|| {
        Failure::new("the text is neither UTF-8 nor UTF-16; save the file as one of them")
    })
}

/// Counts LF, CRLF and bare CR.
fn line_ends(bytes: &[u8]) -> usize {
    let is_end =
        |at: usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    (0..bytes.len()).filter(|&at| is_end(at)).count()
}

impl Edit {
    fn new(place: Place, json: Json) -> Result<Self, Failure> {
        let Json::Object(keys) = json else {
            return Err(mismatch("a JSON object on each line", &json));
        };
        let mut edit = Edit {
            place,
            reference: None,
            type_name: None,
            attributes: Map::new(),
            keyword: None,
            record: None,
            assembly: usages::Keys::default(),
            remove: false,
        };
        for (key, value) in keys {
            match (key.as_str(), value) {
                ("ref" | "type" | "attributes" | "remove" | "mim" | "record", Json::Null) => {}
                ("ref", Json::String(text)) => edit.reference = Some(text),
                ("type", Json::String(text)) => edit.type_name = Some(text),
                ("attributes", Json::Object(attributes)) => edit.attributes = attributes,
                ("remove", Json::Bool(remove)) => edit.remove = remove,
                ("mim", Json::String(text)) => edit.keyword = Some(text),
                ("record", Json::Object(attributes)) => edit.record = Some(attributes),
                ("ref" | "type" | "mim", other) => {
                    return Err(mismatch("a string", &other).at(format_args!("`{key}`")));
                }
                ("attributes" | "record", other) => {
                    return Err(mismatch("an object", &other).at(format_args!("`{key}`")));
                }
                ("remove", other) => return Err(mismatch("true or false", &other).at("`remove`")),
                ("name" | "placement" | "with_shape", value) => edit.assembly.take(&key, value)?,
                _ => return Err(unknown_key(&key, KEYS)),
            }
        }
        edit.assembly.check(edit.remove)?;
        Ok(edit)
    }
}

pub(super) fn unknown_key(key: &str, known: &[&str]) -> Failure {
    let nearest = suggestion(key, known.iter().copied());
    Failure::new(format_args!(
        "unknown key `{key}` (the keys are `{}`){nearest}",
        known.join("`, `")
    ))
}

pub(super) fn mismatch(expected: &str, found: &Json) -> Failure {
    match found {
        Json::Array(_) => Failure::new(format_args!("expected {expected}, found an array")),
        Json::Object(_) => Failure::new(format_args!("expected {expected}, found an object")),
        _ => Failure::new(format_args!("expected {expected}, found {found}")),
    }
}
