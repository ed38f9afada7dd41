//! Tokens, ISO 10303-11 clause 7.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Symbol,
    Integer,
    Real,
    String,
    EncodedString,
    Binary,
    /// No token, and why.
    Invalid(&'static str),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

const LONG_SYMBOLS: [&str; 9] = [":<>:", ":=:", ":=", "<=", ">=", "<>", "<*", "**", "||"];

/// The first token at or after a byte.
pub(super) fn token_from(text: &str, mut start: usize) -> Token {
    let (kind, length) = loop {
        // A Ctrl-Z ends some old files.
        let rest = text[start..].trim_start_matches(|c: char| c.is_whitespace() || c == '\x1a');
        start = text.len() - rest.len();
        // `//` means nothing in EXPRESS, and a copy of IFC4 starts a remark with it.
        if rest.starts_with("--") || rest.starts_with("//") {
            start += rest.find(['\n', '\r']).unwrap_or(rest.len());
        } else if !rest.starts_with("(*") {
            break token(rest);
        } else if let Some(length) = remark_length(rest.as_bytes()) {
            start += length;
        } else {
            break (Kind::Invalid("this remark is never closed"), 2);
        }
    };
    let end = start + length;
    Token {
        kind,
        span: Span { start, end },
    }
}

/// Embedded remarks nest.
fn remark_length(bytes: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1, 2);
    while depth > 0 {
        match bytes.get(at..at + 2)? {
            b"(*" => (depth, at) = (depth + 1, at + 2),
            b"*)" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

fn token(rest: &str) -> (Kind, usize) {
    let bytes = rest.as_bytes();
    let Some(first) = rest.chars().next() else {
        return (Kind::End, 0);
    };
    match first {
        'a'..='z' | 'A'..='Z' => {
            let in_word = |b: &u8| b.is_ascii_alphanumeric() || *b == b'_';
            (Kind::Word, run_end(bytes, 0, in_word))
        }
        '0'..='9' => number(bytes),
        '%' => match run_end(bytes, 1, |b| matches!(b, b'0' | b'1')) {
            1 => (Kind::Invalid("expected bits after `%`"), 1),
            end => (Kind::Binary, end),
        },
        '\'' => string(bytes),
        '"' => match run_end(bytes, 1, u8::is_ascii_hexdigit) {
            end if bytes.get(end) == Some(&b'"') && end % 8 == 1 => (Kind::EncodedString, end + 1),
            _ => (
                Kind::Invalid("an encoded string has eight hexadecimal digits for each character"),
                1,
            ),
        },
        _ if ".,;:*+-=\\/<>[]{}|()?".contains(first) => {
            let long = LONG_SYMBOLS
                .iter()
                .find(|symbol| rest.starts_with(**symbol));
            (Kind::Symbol, long.map_or(1, |symbol| symbol.len()))
        }
        _ => (
            Kind::Invalid("this character is not part of EXPRESS"),
            first.len_utf8(),
        ),
    }
}

fn run_end(bytes: &[u8], from: usize, belongs: impl Fn(&u8) -> bool) -> usize {
    from + bytes[from..].iter().take_while(|b| belongs(b)).count()
}

fn number(bytes: &[u8]) -> (Kind, usize) {
    let whole = run_end(bytes, 0, u8::is_ascii_digit);
    if bytes.get(whole) != Some(&b'.') {
        return (Kind::Integer, whole);
    }
    let end = run_end(bytes, whole + 1, u8::is_ascii_digit);
    let exponent = match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => end + 1,
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end + 2,
        _ => return (Kind::Real, end),
    };
    (Kind::Real, run_end(bytes, exponent, u8::is_ascii_digit))
}

fn string(bytes: &[u8]) -> (Kind, usize) {
    let mut end = 0;
    while bytes.get(end) == Some(&b'\'') {
        end = run_end(bytes, end + 1, |&b| b != b'\'') + 1;
        if end > bytes.len() {
            return (Kind::Invalid("this string is never closed"), 1);
        }
    }
    (Kind::String, end)
}
