//! From the bytes of an edit file to edits.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use serde_json::{Map, Value as Json};

use crate::failure::Failure;
use crate::text::suggestion;

const KEYS: [&str; 4] = ["ref", "type", "attributes", "remove"];

/// One line of an edit file.
pub(super) struct Edit {
    pub(super) line: usize,
    /// An object's number or a label. A new object that nothing refers to needs neither.
    pub(super) reference: Option<String>,
    pub(super) type_name: Option<String>,
    pub(super) attributes: Map<String, Json>,
    pub(super) remove: bool,
}

pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Edit>, Failure> {
    let text = decode(bytes)?;
    let mut edits = Vec::new();
    let (mut rest, mut line) = (&*text, 1);
    loop {
        // Files that were joined have a byte order mark at each joint, and DOS ends one with Ctrl-Z.
        let start = rest
            .trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}'));
        line += line_ends(&rest.as_bytes()[..rest.len() - start.len()]);
        // An edit may go on over several lines, as `jq` prints it.
        let mut values = serde_json::Deserializer::from_str(start).into_iter::<Json>();
        let Some(json) = values.next() else {
            return Ok(edits);
        };
        let edit = json
            .map_err(|error| syntax_error(&error, start))
            .and_then(|json| Edit::new(line, json));
        edits.push(edit.map_err(|failure| failure.at(format_args!("line {line}")))?);
        let (used, unused) = start.split_at(values.byte_offset());
        line += line_ends(used.as_bytes());
        rest = unused;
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

fn syntax_error(error: &serde_json::Error, text: &str) -> Failure {
    if text.starts_with("ISO-10303-21") {
        return Failure::new("this is a Part 21 file, not edits; the order is `apply EDITS FILE`");
    }
    // serde_json counts from the start of this edit, not of the file.
    let message = error.to_string();
    let reason = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(reason, _)| reason);
    match error.line() {
        _ if error.is_eof() => Failure::new("not valid JSON: the edit is not closed"),
        1 => Failure::new(format_args!(
            "not valid JSON at column {}: {reason}",
            error.column()
        )),
        _ => Failure::new(format_args!(
            "not valid JSON: the edit is not closed on this line, and further on: {reason}"
        )),
    }
}

impl Edit {
    fn new(line: usize, json: Json) -> Result<Self, Failure> {
        let Json::Object(keys) = json else {
            return Err(mismatch("a JSON object on each line", &json));
        };
        let mut edit = Edit {
            line,
            reference: None,
            type_name: None,
            attributes: Map::new(),
            remove: false,
        };
        for (key, value) in keys {
            match (key.as_str(), value) {
                ("ref" | "type" | "attributes" | "remove", Json::Null) => {}
                ("ref", Json::String(text)) => edit.reference = Some(text),
                ("type", Json::String(text)) => edit.type_name = Some(text),
                ("attributes", Json::Object(attributes)) => edit.attributes = attributes,
                ("remove", Json::Bool(remove)) => edit.remove = remove,
                ("ref" | "type", other) => {
                    return Err(mismatch("a string", &other).at(format_args!("`{key}`")));
                }
                ("attributes", other) => {
                    return Err(mismatch("an object", &other).at("`attributes`"));
                }
                ("remove", other) => return Err(mismatch("true or false", &other).at("`remove`")),
                _ => return Err(unknown_key(&key, &KEYS)),
            }
        }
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
