//! The header section.

use std::ops::Range;

use super::Value;

/// The fields of `FILE_DESCRIPTION`, `FILE_NAME` and `FILE_SCHEMA`. An unset one reads as empty.
#[non_exhaustive]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    /// What the file holds, informally.
    pub description: Vec<String>,
    /// The edition and conformance class of ISO 10303-21, such as `2;1`.
    pub implementation_level: String,
    /// The name that the writer gave the file.
    pub name: String,
    /// When the file was written, in the extended format of ISO 8601.
    pub time_stamp: String,
    /// Who wrote the file.
    pub author: Vec<String>,
    /// The organizations of the authors.
    pub organization: Vec<String>,
    /// The software that wrote the file.
    pub preprocessor_version: String,
    /// The system that the data came from.
    pub originating_system: String,
    /// Who approved sending the file.
    pub authorization: String,
    /// The schemas of the data, as written: with any object identifier, and in any case.
    pub schemas: Vec<String>,
}

/// The header of a new file. It reads no clock, so the same edits give the same bytes.
impl Default for Header {
    fn default() -> Self {
        Self {
            description: Vec::new(),
            implementation_level: "2;1".into(),
            name: String::new(),
            time_stamp: "1970-01-01T00:00:00".into(),
            author: Vec::new(),
            organization: Vec::new(),
            preprocessor_version: concat!("steparm ", env!("CARGO_PKG_VERSION")).into(),
            originating_system: String::new(),
            authorization: String::new(),
            schemas: Vec::new(),
        }
    }
}

/// The mandatory header entities, in the standard's order.
pub(super) const ENTITIES: [&str; 3] = ["FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"];

/// One of [`ENTITIES`] as the file has it.
#[derive(Clone)]
pub(super) struct HeaderEntity {
    /// From its name to its semicolon.
    pub span: Range<usize>,
    /// `None` if it is damaged.
    pub values: Option<Vec<Value>>,
}

impl Header {
    /// Takes the fields from the parameters of [`ENTITIES`], whatever their types.
    pub(super) fn from_parameters(entities: [&[Value]; 3]) -> Self {
        let list = |entity: usize, index: usize| -> Vec<String> {
            match entities[entity].get(index) {
                Some(Value::List(members)) => members.iter().filter_map(text_of).collect(),
                single => single.and_then(text_of).into_iter().collect(),
            }
        };
        let text = |entity, index| list(entity, index).join(" ");
        Self {
            description: list(0, 0),
            implementation_level: text(0, 1),
            name: text(1, 0),
            time_stamp: text(1, 1),
            author: list(1, 2),
            organization: list(1, 3),
            preprocessor_version: text(1, 4),
            originating_system: text(1, 5),
            authorization: text(1, 6),
            // `FILE_SCHEMA('A','B')` lacks its inner parentheses.
            schemas: (0..entities[2].len())
                .flat_map(|index| list(2, index))
                .collect(),
        }
    }

    /// The parameters of [`ENTITIES`].
    pub(super) fn parameters(&self) -> [Vec<Value>; 3] {
        let text = |text: &String| Value::String(text.clone());
        // The standard wants at least one member in each list.
        let list = |texts: &[String]| match texts {
            [] => Value::List(vec![Value::String(String::new())]),
            _ => Value::List(texts.iter().map(text).collect()),
        };
        [
            vec![list(&self.description), text(&self.implementation_level)],
            vec![
                text(&self.name),
                text(&self.time_stamp),
                list(&self.author),
                list(&self.organization),
                text(&self.preprocessor_version),
                text(&self.originating_system),
                text(&self.authorization),
            ],
            vec![list(&self.schemas)],
        ]
    }
}

fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::Unset | Value::Derived => None,
        Value::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    }
}
