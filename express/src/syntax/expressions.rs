//! Expressions, ISO 10303-11 clause 12.

use std::f64::consts::{E, PI};

use super::cursor::{Parsed, Parser};
use super::lexer::Kind;
use crate::ast::{BinaryOp as Op, Expr, ExprKind, Qualifier, Query, UnaryOp};

/// The operators of each precedence, loosest first, and whether a run of them is allowed.
#[rustfmt::skip]
const LEVELS: [(&[(&str, Op)], bool); 4] = [
    (&[
        ("=", Op::Equal), ("<>", Op::NotEqual), ("<", Op::Less), ("<=", Op::LessOrEqual),
        (">", Op::Greater), (">=", Op::GreaterOrEqual), (":=:", Op::Same), (":<>:", Op::NotSame),
        ("IN", Op::In), ("LIKE", Op::Like),
    ], false),
    (&[("+", Op::Plus), ("-", Op::Minus), ("OR", Op::Or), ("XOR", Op::Xor)], true),
    (&[
        ("*", Op::Times), ("/", Op::Divide), ("DIV", Op::Div), ("MOD", Op::Mod), ("AND", Op::And),
        ("||", Op::Combine),
    ], true),
    (&[("**", Op::Power)], false),
];

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.chain(0)
    }

    /// An expression with no comparison at its top.
    fn simple_expression(&mut self) -> Parsed<Expr> {
        self.chain(1)
    }

    fn one_of<T: Copy>(&mut self, words: &[(&str, T)]) -> Option<T> {
        let &(_, meaning) = words.iter().find(|(word, _)| self.at(word))?;
        self.advance();
        Some(meaning)
    }

    /// An expression whose operators bind at least as tightly as a level.
    fn chain(&mut self, loosest: usize) -> Parsed<Expr> {
        let start = self.start();
        let mut first = self.nested(Self::factor)?;
        for (level, (operators, repeats)) in LEVELS.into_iter().enumerate().skip(loosest).rev() {
            let mut rest = Vec::new();
            while (repeats || rest.is_empty())
                && let Some(op) = self.one_of(operators)
            {
                rest.push((op, self.nested(|p| p.chain(level + 1))?));
            }
            if !rest.is_empty() {
                first = self.spanned(start, ExprKind::Chain(Box::new(first), rest));
            }
        }
        Ok(first)
    }

    fn spanned(&self, start: usize, kind: ExprKind) -> Expr {
        let span = self.since(start);
        Expr { kind, span }
    }

    fn factor(&mut self) -> Parsed<Expr> {
        let start = self.start();
        let signs = [
            ("+", UnaryOp::Plus),
            ("-", UnaryOp::Minus),
            ("NOT", UnaryOp::Not),
        ];
        if let Some(op) = self.one_of(&signs) {
            let operand = Box::new(self.nested(Self::factor)?);
            return Ok(self.spanned(start, ExprKind::Unary(op, operand)));
        }
        let kind = self.primary()?;
        self.qualified(self.spanned(start, kind))
    }

    /// A name and its qualifiers.
    pub(super) fn reference(&mut self) -> Parsed<Expr> {
        let start = self.start();
        let name = ExprKind::Name(Box::new(self.name()?));
        self.qualified(self.spanned(start, name))
    }

    fn qualified(&mut self, base: Expr) -> Parsed<Expr> {
        let mut qualifiers = Vec::new();
        loop {
            qualifiers.push(if self.eat(".") {
                Qualifier::Attribute(self.name()?)
            } else if self.eat("\\") {
                Qualifier::Group(self.name()?)
            } else if self.eat("[") {
                let index =
                    Qualifier::Index(self.expression()?, self.after(":", Self::expression)?);
                self.expect("]")?;
                index
            } else if qualifiers.is_empty() {
                return Ok(base);
            } else {
                let start = base.span.start;
                return Ok(self.spanned(start, ExprKind::Qualified(Box::new(base), qualifiers)));
            });
        }
    }

    fn primary(&mut self) -> Parsed<ExprKind> {
        if self.eat("(") {
            let inner = self.expression()?;
            self.expect(")")?;
            Ok(inner.kind)
        } else if self.eat("[") {
            self.aggregate_initializer()
        } else if self.eat("{") {
            self.interval()
        } else if self.eat("QUERY") {
            self.query()
        } else if self.at_name() {
            let name = Box::new(self.name()?);
            Ok(match self.at("(") {
                true => ExprKind::Call(name, self.arguments()?),
                false => ExprKind::Name(name),
            })
        } else {
            self.literal()
        }
    }

    pub(super) fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        if !self.then_comes(")") {
            return self.list(Self::expression);
        }
        self.advance();
        self.advance();
        Ok(Vec::new())
    }

    fn aggregate_initializer(&mut self) -> Parsed<ExprKind> {
        let element = |p: &mut Self| Ok((p.expression()?, p.after(":", Self::expression)?));
        let elements = match self.at("]") {
            true => Vec::new(),
            false => self.separated(",", element)?,
        };
        self.expect("]")?;
        Ok(ExprKind::Aggregate(elements))
    }

    fn interval(&mut self) -> Parsed<ExprKind> {
        let less = |p: &mut Self| {
            p.one_of(&[("<", Op::Less), ("<=", Op::LessOrEqual)])
                .ok_or_else(|| p.expected("`<` or `<=`"))
        };
        let (low, first) = (self.simple_expression()?, less(self)?);
        let (item, second) = (self.simple_expression()?, less(self)?);
        let high = self.simple_expression()?;
        self.expect("}")?;
        Ok(ExprKind::Interval(
            Box::new([low, item, high]),
            [first, second],
        ))
    }

    fn query(&mut self) -> Parsed<ExprKind> {
        self.expect("(")?;
        let variable = self.name()?;
        self.expect("<*")?;
        let source = self.simple_expression()?;
        self.expect("|")?;
        let condition = self.expression()?;
        self.expect(")")?;
        Ok(ExprKind::Query(Box::new(Query {
            variable,
            source,
            condition,
        })))
    }

    pub(super) fn literal(&mut self) -> Parsed<ExprKind> {
        let text = self.text();
        let quoted = || &text[1..text.len() - 1];
        let too_large = || self.error("this number is too large");
        let literal = match self.token.kind {
            Kind::Integer => ExprKind::Integer(text.parse().map_err(|_| too_large())?),
            Kind::Real => {
                let real = text.parse().ok().filter(|real: &f64| real.is_finite());
                ExprKind::Real(real.ok_or_else(too_large)?)
            }
            Kind::Binary => ExprKind::Binary(text[1..].to_owned()),
            Kind::String => ExprKind::String(quoted().replace("''", "'")),
            Kind::EncodedString => ExprKind::String(
                decoded(quoted()).ok_or_else(|| self.error("this encodes no character"))?,
            ),
            _ => match text.to_ascii_uppercase().as_str() {
                "TRUE" => ExprKind::Logical(Some(true)),
                "FALSE" => ExprKind::Logical(Some(false)),
                "UNKNOWN" => ExprKind::Logical(None),
                "PI" => ExprKind::Real(PI),
                "CONST_E" => ExprKind::Real(E),
                "SELF" => ExprKind::This,
                "?" => ExprKind::Indeterminate,
                _ => return Err(self.expected("an expression")),
            },
        };
        self.advance();
        Ok(literal)
    }
}

fn decoded(digits: &str) -> Option<String> {
    let character = |at| char::from_u32(u32::from_str_radix(&digits[at..at + 8], 16).ok()?);
    (0..digits.len()).step_by(8).map(character).collect()
}
