//! Statements, ISO 10303-11 clause 13.

use super::cursor::{Parsed, Parser};
use crate::ast::{Case, Increment, Repeat, Statement, StatementKind as Kind};

impl Parser<'_> {
    /// The statements before any of some keywords.
    pub(super) fn statements(&mut self, ends: &[&str]) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        while !ends.iter().any(|end| self.at(end)) {
            statements.push(self.statement()?);
        }
        Ok(statements)
    }

    fn block(&mut self, end: &str) -> Parsed<Vec<Statement>> {
        let statements = self.statements(&[end])?;
        self.advance();
        Ok(statements)
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let start = self.start();
        let kind = self.nested(Self::statement_kind)?;
        self.expect(";")?;
        let span = self.since(start);
        Ok(Statement { kind, span })
    }

    fn statement_kind(&mut self) -> Parsed<Kind> {
        let rest: fn(&mut Self) -> Parsed<Kind> = match self.text().to_ascii_uppercase().as_str() {
            ";" => return Ok(Kind::Null),
            "ALIAS" => Self::alias,
            "BEGIN" => |p| p.block("END").map(Kind::Compound),
            "CASE" => Self::case,
            "ESCAPE" => |_| Ok(Kind::Escape),
            "IF" => Self::conditional,
            "REPEAT" => Self::repeat,
            "RETURN" => |p| match p.at(";") {
                true => Ok(Kind::Return(None)),
                false => Ok(Kind::Return(Some(Box::new(p.expression()?)))),
            },
            "SKIP" => |_| Ok(Kind::Skip),
            _ => return self.call_or_assignment(),
        };
        self.advance();
        rest(self)
    }

    fn call_or_assignment(&mut self) -> Parsed<Kind> {
        if !self.at_name() {
            Err(self.expected("a statement"))
        } else if self.then_comes("(") {
            Ok(Kind::Call(self.name()?, self.arguments()?))
        } else if self.then_comes(";") {
            Ok(Kind::Call(self.name()?, Vec::new()))
        } else {
            let target = self.reference()?;
            self.expect(":=")?;
            Ok(Kind::Assign(Box::new([target, self.expression()?])))
        }
    }

    fn alias(&mut self) -> Parsed<Kind> {
        let name = self.name()?;
        self.expect("FOR")?;
        let target = Box::new(self.reference()?);
        self.expect(";")?;
        Ok(Kind::Alias(name, target, self.block("END_ALIAS")?))
    }

    fn case(&mut self) -> Parsed<Kind> {
        let selector = self.expression()?;
        self.expect("OF")?;
        let action = |p: &mut Self| p.expect(":").and_then(|()| p.statement());
        let mut actions = Vec::new();
        while !self.at("OTHERWISE") && !self.at("END_CASE") {
            actions.push((self.separated(",", Self::expression)?, action(self)?));
        }
        let otherwise = self.after("OTHERWISE", action)?;
        self.expect("END_CASE")?;
        Ok(Kind::Case(Box::new(Case {
            selector,
            actions,
            otherwise,
        })))
    }

    fn conditional(&mut self) -> Parsed<Kind> {
        let condition = Box::new(self.expression()?);
        self.expect("THEN")?;
        let then = self.statements(&["ELSE", "END_IF"])?;
        self.eat("ELSE");
        Ok(Kind::If(condition, then, self.block("END_IF")?))
    }

    fn repeat(&mut self) -> Parsed<Kind> {
        let mut repeat = Box::<Repeat>::default();
        if self.at_name() {
            let variable = self.name()?;
            self.expect(":=")?;
            let from = self.expression()?;
            self.expect("TO")?;
            let (to, by) = (self.expression()?, self.after("BY", Self::expression)?);
            repeat.increment = Some(Increment {
                variable,
                from,
                to,
                by,
            });
        }
        repeat.while_ = self.after("WHILE", Self::expression)?;
        repeat.until = self.after("UNTIL", Self::expression)?;
        self.expect(";")?;
        repeat.body = self.block("END_REPEAT")?;
        Ok(Kind::Repeat(repeat))
    }
}
