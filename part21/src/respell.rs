//! Spells a changed record with as much of its old text as still holds.

use std::collections::VecDeque;
use std::fmt::Display;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Fault, Problem, is_blank};
use super::options::DEPTH_CEILING;
use super::value::Parenthesised;
use super::{Record, Shape, Value};

/// Builds the text of one statement.
pub(super) struct Speller {
    pub out: Vec<u8>,
    /// The file may have an unclosed comment, which a `*/` in a new string would close.
    pub hide_comment_ends: bool,
}

/// A member of a list in the old text, with what stands between it and its delimiters.
struct Member<'a> {
    before: &'a [u8],
    value: Cursor<'a>,
    text: &'a [u8],
    after: &'a [u8],
}

fn is_plain_space(trivia: &[u8]) -> bool {
    trivia.iter().all(|&byte| is_blank(byte))
}

impl Speller {
    pub fn put(&mut self, text: impl Display) {
        let mut text = text.to_string();
        if self.hide_comment_ends {
            text = text.replace("*/", r"*\X\2F");
        }
        self.copy(text.as_bytes());
    }

    fn copy(&mut self, text: &[u8]) {
        self.out.extend_from_slice(text);
    }

    /// Copies what `step` passes.
    fn copy_over<'a, T>(
        &mut self,
        cursor: &mut Cursor<'a>,
        step: impl FnOnce(&mut Cursor<'a>) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let start = cursor.at;
        let outcome = step(cursor);
        self.copy(cursor.since(start));
        outcome
    }

    pub fn new_record(&mut self, number: u64, shape: &Shape, record: &Record) {
        self.put(format_args!("#{number}="));
        self.copy(if shape.complex { b"(" } else { b"" });
        for (keyword, values) in shape.keywords.iter().zip(&record.parts) {
            self.put(format_args!("{keyword}{}", Parenthesised(values)));
        }
        self.copy(if shape.complex { b");" } else { b";" });
    }

    /// Spells `new` after the record at `cursor`, which reads as `old`.
    pub fn changed_record(
        &mut self,
        mut cursor: Cursor<'_>,
        (old_shape, old): (&Shape, &Record),
        (shape, new): (&Shape, &Record),
    ) -> Result<(), Fault> {
        self.copy_over(&mut cursor, Cursor::enter_record)?;
        cursor.at += usize::from(old_shape.complex);
        let mut old_parts = Vec::new();
        for (keyword, values) in old_shape.keywords.iter().zip(&old.parts) {
            let start = cursor.at;
            cursor.skip_trivia();
            old_parts.push((keyword, values, cursor.since(start), cursor));
            cursor.keyword()?;
            cursor.expect(b'(', Problem::Open)?;
            cursor.finish_list(DEPTH_CEILING)?;
        }

        self.copy(if shape.complex { b"(" } else { b"" });
        let renamed = !shape.complex && !old_shape.complex;
        let same_names = shape.keywords == old_shape.keywords;
        for (position, (keyword, values)) in shape.keywords.iter().zip(&new.parts).enumerate() {
            let counterpart = match renamed || same_names {
                true => old_parts.get(position),
                false => old_parts.iter().find(|(old, ..)| *old == keyword),
            };
            match counterpart {
                Some(&(_, old_values, before, mut part)) => {
                    self.copy(before);
                    self.part(&mut part, keyword, old_values, values)?;
                }
                None => self.put(format_args!("{keyword}{}", Parenthesised(values))),
            }
        }
        if old_shape.complex {
            self.copy_over(&mut cursor, |cursor| Ok(cursor.skip_trivia()))?;
            cursor.at += 1;
        }
        self.copy(if shape.complex { b")" } else { b"" });
        self.copy_over(&mut cursor, |cursor| {
            cursor.expect(b';', Problem::Semicolon)
        })
    }

    /// Spells `KEYWORD(new)` after the `NAME(old)` at `cursor`, and passes that.
    pub fn part(
        &mut self,
        cursor: &mut Cursor<'_>,
        keyword: &str,
        old: &[Value],
        new: &[Value],
    ) -> Result<(), Fault> {
        let name = cursor.keyword()?;
        let same_name = name.eq_ignore_ascii_case(keyword.as_bytes());
        self.copy(if same_name { name } else { keyword.as_bytes() });
        self.copy_over(cursor, |cursor| cursor.expect(b'(', Problem::Open))?;
        // Parameters have their meaning from their position; members of a list may move.
        let counterparts = (0..new.len()).map(|index| (index < old.len()).then_some(index));
        self.members(cursor, old, new, &counterparts.collect::<Vec<_>>())
    }

    fn value(&mut self, member: &Member<'_>, old: &Value, new: &Value) -> Result<(), Fault> {
        let mut cursor = member.value;
        match (old, new) {
            _ if old == new => self.copy(member.text),
            (Value::List(old), Value::List(new)) => {
                self.copy_over(&mut cursor, Cursor::token)?;
                self.members(&mut cursor, old, new, &counterparts(old, new))?;
            }
            (Value::Typed(_, old), Value::Typed(name, new)) => {
                use std::slice::from_ref;
                self.part(&mut cursor, name, from_ref(old), from_ref(new))?;
            }
            _ => self.put(new),
        }
        Ok(())
    }

    /// Spells the inside and the closing parenthesis of a list. Each new member takes the
    /// surroundings of its counterpart among the old ones.
    fn members(
        &mut self,
        cursor: &mut Cursor<'_>,
        old: &[Value],
        new: &[Value],
        counterparts: &[Option<usize>],
    ) -> Result<(), Fault> {
        let mut members = split_members(cursor, old.len())?;
        // The padding inside the parentheses stays there, whichever members come first and last.
        let separation = members.get(1).map(|second| second.before);
        let separation = separation.filter(|trivia| trivia.iter().all(|&byte| byte == b' '));
        let separation = separation.unwrap_or_default();
        let opening = members
            .first_mut()
            .filter(|first| is_plain_space(first.before));
        let opening = opening.map(|first| std::mem::replace(&mut first.before, separation));
        let closing = members.last_mut().filter(|last| is_plain_space(last.after));
        let closing = closing.map(|last| std::mem::take(&mut last.after));

        for (position, (value, counterpart)) in new.iter().zip(counterparts).enumerate() {
            let before = counterpart.map_or(separation, |index| members[index].before);
            match position {
                0 if is_plain_space(before) => self.copy(opening.unwrap_or_default()),
                0 => self.copy(before),
                _ => self.out.extend(b",".iter().chain(before)),
            }
            match *counterpart {
                Some(index) => {
                    self.value(&members[index], &old[index], value)?;
                    self.copy(members[index].after);
                }
                None => self.put(value),
            }
        }
        self.copy(closing.unwrap_or_default());
        self.copy_over(cursor, |cursor| cursor.expect(b')', Problem::Close))
    }
}

/// Passes the `count` members of an open list, up to its closing parenthesis.
fn split_members<'a>(cursor: &mut Cursor<'a>, count: usize) -> Result<Vec<Member<'a>>, Fault> {
    let trivia = |cursor: &mut Cursor<'a>| {
        let start = cursor.at;
        cursor.skip_trivia();
        cursor.since(start)
    };
    let mut members = Vec::with_capacity(count);
    for position in 0..count {
        if position > 0 {
            cursor.expect(b',', Problem::Separator)?;
        }
        let before = trivia(cursor);
        let value = *cursor;
        cursor.skip_value(DEPTH_CEILING)?;
        members.push(Member {
            before,
            value,
            text: cursor.since(value.at),
            after: trivia(cursor),
        });
    }
    Ok(members)
}

/// For each new member of a list: an equal old one, or else a leftover one in the same position.
fn counterparts(old: &[Value], new: &[Value]) -> Vec<Option<usize>> {
    let in_place = |index: usize| {
        old.get(index)
            .is_some_and(|old| new.get(index) == Some(old))
    };
    let mut elsewhere: FxHashMap<String, VecDeque<usize>> = FxHashMap::default();
    for index in (0..old.len()).filter(|&index| !in_place(index)) {
        elsewhere
            .entry(old[index].to_string())
            .or_default()
            .push_back(index);
    }
    let mut found: Vec<Option<usize>> = (0..new.len())
        .map(|index| match in_place(index) {
            true => Some(index),
            false => elsewhere.get_mut(&new[index].to_string())?.pop_front(),
        })
        .collect();
    for leftover in elsewhere.into_values().flatten() {
        if let Some(unmatched @ None) = found.get_mut(leftover) {
            *unmatched = Some(leftover);
        }
    }
    found
}
