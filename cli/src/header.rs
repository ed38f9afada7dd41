//! The fields of a file's header that can be changed, by the names that `info --json` gives them.

use steparm::Header;

use crate::failure::Failure;
use crate::messages;
use crate::text::suggestion;

/// The most characters that the header schema allows in a string (ISO 10303-21, clause 8.2).
const LONGEST: usize = 256;

#[derive(Clone, Copy)]
enum Place {
    Text(fn(&mut Header) -> &mut String),
    List(fn(&mut Header) -> &mut Vec<String>),
}

const FIELDS: [(&str, Place); 9] = [
    ("name", Place::Text(|h| &mut h.name)),
    ("description", Place::List(|h| &mut h.description)),
    ("time_stamp", Place::Text(|h| &mut h.time_stamp)),
    ("author", Place::List(|h| &mut h.author)),
    ("organization", Place::List(|h| &mut h.organization)),
    (
        "originating_system",
        Place::Text(|h| &mut h.originating_system),
    ),
    (
        "preprocessor_version",
        Place::Text(|h| &mut h.preprocessor_version),
    ),
    ("authorization", Place::Text(|h| &mut h.authorization)),
    (
        "implementation_level",
        Place::Text(|h| &mut h.implementation_level),
    ),
];

/// A new value for one field.
pub(crate) struct Change {
    field: &'static str,
    place: Place,
    texts: Vec<String>,
}

impl Change {
    /// No text empties the field. Only a list takes several.
    pub(crate) fn new(field: &str, texts: Vec<String>) -> Result<Self, Failure> {
        let known = FIELDS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(field));
        let Some(&(field, place)) = known else {
            let names = FIELDS.map(|(name, _)| name);
            return Err(Failure::new(format_args!(
                "the header has no field `{field}` (the fields are `{}`){}",
                names.join("`, `"),
                suggestion(field, names)
            )));
        };
        if matches!(place, Place::Text(_)) && texts.len() > 1 {
            return Err(Failure::new(format_args!(
                "`{field}` takes one text, not several"
            )));
        }
        Ok(Change {
            field,
            place,
            texts,
        })
    }

    /// Sets the field, and warns if its new value breaks the standard.
    pub(crate) fn make(&self, header: &mut Header) {
        let before = header.clone();
        match self.place {
            Place::Text(text) => *text(header) = self.texts.concat(),
            Place::List(list) => list(header).clone_from(&self.texts),
        }
        if self.texts.iter().any(|text| text.chars().count() > LONGEST) && *header != before {
            messages::warn(format_args!(
                "the header's `{}` is longer than the {LONGEST} characters that the standard allows",
                self.field
            ));
        }
        if header.time_stamp != before.time_stamp && !is_time_stamp(&header.time_stamp) {
            messages::warn("the header's `time_stamp` should be written as 2029-06-30T14:05:00");
        }
    }
}

/// Whether the text starts with a date and a time in the extended format of ISO 8601.
fn is_time_stamp(text: &str) -> bool {
    const FORM: &str = "0000-00-00T00:00:00";
    let form = text.replace(|c: char| c.is_ascii_digit(), "0");
    form.starts_with(FORM)
}
