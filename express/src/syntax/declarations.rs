//! Schemas and what they declare, ISO 10303-11 clauses 9 and 11.

use std::sync::Arc;

use super::cursor::{Parsed, Parser};
use super::lexer;
use crate::ast::{
    Algorithm, Attribute, AttributeKind, AttributeRef, Constant, Declaration,
    DeclarationKind as Kind, DomainRule, Entity, ExprKind, Import, Interface, InterfaceKind, Local,
    Name, Parameter, Rule, Schema, SubtypeConstraint, Type, TypeDeclaration, UniqueRule,
};

impl Parser<'_> {
    pub(super) fn schema(&mut self) -> Parsed<Schema> {
        self.expect("SCHEMA")?;
        let name = self.name()?;
        let mut version = None;
        if matches!(
            self.token.kind,
            lexer::Kind::String | lexer::Kind::EncodedString
        ) && let ExprKind::String(text) = self.literal()?
        {
            version = Some(text);
        }
        self.expect(";")?;
        let mut interfaces = Vec::new();
        while self.at("USE") || self.at("REFERENCE") {
            interfaces.push(self.interface()?);
        }
        let declarations = self.declarations()?;
        if !self.eat("END_SCHEMA") {
            return Err(self.expected("a declaration or `END_SCHEMA`"));
        }
        self.expect(";")?;
        let source = Arc::clone(self.source);
        Ok(Schema {
            name,
            version,
            interfaces,
            declarations,
            source,
        })
    }

    fn interface(&mut self) -> Parsed<Interface> {
        let kind = match self.at("USE") {
            true => InterfaceKind::Use,
            false => InterfaceKind::Reference,
        };
        self.advance();
        self.expect("FROM")?;
        let schema = self.name()?;
        let mut items = Vec::new();
        if self.at("(") {
            items = self.list(|p| {
                let (name, alias) = (p.name()?, p.after("AS", Self::name)?);
                Ok(Import { name, alias })
            })?;
        }
        self.expect(";")?;
        Ok(Interface {
            kind,
            schema,
            items,
        })
    }

    fn declarations(&mut self) -> Parsed<Vec<Declaration>> {
        let mut declarations = Vec::new();
        loop {
            let start = self.start();
            let keyword = self.text().to_ascii_uppercase();
            let rest: fn(&mut Self) -> Parsed<Kind> = match keyword.as_str() {
                "CONSTANT" => {
                    self.constants(&mut declarations)?;
                    continue;
                }
                "ENTITY" => Self::entity,
                "TYPE" => Self::type_declaration,
                "SUBTYPE_CONSTRAINT" if !self.then_comes(":=") => Self::subtype_constraint,
                "FUNCTION" => |p| p.routine(true).map(Kind::Function),
                "PROCEDURE" => |p| p.routine(false).map(Kind::Procedure),
                "RULE" => Self::rule,
                _ => return Ok(declarations),
            };
            self.advance();
            let (name, kind) = (self.name()?, self.nested(rest)?);
            self.end(&format!("END_{keyword}"))?;
            let span = self.since(start);
            declarations.push(Declaration { name, span, kind });
        }
    }

    fn constants(&mut self, declarations: &mut Vec<Declaration>) -> Parsed<()> {
        self.advance();
        while self.at_name() {
            let (name, ty) = (self.name()?, self.typed()?);
            self.expect(":=")?;
            let value = self.expression()?;
            self.expect(";")?;
            declarations.push(Declaration {
                span: self.since(name.span.start),
                name,
                kind: Kind::Constant(Constant { ty, value }),
            });
        }
        self.end("END_CONSTANT")
    }

    /// `: type`
    fn typed(&mut self) -> Parsed<Type> {
        self.expect(":")?;
        self.ty()
    }

    fn type_declaration(&mut self) -> Parsed<Kind> {
        self.expect("=")?;
        let underlying = self.underlying()?;
        self.expect(";")?;
        let rules = self.where_clause()?;
        Ok(Kind::Type(TypeDeclaration { underlying, rules }))
    }

    fn entity(&mut self) -> Parsed<Kind> {
        let mut entity = Entity {
            is_abstract: self.eat("ABSTRACT"),
            ..Entity::default()
        };
        if self.eat("SUPERTYPE") && (self.at("OF") || !entity.is_abstract) {
            self.expect("OF")?;
            entity.subtypes = Some(self.subtypes_term()?);
        }
        if self.eat("SUBTYPE") {
            self.expect("OF")?;
            entity.supertypes = self.list(Self::name)?;
        }
        self.expect(";")?;
        self.attributes(&mut entity, |p| {
            let optional = p.eat("OPTIONAL");
            Ok((p.ty()?, AttributeKind::Explicit { optional }))
        })?;
        if self.eat("DERIVE") {
            self.attributes(&mut entity, |p| {
                let ty = p.ty()?;
                p.expect(":=")?;
                Ok((ty, AttributeKind::Derived(p.expression()?)))
            })?;
        }
        if self.eat("INVERSE") {
            self.attributes(&mut entity, Self::inverse)?;
        }
        if self.eat("UNIQUE") {
            while self.at_attribute() {
                let (start, label) = (self.start(), self.label()?);
                let attributes = self.separated(",", Self::attribute_ref)?;
                let span = self.since(start);
                entity.unique.push(UniqueRule {
                    label,
                    attributes,
                    span,
                });
                self.expect(";")?;
            }
        }
        entity.rules = self.where_clause()?;
        Ok(Kind::Entity(entity))
    }

    fn at_attribute(&self) -> bool {
        self.at_name() || self.at("SELF")
    }

    /// The attributes of one clause, given what follows the colon in each.
    fn attributes(
        &mut self,
        entity: &mut Entity,
        rest: fn(&mut Self) -> Parsed<(Type, AttributeKind)>,
    ) -> Parsed<()> {
        while self.at_attribute() {
            let start = self.start();
            let names = self.separated(",", Self::attribute_name)?;
            self.expect(":")?;
            let (ty, kind) = rest(self)?;
            let span = self.since(start);
            self.expect(";")?;
            self.limit_copies(names.len(), start)?;
            for (name, redeclares) in names {
                let (ty, kind) = (ty.clone(), kind.clone());
                entity.attributes.push(Attribute {
                    name,
                    redeclares,
                    ty,
                    kind,
                    span,
                });
            }
        }
        Ok(())
    }

    /// Names that share a type each get a copy, so their number is limited where it is long.
    fn limit_copies(&self, names: usize, start: usize) -> Parsed<()> {
        match names > 64 && names.saturating_mul(self.start() - start) > 1 << 20 {
            true => Err(self.error("too many names share one type before this")),
            false => Ok(()),
        }
    }

    fn attribute_name(&mut self) -> Parsed<(Name, Option<AttributeRef>)> {
        let written = self.attribute_ref()?;
        if written.entity.is_none() {
            return Ok((written.attribute, None));
        }
        let renamed = self.after("RENAMED", Self::name)?;
        Ok((
            renamed.unwrap_or_else(|| written.attribute.clone()),
            Some(written),
        ))
    }

    /// `attribute` or `SELF\entity.attribute`
    fn attribute_ref(&mut self) -> Parsed<AttributeRef> {
        let entity = self.after("SELF", |p| {
            p.expect("\\")?;
            let entity = p.name()?;
            p.expect(".")?;
            Ok(entity)
        })?;
        let attribute = self.name()?;
        Ok(AttributeRef { entity, attribute })
    }

    fn inverse(&mut self) -> Parsed<(Type, AttributeKind)> {
        let ty = self.ty()?;
        self.expect("FOR")?;
        let first = self.name()?;
        let (entity, attribute) = match self.after(".", Self::name)? {
            Some(attribute) => (Some(first), attribute),
            None => (None, first),
        };
        Ok((
            ty,
            AttributeKind::Inverse(AttributeRef { entity, attribute }),
        ))
    }

    fn label(&mut self) -> Parsed<Option<Name>> {
        if !self.then_comes(":") {
            return Ok(None);
        }
        let label = self.name()?;
        self.advance();
        Ok(Some(label))
    }

    fn where_clause(&mut self) -> Parsed<Vec<DomainRule>> {
        let mut rules = Vec::new();
        if self.eat("WHERE") {
            while !["END_ENTITY", "END_TYPE", "END_RULE"]
                .iter()
                .any(|end| self.at(end))
            {
                let start = self.start();
                let (label, condition) = (self.label()?, self.expression()?);
                let span = self.since(start);
                rules.push(DomainRule {
                    label,
                    condition,
                    span,
                });
                self.expect(";")?;
            }
        }
        Ok(rules)
    }

    fn subtype_constraint(&mut self) -> Parsed<Kind> {
        self.expect("FOR")?;
        let entity = self.name()?;
        self.expect(";")?;
        let is_abstract = self.after("ABSTRACT", |p| p.end("SUPERTYPE"))?.is_some();
        let (mut total_over, mut subtypes) = (Vec::new(), None);
        if self.eat("TOTAL_OVER") {
            total_over = self.list(Self::name)?;
            self.expect(";")?;
        }
        if !self.at("END_SUBTYPE_CONSTRAINT") {
            subtypes = Some(self.subtypes()?);
            self.expect(";")?;
        }
        Ok(Kind::SubtypeConstraint(SubtypeConstraint {
            entity,
            is_abstract,
            total_over,
            subtypes,
        }))
    }

    fn routine(&mut self, is_function: bool) -> Parsed<Algorithm> {
        let mut algorithm = Algorithm::default();
        if self.eat("(") {
            self.separated(";", |p| {
                let (start, var) = (p.start(), !is_function && p.eat("VAR"));
                let (names, ty) = (p.separated(",", Self::name)?, p.typed()?);
                p.limit_copies(names.len(), start)?;
                let parameter = |name| Parameter {
                    name,
                    var,
                    ty: ty.clone(),
                };
                algorithm
                    .parameters
                    .extend(names.into_iter().map(parameter));
                Ok(())
            })?;
            self.expect(")")?;
        }
        if is_function {
            algorithm.result = Some(self.typed()?);
        }
        self.body(&mut algorithm, &["END_FUNCTION", "END_PROCEDURE"])?;
        Ok(algorithm)
    }

    fn rule(&mut self) -> Parsed<Kind> {
        self.expect("FOR")?;
        let entities = self.list(Self::name)?;
        let mut algorithm = Algorithm::default();
        self.body(&mut algorithm, &["WHERE", "END_RULE"])?;
        let rules = self.where_clause()?;
        Ok(Kind::Rule(Rule {
            entities,
            algorithm,
            rules,
        }))
    }

    fn body(&mut self, algorithm: &mut Algorithm, ends: &[&str]) -> Parsed<()> {
        self.expect(";")?;
        algorithm.declarations = self.declarations()?;
        if self.eat("LOCAL") {
            while self.at_name() {
                let start = self.start();
                let (names, ty) = (self.separated(",", Self::name)?, self.typed()?);
                let initial = self.after(":=", Self::expression)?;
                self.expect(";")?;
                self.limit_copies(names.len(), start)?;
                for name in names {
                    let (ty, initial) = (ty.clone(), initial.clone());
                    algorithm.locals.push(Local { name, ty, initial });
                }
            }
            self.end("END_LOCAL")?;
        }
        algorithm.body = self.statements(ends)?;
        Ok(())
    }
}
