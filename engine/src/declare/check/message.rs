//! Error messages, put together in a constant, where `format!` is not to be had.

use super::loops::each;
use crate::schema::{Level, TypeRef};

/// Enough for the fields that a subtype must restate.
const LONGEST: usize = 1000;

/// Text of a bounded length. What does not fit is left out.
#[derive(Clone, Copy)]
pub struct Text {
    bytes: [u8; LONGEST],
    length: usize,
}

impl Text {
    pub const EMPTY: Text = Text {
        bytes: [0; LONGEST],
        length: 0,
    };

    /// The template, with each `{}` replaced by the next of `values`.
    pub const fn new(template: &str, mut values: &[&str]) -> Text {
        let mut text = Text::EMPTY;
        let mut rest = template.as_bytes();
        loop {
            match (rest, values) {
                ([], _) => return text,
                ([b'{', b'}', tail @ ..], [value, others @ ..]) => {
                    text.push(value);
                    (rest, values) = (tail, others);
                }
                ([byte, tail @ ..], _) => {
                    text.push_byte(*byte);
                    rest = tail;
                }
            }
        }
    }

    /// A type as EXPRESS writes it.
    pub const fn of_type(ty: TypeRef, optional: bool) -> Text {
        let mut text = Text::new(if optional { "OPTIONAL " } else { "" }, &[]);
        text.push_type(ty);
        text
    }

    const fn push_type(&mut self, ty: TypeRef) {
        self.push(ty.first_word());
        if let TypeRef::Aggregate(aggregate, member) = ty {
            self.push(" [");
            self.push_number(aggregate.lower);
            self.push(":");
            match aggregate.upper {
                Some(upper) => self.push_number(upper),
                None => self.push("?"),
            }
            self.push("] OF ");
            self.push(aggregate.qualifiers());
            self.push_type(*member);
        }
    }

    const fn push_number(&mut self, number: usize) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push_byte(b'0' + (number % 10) as u8);
    }

    pub const fn push(&mut self, piece: &str) {
        each!(byte in piece.as_bytes() => { self.push_byte(*byte) });
    }

    const fn push_byte(&mut self, byte: u8) {
        if self.length < self.bytes.len() {
            self.bytes[self.length] = byte;
            self.length += 1;
        }
    }

    pub const fn as_str(&self) -> &str {
        match std::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "a mistake whose description is too long",
        }
    }
}

pub const fn level_name(level: Level) -> &'static str {
    match level {
        Level::Arm => "ARM",
        Level::Mim => "MIM",
    }
}

/// Stops the compiler at the caller's token.
#[track_caller]
pub const fn fail(template: &str, values: &[&str]) -> ! {
    panic!("{}", Text::new(template, values).as_str())
}

/// The result of a check that may blame any of several tokens, which the macro has numbered.
pub struct Outcome(Option<(usize, Text)>);

impl Outcome {
    pub(super) const PASSED: Outcome = Outcome(None);

    pub(super) const fn blame(site: usize, template: &str, values: &[&str]) -> Outcome {
        Outcome(Some((site, Text::new(template, values))))
    }

    pub(super) const fn failed(&self) -> bool {
        self.0.is_some()
    }

    /// Stops the compiler at the caller's token, if that is the guilty one.
    #[track_caller]
    pub const fn at(&self, site: usize) {
        if let Some((guilty, text)) = &self.0
            && *guilty == site
        {
            panic!("{}", text.as_str());
        }
    }
}

/// Gathers the names that would have been right, to end a message with.
pub struct Hint<'a> {
    wrong: &'a str,
    nearest: Option<(&'static str, usize)>,
    all: Text,
    count: usize,
}

impl<'a> Hint<'a> {
    pub const fn instead_of(wrong: &'a str) -> Self {
        Hint {
            wrong,
            nearest: None,
            all: Text::EMPTY,
            count: 0,
        }
    }

    pub const fn offer(&mut self, name: &'static str) {
        let distance = edit_distance(self.wrong.as_bytes(), name.as_bytes());
        let to_beat = match self.nearest {
            Some((_, nearest)) => nearest,
            None => self.wrong.len() / 3 + 2,
        };
        if distance < to_beat {
            self.nearest = Some((name, distance));
        }
        self.count += 1;
        if self.count <= Self::MOST_LISTED {
            self.all
                .push(Text::new(if self.count == 1 { "`{}`" } else { ", `{}`" }, &[name]).as_str());
        }
    }

    const MOST_LISTED: usize = 6;

    /// The nearest name, if one is near.
    pub const fn guess(&self) -> Text {
        match self.nearest {
            Some((name, _)) => Text::new("; did you mean `{}`?", &[name]),
            None => Text::EMPTY,
        }
    }

    /// The nearest name, or else the first few.
    pub const fn text(&self) -> Text {
        if self.nearest.is_some() {
            self.guess()
        } else {
            self.list()
        }
    }

    /// The first few names.
    pub const fn list(&self) -> Text {
        if self.count == 0 {
            return Text::EMPTY;
        }
        Text::new(
            "; it has {}{}",
            &[
                self.all.as_str(),
                if self.count > Self::MOST_LISTED {
                    " and more"
                } else {
                    ""
                },
            ],
        )
    }
}

/// Levenshtein's; strsim's cannot run in a constant.
const fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut row = [0; 96];
    if b.len() >= row.len() {
        return usize::MAX;
    }
    let mut column = 0;
    while column <= b.len() {
        row[column] = column;
        column += 1;
    }
    each!(letter in a => {
        let mut diagonal = row[0];
        row[0] += 1;
        let mut column = 1;
        while column <= b.len() {
            let replaced = diagonal + (*letter != b[column - 1]) as usize;
            let moved = 1 + if row[column] < row[column - 1] { row[column] } else { row[column - 1] };
            diagonal = row[column];
            row[column] = if replaced < moved { replaced } else { moved };
            column += 1;
        }
    });
    row[b.len()]
}
