//! The parser's place in the text, and the small steps that every part of the grammar takes.

use std::fmt;
use std::sync::Arc;

use super::lexer::{Kind, Token, token_from};
use crate::ast::Name;
use crate::source::{Location, Source, Span};

/// How deep expressions, statements, types and declarations may nest, all counted together.
pub const MAX_NESTING: usize = 128;

/// Why a text is not EXPRESS. Prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Where.
    pub location: Box<Location>,
    /// What.
    pub message: String,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.message)
    }
}

impl std::error::Error for SyntaxError {}

pub(super) type Parsed<T> = Result<T, SyntaxError>;

/// The words that are never names, sorted. Those that edition 2 added are names in edition 1, and
/// a built-in function is told by its parentheses, so neither is here.
#[rustfmt::skip]
const RESERVED: &[&str] = &[
    "abstract", "aggregate", "alias", "and", "andor", "array", "as", "bag", "begin", "binary",
    "boolean", "by", "case", "const_e", "constant", "derive", "div", "else", "end", "end_alias",
    "end_case", "end_constant", "end_entity", "end_function", "end_if", "end_local",
    "end_procedure", "end_repeat", "end_rule", "end_schema", "end_subtype_constraint", "end_type",
    "entity", "enumeration", "escape", "false", "fixed", "for", "from", "function", "generic", "if",
    "in", "integer", "inverse", "like", "list", "local", "logical", "mod", "not", "number", "of",
    "oneof", "optional", "or", "otherwise", "pi", "procedure", "query", "real", "reference",
    "repeat", "return", "rule", "schema", "select", "self", "set", "skip", "string", "subtype",
    "supertype", "then", "to", "true", "type", "unique", "unknown", "until", "use", "var", "where",
    "while", "xor",
];

pub(super) struct Parser<'a> {
    pub source: &'a Arc<Source>,
    pub token: Token,
    last_end: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Arc<Source>) -> Self {
        Self {
            source,
            token: token_from(source.text(), 0),
            last_end: 0,
            depth: 0,
        }
    }

    pub fn text(&self) -> &'a str {
        self.source.slice(self.token.span)
    }

    pub fn advance(&mut self) {
        self.last_end = self.token.span.end;
        self.token = token_from(self.source.text(), self.last_end);
    }

    pub fn start(&self) -> usize {
        self.token.span.start
    }

    /// From a byte to the end of the last token taken.
    pub fn since(&self, start: usize) -> Span {
        Span {
            start,
            end: self.last_end,
        }
    }

    pub fn at_end(&self) -> bool {
        self.token.kind == Kind::End
    }

    /// Whether a keyword or a symbol is next.
    pub fn at(&self, word: &str) -> bool {
        self.text().eq_ignore_ascii_case(word)
    }

    pub fn then_comes(&self, word: &str) -> bool {
        let second = token_from(self.source.text(), self.token.span.end);
        self.source.slice(second.span).eq_ignore_ascii_case(word)
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.at(word);
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, word: &str) -> Parsed<()> {
        match self.eat(word) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{word}`"))),
        }
    }

    /// An `END_..` keyword and its semicolon.
    pub fn end(&mut self, word: &str) -> Parsed<()> {
        self.expect(word)?;
        self.expect(";")
    }

    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError {
            location: Box::new(self.source.locate(self.token.span)),
            message: message.into(),
        }
    }

    pub fn expected(&self, what: &str) -> SyntaxError {
        self.error(match self.token.kind {
            Kind::Invalid(why) => why.to_owned(),
            Kind::End => format!("expected {what}, but the text ends"),
            Kind::String => format!("expected {what}, found a string"),
            _ => format!("expected {what}, found `{:.60}`", self.text()),
        })
    }

    pub fn at_name(&self) -> bool {
        let lower = || self.text().bytes().map(|b| b.to_ascii_lowercase());
        self.token.kind == Kind::Word
            && RESERVED
                .binary_search_by(|word| word.bytes().cmp(lower()))
                .is_err()
    }

    pub fn name(&mut self) -> Parsed<Name> {
        if !self.at_name() {
            return Err(self.expected("a name"));
        }
        let name = Name {
            text: self.text().to_owned(),
            key: self.text().to_ascii_lowercase(),
            span: self.token.span,
        };
        self.advance();
        Ok(name)
    }

    /// An item, if a word announces it.
    pub fn after<T>(
        &mut self,
        word: &str,
        item: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.eat(word).then(|| item(self)).transpose()
    }

    /// One item or more.
    pub fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `(item, item)`
    pub fn list<T>(&mut self, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect("(")?;
        let items = self.separated(",", item)?;
        self.expect(")")?;
        Ok(items)
    }

    /// Every recursion of the grammar passes through here.
    pub fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return Err(self.error(format!("this nests more than {MAX_NESTING} deep")));
        }
        self.depth += 1;
        let parsed = inner(self);
        self.depth -= 1;
        parsed
    }
}
