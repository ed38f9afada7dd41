//! Data types, ISO 10303-11 clause 8, and supertype expressions, 9.2.5.

use super::cursor::{Parsed, Parser};
use crate::ast::{Aggregate, AggregateKind, Choices, Expr, Subtypes, Type, Underlying, Width};

impl Parser<'_> {
    pub(super) fn underlying(&mut self) -> Parsed<Underlying> {
        let mut choices = Choices {
            extensible: !self.then_comes(";") && self.eat("EXTENSIBLE"),
            generic_entity: self.then_comes("SELECT") && self.eat("GENERIC_ENTITY"),
            ..Choices::default()
        };
        let (listed, kind): (_, fn(_) -> _) = if self.eat("SELECT") {
            (self.at("("), Underlying::Select)
        } else if self.eat("ENUMERATION") {
            (self.eat("OF"), Underlying::Enumeration)
        } else if choices.extensible {
            return Err(self.expected("`SELECT` or `ENUMERATION`"));
        } else {
            return self.ty().map(Underlying::Type);
        };
        if !listed {
            choices.based_on = self.after("BASED_ON", Self::name)?;
        }
        if listed || (choices.based_on.is_some() && self.eat("WITH")) {
            choices.names = self.list(Self::name)?;
        }
        Ok(kind(choices))
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let rest: fn(&mut Self) -> Parsed<Type> = match self.text().to_ascii_uppercase().as_str() {
            "INTEGER" => |_| Ok(Type::Integer),
            "NUMBER" => |_| Ok(Type::Number),
            "BOOLEAN" => |_| Ok(Type::Boolean),
            "LOGICAL" => |_| Ok(Type::Logical),
            "REAL" => |p| Ok(Type::Real(p.size()?.map(Box::new))),
            "STRING" => |p| p.width().map(Type::String),
            "BINARY" => |p| p.width().map(Type::Binary),
            "SET" => |p| p.aggregate(AggregateKind::Set),
            "BAG" => |p| p.aggregate(AggregateKind::Bag),
            "LIST" => |p| p.aggregate(AggregateKind::List),
            "ARRAY" => |p| p.aggregate(AggregateKind::Array),
            "GENERIC" => |p| p.after(":", Self::name).map(Type::Generic),
            "GENERIC_ENTITY" => |p| p.after(":", Self::name).map(Type::GenericEntity),
            "AGGREGATE" => |p| {
                let label = p.after(":", Self::name)?;
                p.expect("OF")?;
                Ok(Type::AnyAggregate(label, Box::new(p.ty()?)))
            },
            _ if self.at_name() => return self.name().map(Type::Named),
            _ => return Err(self.expected("a type")),
        };
        self.advance();
        self.nested(rest)
    }

    fn size(&mut self) -> Parsed<Option<Expr>> {
        self.after("(", |p| {
            let size = p.expression()?;
            p.expect(")")?;
            Ok(size)
        })
    }

    fn width(&mut self) -> Parsed<Option<Box<Width>>> {
        Ok(self.size()?.map(|most| {
            let fixed = self.eat("FIXED");
            Box::new(Width { most, fixed })
        }))
    }

    fn aggregate(&mut self, kind: AggregateKind) -> Parsed<Type> {
        let bounds = self.after("[", |p| {
            let lower = p.expression()?;
            p.expect(":")?;
            let upper = p.expression()?;
            p.expect("]")?;
            Ok([lower, upper])
        })?;
        self.expect("OF")?;
        let ordered = matches!(kind, AggregateKind::Array | AggregateKind::List);
        Ok(Type::Aggregate(Box::new(Aggregate {
            kind,
            bounds,
            optional: kind == AggregateKind::Array && self.eat("OPTIONAL"),
            unique: ordered && self.eat("UNIQUE"),
            member: self.ty()?,
        })))
    }

    pub(super) fn subtypes(&mut self) -> Parsed<Subtypes> {
        fn joined(mut all: Vec<Subtypes>, join: fn(Vec<Subtypes>) -> Subtypes) -> Subtypes {
            if all.len() == 1 {
                all.remove(0)
            } else {
                join(all)
            }
        }
        let factor = |p: &mut Self| {
            Ok(joined(
                p.separated("AND", Self::subtypes_term)?,
                Subtypes::And,
            ))
        };
        self.nested(|p| Ok(joined(p.separated("ANDOR", factor)?, Subtypes::AndOr)))
    }

    pub(super) fn subtypes_term(&mut self) -> Parsed<Subtypes> {
        if self.eat("ONEOF") {
            self.list(Self::subtypes).map(Subtypes::OneOf)
        } else if self.eat("(") {
            let inner = self.subtypes()?;
            self.expect(")")?;
            Ok(inner)
        } else {
            self.name().map(Subtypes::Entity)
        }
    }
}
