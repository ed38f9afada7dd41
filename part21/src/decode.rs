//! Turns the text of a record into values.

use super::cursor::{Cursor, Fault, Problem, Token, is_word};
use super::options::DEPTH_CEILING;
use super::{Encoding, Record, Value, escapes};

/// Decodes text that the scan has checked, so nesting is already known to be within the limit.
pub(super) struct Decoder<'a> {
    pub cursor: Cursor<'a>,
    pub encoding: Encoding,
}

impl Decoder<'_> {
    /// The record whose `#` is next.
    pub fn record(&mut self) -> Result<Record, Fault> {
        if self.cursor.enter_record()? != b'(' {
            let parts = vec![self.part()?];
            return Ok(Record { parts });
        }
        self.cursor.at += 1;
        let mut parts = Vec::new();
        while !self.cursor.eat(b')') {
            parts.push(self.part()?);
        }
        Ok(Record { parts })
    }

    /// The parameters of the `NAME(..)` that is next.
    pub fn part(&mut self) -> Result<Vec<Value>, Fault> {
        self.cursor.open_part()?;
        self.members()
    }

    fn members(&mut self) -> Result<Vec<Value>, Fault> {
        if self.cursor.eat(b')') {
            return Ok(Vec::new());
        }
        let mut members = Vec::with_capacity(4);
        loop {
            members.push(self.value()?);
            if !self.cursor.next_member()? {
                return Ok(members);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(&mut self) -> Result<Value, Fault> {
        let start = self.cursor.at;
        let token = self.cursor.token()?;
        let spelling = self.cursor.since(start);
        let inside = || &spelling[1..spelling.len() - 1];
        let verbatim = || Value::Verbatim(self.encoding.decode(spelling).into_owned());
        Ok(match token {
            Token::Unset => Value::Unset,
            Token::Derived => Value::Derived,
            Token::Ref(number) => Value::Ref(number),
            Token::Integer => str::from_utf8(spelling)
                .ok()
                .and_then(|digits| digits.parse().ok())
                .map_or_else(verbatim, Value::Integer),
            Token::Real => fast_float2::parse(spelling)
                .ok()
                .filter(|real: &f64| real.is_finite())
                .map_or_else(verbatim, Value::Real),
            Token::String if spelling.len() == 2 => Value::String(String::new()),
            Token::String => Value::String(escapes::unescape(inside(), self.encoding).text),
            Token::Enumeration => Value::Enumeration(upper_case(inside())),
            Token::Binary => Value::Binary(upper_case(inside())),
            Token::Verbatim => verbatim(),
            Token::List => Value::List(self.members()?),
            Token::Typed => self.typed(start)?,
        })
    }

    #[inline(never)]
    fn typed(&mut self, start: usize) -> Result<Value, Fault> {
        let name = upper_case(Cursor::new(self.cursor.text, start).keyword()?);
        self.cursor.skip_trivia();
        let value = self.value()?;
        self.cursor.expect(b')', Problem::Close)?;
        Ok(Value::Typed(name, Box::new(value)))
    }
}

pub(super) fn upper_case(ascii: &[u8]) -> String {
    String::from_utf8(ascii.to_ascii_uppercase()).unwrap_or_default()
}

/// Moves from the `#` of a record to the entity name of one of its parts.
pub(super) fn seek_part(cursor: &mut Cursor<'_>, part: usize) -> Option<()> {
    if cursor.enter_record().ok()? != b'(' {
        return (part == 0).then_some(());
    }
    cursor.at += 1;
    for _ in 0..part {
        cursor.skip_trivia();
        cursor.open_part().ok()?;
        cursor.finish_list(DEPTH_CEILING).ok()?;
    }
    (cursor.skip_trivia() != b')').then_some(())
}

/// Moves from the `#` of a record to the start of one of its parameters.
pub(super) fn seek_parameter(cursor: &mut Cursor<'_>, part: usize, index: usize) -> Option<()> {
    seek_part(cursor, part)?;
    cursor.open_part().ok()?;
    if cursor.skip_trivia() == b')' {
        return None;
    }
    for _ in 0..index {
        cursor.skip_value(DEPTH_CEILING).ok()?;
        cursor.next_member().ok()?.then_some(())?;
    }
    Some(())
}

impl Cursor<'_> {
    /// Passes the `NAME(` that starts here.
    #[inline]
    fn open_part(&mut self) -> Result<(), Fault> {
        // Names are long, and only a comment can hold a parenthesis before the right one.
        self.at += memchr::memchr2(b'(', b'/', self.rest()).unwrap_or(0);
        self.expect(b'(', Problem::Open)
    }
}

/// Tells `each` the references of the sound record whose `#` is next.
pub(super) fn references_in_record(mut cursor: Cursor<'_>, each: &mut dyn FnMut(u64)) {
    static STOPS: [bool; 256] = {
        let mut stops = [false; 256];
        stops[b'#' as usize] = true;
        stops[b';' as usize] = true;
        stops[b'\'' as usize] = true;
        stops[b'/' as usize] = true;
        stops[b'<' as usize] = true;
        stops
    };
    cursor.at += 1;
    while let Some(skipped) = cursor.rest().iter().position(|&b| STOPS[usize::from(b)]) {
        cursor.at += skipped;
        match cursor.skip_trivia() {
            b';' => return,
            b'#' => {
                cursor.at += 1;
                cursor.number().into_iter().for_each(&mut *each);
            }
            b'\'' | b'<' | b'/' => drop(cursor.token()),
            _ => {}
        }
    }
}

/// Tells `each` all that looks like a reference in damaged text, whose quotes cannot be trusted.
pub(super) fn references_in_damage(text: &[u8], each: &mut impl FnMut(u64)) {
    // A `#` at the very start is the record's own name.
    for hash in memchr::memchr_iter(b'#', text).filter(|&hash| hash > 0) {
        let mut cursor = Cursor::new(text, hash + 1);
        if let Some(number) = cursor.number()
            && !is_word(cursor.peek())
        {
            each(number);
        }
    }
}

/// Whether a token is `#` or `@` with a number too large for 64 bits.
pub(super) fn is_oversized(token: &[u8]) -> bool {
    matches!(token, [b'#' | b'@', b'0'..=b'9', ..]) && Cursor::new(token, 1).number().is_none()
}

/// The highest number in damaged text that may name an entity instance or a value instance.
pub(super) fn highest_in_damage(text: &[u8]) -> u64 {
    let signs = memchr::memchr2_iter(b'#', b'@', text);
    let numbers = signs.filter_map(|sign| {
        let mut cursor = Cursor::new(text, sign + 1);
        cursor.number().filter(|_| !is_word(cursor.peek()))
    });
    numbers.max().unwrap_or(0)
}

pub(super) fn references_in_values(values: &[Value], each: &mut impl FnMut(u64)) {
    for value in values {
        match value {
            Value::Ref(number) => each(*number),
            Value::List(members) => references_in_values(members, each),
            Value::Typed(_, value) => references_in_values(std::slice::from_ref(value), each),
            _ => {}
        }
    }
}
