//! The escapes of strings (ISO 10303-21, clause 6.4.3).

use std::borrow::Cow;
use std::fmt::{self, Write};

use super::Encoding;

/// Writes `text` in quotes, in printable ASCII.
pub(super) fn write_quoted(out: &mut dyn Write, text: &str) -> fmt::Result {
    const END: &str = r"\X0\";
    out.write_char('\'')?;
    // Bytes a character in the open `\X2\` or `\X4\` run; 0 outside one.
    let mut open = 0;
    for character in text.chars() {
        let width = match character {
            '\0'..='\u{9F}' => 0,
            '\0'..='\u{FFFF}' => 2,
            _ => 4,
        };
        if width != open && open != 0 {
            out.write_str(END)?;
        }
        if width != open && width != 0 {
            write!(out, r"\X{width}\")?;
        }
        open = width;
        match character {
            '\'' | '\\' => write!(out, "{character}{character}")?,
            // Unlike an `\X2\` run, this form of a control character is good in every edition.
            _ if character.is_control() => write!(out, r"\X\{:02X}", u32::from(character))?,
            _ if width == 0 => out.write_char(character)?,
            _ => write!(out, "{:01$X}", u32::from(character), width * 2)?,
        }
    }
    if open != 0 {
        out.write_str(END)?;
    }
    out.write_char('\'')
}

/// Line breaks are no part of a file's content, even in the middle of an escape or a character.
pub(super) fn without_line_breaks(raw: &[u8]) -> Cow<'_, [u8]> {
    if memchr::memchr2(b'\n', b'\r', raw).is_none() {
        return Cow::Borrowed(raw);
    }
    let kept = raw.iter().filter(|byte| !matches!(byte, b'\n' | b'\r'));
    Cow::Owned(kept.copied().collect())
}

/// A string's characters, and the first rule that its spelling broke.
pub(super) struct Unescaped {
    pub text: String,
    pub flaw: Option<&'static str>,
}

/// Reads what stands between the quotes of a string.
pub(super) fn unescape(raw: &[u8], encoding: Encoding) -> Unescaped {
    let joined = without_line_breaks(raw);
    // Decoding comes first: the second byte of a Shift-JIS or GBK character may equal a backslash.
    let spelling = encoding.decode(&joined);
    let mut reader = Reader {
        rest: &spelling,
        page: 'A',
        text: String::with_capacity(spelling.len()),
        flaw: None,
    };
    reader.read();
    let Reader { mut text, flaw, .. } = reader;
    if flaw == Some(LONE_BACKSLASH) && is_bare_windows_path(&spelling) {
        text = spelling.replace("''", "'");
    }
    Unescaped { text, flaw }
}

/// Whether a path was written with no thought of escapes, so that `\\` and `\S\` in it are literal.
fn is_bare_windows_path(spelling: &str) -> bool {
    let start = spelling.as_bytes();
    matches!(start, [_, b':', b'\\', ..] | [b'\\', b'\\', ..]) && !spelling.contains(r"\X")
}

const LONE_BACKSLASH: &str = "a backslash that starts no escape was read as itself";
const LOWER_CASE: &str = "an escape in lower case was read as if in upper case";

struct Reader<'a> {
    rest: &'a str,
    /// The part of ISO 8859 that `\S\` refers to; `A` is part 1.
    page: char,
    text: String,
    flaw: Option<&'static str>,
}

impl<'a> Reader<'a> {
    fn read(&mut self) {
        while let Some(special) = memchr::memchr2(b'\'', b'\\', self.rest.as_bytes()) {
            let plain = self.take(special);
            self.text.push_str(plain);
            if self.eat("''") || self.eat("'") {
                self.text.push('\'');
            } else {
                self.escape();
            }
        }
        self.text.push_str(self.rest);
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let start = self.rest.get(..prefix.len()).unwrap_or_default();
        let found = start.eq_ignore_ascii_case(prefix);
        if found && self.take(prefix.len()) != prefix {
            self.note(LOWER_CASE);
        }
        found
    }

    fn note(&mut self, flaw: &'static str) {
        self.flaw.get_or_insert(flaw);
    }

    fn escape(&mut self) {
        match *self.rest.as_bytes() {
            [_, b'\\', ..] => {
                self.take(2);
                self.text.push('\\');
            }
            [_, b'S', b'\\', base @ b' '..=b'~', ..] => self.upper_half(base),
            [_, b'P', page @ b'A'..=b'I', b'\\', ..] => {
                self.take(4);
                self.page = page.into();
            }
            // Print control directives, which are no part of the value.
            [_, b'N' | b'F', b'\\', ..] => drop(self.take(3)),
            [_, b'X' | b'x', b'\\', high, low, ..]
                if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() =>
            {
                self.eat(r"\X\");
                let code = self.hex(2);
                self.text.push(char::from(code as u8));
            }
            [_, b'X' | b'x', width @ (b'2' | b'4'), b'\\', next, ..]
                if next.is_ascii_hexdigit() || next == b'\\' =>
            {
                self.eat(if width == b'2' { r"\X2\" } else { r"\X4\" });
                self.extended(usize::from(width - b'0') * 2);
            }
            [_, b'X', b'0', b'\\', ..] => {
                self.take(4);
                self.note(r"an \X0\ that closes nothing was left out");
            }
            _ => {
                self.take(1);
                self.text.push('\\');
                self.note(LONE_BACKSLASH);
            }
        }
    }

    /// `\S\c`: the character 128 places after `c` in the current part of ISO 8859.
    fn upper_half(&mut self, base: u8) {
        self.take(4);
        let following = self.rest.bytes().take_while(|&byte| byte == b'\'');
        if base == b'\'' && following.count() % 2 == 1 {
            self.take(1);
            self.note(r"a doubled apostrophe after \S\ was read as one");
        }
        let part = match self.page {
            'B' => encoding_rs::ISO_8859_2,
            'C' => encoding_rs::ISO_8859_3,
            'D' => encoding_rs::ISO_8859_4,
            'E' => encoding_rs::ISO_8859_5,
            'F' => encoding_rs::ISO_8859_6,
            'G' => encoding_rs::ISO_8859_7,
            'H' => encoding_rs::ISO_8859_8,
            // These two equal parts 9 and 1 from 0xA0 up.
            'I' => encoding_rs::WINDOWS_1254,
            _ => encoding_rs::WINDOWS_1252,
        };
        self.text
            .push_str(&part.decode_without_bom_handling(&[base + 0x80]).0);
    }

    fn hex(&mut self, length: usize) -> u32 {
        let digits = self.take(length);
        if digits.bytes().any(|digit| digit.is_ascii_lowercase()) {
            self.note(LOWER_CASE);
        }
        u32::from_str_radix(digits, 16).unwrap_or_default()
    }

    /// The inside and the end of an `\X2\` or `\X4\` run, with `group` digits to a character.
    fn extended(&mut self, group: usize) {
        let digits = self.rest.bytes().take_while(u8::is_ascii_hexdigit).count();
        let mut codes: Vec<u32> = (0..digits / group).map(|_| self.hex(group)).collect();
        let left_over = digits % group;
        let after = &self.rest.as_bytes()[left_over..];
        if left_over > 0 && matches!(after, [b'\\', b'X' | b'x', b'0', ..]) {
            codes.push(self.hex(left_over));
            self.note("an escape with too few digits was read as if padded with zeros");
        }
        if !self.eat(r"\X0\") {
            self.eat(r"\X0");
            self.note(r"an escape without its closing \X0\ was read as if closed");
        }
        let mut codes = codes.into_iter().peekable();
        while let Some(mut code) = codes.next() {
            if (0xD800..0xDC00).contains(&code)
                && let Some(low) = codes.next_if(|low| (0xDC00..0xE000).contains(low))
            {
                code = 0x1_0000 + ((code - 0xD800) << 10) + (low - 0xDC00);
                self.note("a UTF-16 surrogate pair was read as one character");
            }
            let character = char::from_u32(code).unwrap_or_else(|| {
                self.note("an escape that names no character was read as U+FFFD");
                char::REPLACEMENT_CHARACTER
            });
            self.text.push(character);
        }
    }
}
