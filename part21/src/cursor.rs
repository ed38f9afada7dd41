//! The grammar of records: one cursor that the scan, the decoder and the writer share.

use std::ops::Range;

/// What the grammar wanted and did not find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// A whole word lets a `Result` with a `Fault` travel in two registers.
#[repr(usize)]
pub(super) enum Problem {
    Record,
    Number,
    Equals,
    Keyword,
    Open,
    Value,
    Separator,
    Close,
    Semicolon,
    EndOfSection,
    Section,
    UnclosedString,
    UnclosedComment,
    TooDeep,
}

/// A syntax error at a byte offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    pub at: usize,
    pub problem: Problem,
}

impl Fault {
    pub fn describe(self, text: &[u8]) -> String {
        let wanted = match self.problem {
            Problem::Record => "a record",
            Problem::Number => "an instance number below 2^64",
            Problem::Equals => "`=`",
            Problem::Keyword => "an entity name",
            Problem::Open => "`(`",
            Problem::Value => "a value",
            Problem::Separator => "`,` or `)`",
            Problem::Close => "`)`",
            Problem::Semicolon => "`;`",
            Problem::EndOfSection => "`ENDSEC;`",
            Problem::Section => "the start of a section",
            Problem::UnclosedString => return "this string is not closed".into(),
            Problem::UnclosedComment => return "this comment is not closed".into(),
            Problem::TooDeep => return "parentheses nest too deeply".into(),
        };
        let rest = text.get(self.at..).unwrap_or_default();
        let rest = &rest[..rest.len().min(16)];
        let statement = rest.split_inclusive(|&byte| byte == b';').next();
        let shown = statement.unwrap_or_default().iter();
        let printable = shown.take_while(|byte| byte.is_ascii_graphic());
        let found = match (rest.first(), printable.count()) {
            (None, _) => "the end of the file".to_owned(),
            (Some(b'\n' | b'\r'), _) => "the end of the line".to_owned(),
            (Some(byte), 0) => format!("the byte 0x{byte:02X}"),
            (_, length) => format!("`{}`", String::from_utf8_lossy(&rest[..length])),
        };
        format!("expected {wanted}, found {found}")
    }
}

/// The first token of a value. After `List` and `Typed` the cursor stands inside the parenthesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Unset,
    Derived,
    Integer,
    Real,
    String,
    Enumeration,
    Binary,
    Ref(u64),
    Verbatim,
    List,
    Typed,
}

const BLANK: u8 = 1;
/// Bytes that may start a comment or a print directive.
const SLASH: u8 = 2;
const WORD: u8 = 4;
/// Bytes in a string that are not simply themselves.
const SPECIAL: u8 = 8;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        classes[byte] = match byte as u8 {
            b' ' | b'\t'..=b'\r' => BLANK,
            b'/' => SLASH,
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => WORD,
            b'\\' => SPECIAL | SLASH,
            b'\'' | 0x80.. => SPECIAL,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

#[inline(always)]
fn is(byte: u8, class: u8) -> bool {
    CLASSES[usize::from(byte)] & class != 0
}

pub(super) fn is_blank(byte: u8) -> bool {
    is(byte, BLANK)
}

pub(super) fn is_word(byte: u8) -> bool {
    is(byte, WORD)
}

/// A position in Part 21 text.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a [u8],
    pub at: usize,
    /// The highest instance number passed.
    pub highest: u64,
    /// Whether a string with a backslash or a byte outside ASCII was passed, or a reference that has
    /// no number of 64 bits.
    pub met_special: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a [u8], at: usize) -> Self {
        Self {
            text,
            at,
            highest: 0,
            met_special: false,
        }
    }

    /// The next byte, or 0 at the end.
    #[inline(always)]
    pub fn peek(&self) -> u8 {
        self.text.get(self.at).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub fn rest(&self) -> &'a [u8] {
        self.text.get(self.at..).unwrap_or_default()
    }

    #[inline(always)]
    pub fn since(&self, start: usize) -> &'a [u8] {
        self.text.get(start..self.at).unwrap_or_default()
    }

    #[inline]
    pub fn fault(&self, problem: Problem) -> Fault {
        let unclosed = self.rest().starts_with(b"/*");
        Fault {
            at: self.at,
            problem: if unclosed {
                Problem::UnclosedComment
            } else {
                problem
            },
        }
    }

    #[inline(always)]
    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let start = self.at;
        while wanted(self.peek()) {
            self.at += 1;
        }
        self.at > start
    }

    pub fn skip_blanks(&mut self) {
        self.skip_while(is_blank);
    }

    /// Passes spaces, comments and print directives, and returns the next byte. An unclosed comment
    /// is not passed.
    #[inline(always)]
    pub fn skip_trivia(&mut self) -> u8 {
        loop {
            let byte = self.peek();
            if !is(byte, BLANK | SLASH) {
                return byte;
            }
            self.at = match byte {
                b'/' | b'\\' => match separator_end(self.text, self.at) {
                    Some(end) => end,
                    None => return byte,
                },
                _ => self.at + 1,
            };
        }
    }

    /// Passes `byte`, with any trivia before it, if it comes next.
    #[inline(always)]
    pub fn eat(&mut self, byte: u8) -> bool {
        if self.peek() == byte || self.skip_trivia() == byte {
            self.at += 1;
            return true;
        }
        false
    }

    #[inline]
    pub fn expect(&mut self, byte: u8, problem: Problem) -> Result<(), Fault> {
        match self.eat(byte) {
            true => Ok(()),
            false => Err(self.fault(problem)),
        }
    }

    /// Passes `word`, in any case, unless it is only the start of a longer one.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self
            .rest()
            .split_at_checked(word.len())
            .is_some_and(|(start, after)| {
                start.eq_ignore_ascii_case(word.as_bytes())
                    && !after.first().is_some_and(|&byte| is_word(byte))
            });
        if found {
            self.at += word.len();
        }
        found
    }

    /// Passes digits. `None` if there are none, or too many for a `u64`.
    #[inline(always)]
    pub fn number(&mut self) -> Option<u64> {
        let start = self.at;
        let mut number = 0_u64;
        if let Some(&window) = self.rest().first_chunk() {
            let (value, length) = leading_digits(window);
            self.at += length;
            number = value;
        }
        while let digit @ 0..=9 = self.peek().wrapping_sub(b'0') {
            number = number.wrapping_mul(10).wrapping_add(digit.into());
            self.at += 1;
        }
        if !(1..20).contains(&(self.at - start)) {
            number = str::from_utf8(self.since(start)).ok()?.parse().ok()?;
        }
        self.highest = self.highest.max(number);
        Some(number)
    }

    /// Passes `#12`.
    #[inline(always)]
    pub fn instance_name(&mut self) -> Result<u64, Fault> {
        let start = *self;
        self.expect(b'#', Problem::Record)?;
        self.number().ok_or_else(|| start.fault(Problem::Number))
    }

    /// Passes `#12=` and returns the byte that starts the record's body.
    #[inline]
    pub fn enter_record(&mut self) -> Result<u8, Fault> {
        self.instance_name()?;
        self.expect(b'=', Problem::Equals)?;
        Ok(self.skip_trivia())
    }

    /// Passes the entity name that starts here.
    #[inline]
    pub fn keyword(&mut self) -> Result<&'a [u8], Fault> {
        let start = self.at;
        if !matches!(self.peek(), b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'!') {
            return Err(self.fault(Problem::Keyword));
        }
        self.at += 1;
        self.skip_while(is_word);
        Ok(self.since(start))
    }

    /// Passes the first token of the value that starts here.
    // In a debug build the copies would only cost the compiler time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self) -> Result<Token, Fault> {
        let start = *self;
        let first = self.peek();
        self.at += 1;
        let token = match first {
            b'#' => Some(match self.number() {
                Some(number) => Token::Ref(number),
                None if self.skip_while(is_word) || self.at > start.at + 1 => {
                    self.met_special = true;
                    Token::Verbatim
                }
                None => return Err(start.fault(Problem::Value)),
            }),
            b'\'' => return self.string().map(|()| Token::String),
            b'(' => Some(Token::List),
            b'0'..=b'9' => self.numeral(true),
            b'-' | b'+' => self.numeral(false),
            b'.' if self.peek().is_ascii_digit() => {
                self.at -= 1;
                self.numeral(false)
            }
            b'.' => {
                (self.skip_while(is_word) && self.step_over(b'.')).then_some(Token::Enumeration)
            }
            b'$' => Some(Token::Unset),
            b'*' => Some(Token::Derived),
            b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'!' => {
                self.skip_while(is_word);
                self.eat(b'(').then_some(Token::Typed)
            }
            b'"' => {
                self.skip_while(|byte| byte.is_ascii_hexdigit());
                self.step_over(b'"').then_some(Token::Binary)
            }
            b'@' => {
                // Value instances share their numbers with entity instances.
                self.met_special |= self.number().is_none();
                self.skip_while(is_word);
                (self.at > start.at + 1).then_some(Token::Verbatim)
            }
            b'<' => {
                self.skip_while(|byte| byte > b' ' && byte != b'<' && byte != b'>');
                self.step_over(b'>').then_some(Token::Verbatim)
            }
            _ => None,
        };
        token.ok_or_else(|| start.fault(Problem::Value))
    }

    #[inline(always)]
    fn step_over(&mut self, byte: u8) -> bool {
        if self.peek() == byte {
            self.at += 1;
            return true;
        }
        false
    }

    #[inline(always)]
    fn digits(&mut self) -> bool {
        let start = self.at;
        while let Some(&window) = self.rest().first_chunk() {
            let (_, length) = leading_digits(window);
            self.at += length;
            if length < window.len() {
                return self.at > start;
            }
        }
        self.skip_while(|byte| byte.is_ascii_digit());
        self.at > start
    }

    /// The rest of a number. Exporters also write `.5` and `1e-7`, which the standard forbids.
    #[inline(always)]
    fn numeral(&mut self, mut has_digits: bool) -> Option<Token> {
        let mut token = Token::Integer;
        has_digits |= self.digits();
        if self.step_over(b'.') {
            token = Token::Real;
            has_digits |= self.digits();
        }
        if matches!(self.peek(), b'E' | b'e') {
            token = Token::Real;
            self.at += 1;
            self.at += usize::from(matches!(self.peek(), b'+' | b'-'));
            has_digits &= self.digits();
        }
        has_digits.then_some(token)
    }

    /// The rest of a string.
    #[inline(always)]
    fn string(&mut self) -> Result<(), Fault> {
        let content = self.at;
        while self
            .text
            .get(self.at)
            .is_some_and(|&byte| !is(byte, SPECIAL))
        {
            self.at += 1;
        }
        if let [b'\'', b',' | b')' | b' ', ..] = self.rest() {
            self.at += 1;
            return Ok(());
        }
        self.at = string_end(self.text, content).ok_or(Fault {
            at: content - 1,
            problem: Problem::UnclosedString,
        })?;
        let passed = self.since(content);
        self.met_special |= !passed.is_ascii() || passed.contains(&b'\\');
        Ok(())
    }

    /// After a member of a list: whether another follows. If not, the parenthesis is passed.
    #[inline(always)]
    pub fn next_member(&mut self) -> Result<bool, Fault> {
        loop {
            match self.peek() {
                b',' => {
                    self.at += 1;
                    self.skip_trivia();
                    return Ok(true);
                }
                b')' => {
                    self.at += 1;
                    return Ok(false);
                }
                _ if matches!(self.skip_trivia(), b',' | b')') => {}
                _ => return Err(self.fault(Problem::Separator)),
            }
        }
    }

    /// Passes the rest of a list whose parenthesis is open, allowing `depth` levels with its own.
    #[inline]
    pub fn finish_list(&mut self, depth: usize) -> Result<(), Fault> {
        if depth == 0 {
            return Err(self.fault(Problem::TooDeep));
        }
        let mut level = 1;
        loop {
            // Just inside a parenthesis.
            let mut closed = self.eat(b')');
            loop {
                if closed {
                    level -= 1;
                    if level == 0 {
                        return Ok(());
                    }
                } else {
                    match self.token()? {
                        Token::List | Token::Typed if level == depth => {
                            return Err(self.fault(Problem::TooDeep));
                        }
                        Token::List => break level += 1,
                        Token::Typed => *self = self.after_typed(depth - level)?,
                        _ => {}
                    }
                }
                closed = !self.next_member()?;
            }
        }
    }

    /// Takes and returns the cursor by value, so that the hot loop can keep it in registers.
    #[inline(never)]
    fn after_typed(mut self, depth: usize) -> Result<Self, Fault> {
        if depth == 0 {
            return Err(self.fault(Problem::TooDeep));
        }
        self.skip_trivia();
        self.skip_value(depth - 1)?;
        self.expect(b')', Problem::Close)?;
        Ok(self)
    }

    /// Passes the value that starts here, allowing `depth` levels of parentheses.
    pub fn skip_value(&mut self, depth: usize) -> Result<(), Fault> {
        match self.token()? {
            Token::List => self.finish_list(depth),
            Token::Typed => self.after_typed(depth).map(|after| *self = after),
            _ => Ok(()),
        }
    }

    /// Passes a record's body and its semicolon, telling `keyword` each entity name.
    #[inline]
    pub fn finish_record(
        &mut self,
        depth: usize,
        mut keyword: impl FnMut(&'a [u8]),
    ) -> Result<(), Fault> {
        let complex = self.eat(b'(');
        loop {
            self.skip_trivia();
            keyword(self.keyword()?);
            self.expect(b'(', Problem::Open)?;
            self.finish_list(depth)?;
            if !complex || self.eat(b')') {
                return self.expect(b';', Problem::Semicolon);
            }
        }
    }

    /// Passes one token or stray byte of text that may be damaged, and returns the token's span.
    pub fn next_token(&mut self) -> (Option<Token>, Range<usize>) {
        let first = self.skip_trivia();
        let start = self.at;
        // A word is passed alone: it may be an entity name or the end of a section.
        if first.is_ascii_alphabetic() {
            self.skip_while(is_word);
            return (None, start..self.at);
        }
        let token = self.token().ok();
        (token, start..self.at)
    }
}

/// The value and the count of the digits that `window` starts with, found without a branch.
#[inline(always)]
fn leading_digits(window: [u8; 8]) -> (u64, usize) {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let values = u64::from_le_bytes(window) ^ (EACH * 0x30);
    // Adding 0x76 sets the top bit of a byte above 9.
    let others = (values | values.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
    let length = others.trailing_zeros() / 8;
    let digits = values.unbounded_shl(64 - 8 * length);
    // Neighbours are joined into numbers of two, then four, then eight digits.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, length as usize)
}

fn is_print_directive(text: &[u8]) -> bool {
    matches!(text, [b'\\', b'N' | b'F', b'\\', ..])
}

/// The end of the comment or print directive at `start`.
#[inline(never)]
fn separator_end(text: &[u8], start: usize) -> Option<usize> {
    if is_print_directive(&text[start..]) {
        return Some(start + 3);
    }
    let content = text[start..].strip_prefix(b"/*")?;
    let mut slashes = memchr::memchr_iter(b'/', content);
    let close = slashes.find(|&slash| content[..slash].ends_with(b"*"))?;
    Some(start + close + 3)
}

/// The offset after the closing quote of the string whose content starts at `content`.
///
/// By the standard, the apostrophe in `\S\'` belongs to the escape. Some writers double it, and
/// others end a path in `\S\`; so that reading counts only if the record can go on after it.
#[inline(never)]
fn string_end(text: &[u8], content: usize) -> Option<usize> {
    let find = |page_escapes: bool| {
        let mut at = content;
        loop {
            at += memchr::memchr(b'\'', &text[at..])? + 1;
            if page_escapes && text[content..at].ends_with(br"\S\'") {
                continue;
            }
            let breaks = text[at..].iter().take_while(|b| matches!(b, b'\r' | b'\n'));
            let next = at + breaks.count();
            if text.get(next) != Some(&b'\'') {
                return Some(at);
            }
            at = next + 1;
        }
    };
    let standard = find(true);
    let goes_on = |&end: &usize| {
        let next = text[end..].trim_ascii_start();
        matches!(next, [b',' | b')' | b'/', ..]) || is_print_directive(next)
    };
    standard.filter(goes_on).or_else(|| find(false))
}
