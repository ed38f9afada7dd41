//! Walks every declaration, and reports the names that stand for nothing.

use std::collections::HashSet;
use std::fmt;

use super::library::{DeclarationId, Library, SchemaId, closure};
use crate::ast::{
    Algorithm, AttributeKind, AttributeRef, Declaration, DeclarationKind, DomainRule, Entity, Expr,
    ExprKind, Name, Qualifier, Statement, StatementKind, Subtypes, Type, Underlying,
};
use crate::builtin::Builtin;
use crate::source::Location;

/// A mistake in the use of a name. Prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Where the name stands.
    pub location: Location,
    /// The declaration that holds it; `None` in an interface.
    pub within: Option<DeclarationId>,
    /// The name, as it is written.
    pub name: String,
    /// What is wrong with it.
    pub kind: ProblemKind,
}

/// What is wrong with a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ProblemKind {
    /// The library has no such schema.
    NoSchema,
    /// The schema that an interface names has no such declaration.
    NoImport,
    /// Nothing of this name and of the right kind is declared or imported.
    Undeclared,
    /// The entity has no such attribute, or none has.
    NoAttribute,
    /// The schema declares it twice.
    Repeated,
    /// An entity is its own supertype, or a type is defined as itself.
    Circular,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { location, name, .. } = self;
        let what = match self.kind {
            ProblemKind::NoSchema => "is no schema that was given",
            ProblemKind::NoImport => "is not declared in the schema that it is imported from",
            ProblemKind::Undeclared => "is not declared or imported",
            ProblemKind::NoAttribute => "is no attribute here",
            ProblemKind::Repeated => "is declared twice",
            ProblemKind::Circular => "is defined by itself",
        };
        write!(f, "{location}: `{name}` {what}")
    }
}

impl Library {
    /// The mistakes of some schemas, each name once for each declaration.
    pub fn problems(&self, schemas: impl IntoIterator<Item = SchemaId>) -> Vec<Problem> {
        let mut members = Members::default();
        for schema in self.schemas() {
            members.add(&self.schema(schema).declarations);
        }
        let mut problems = Vec::new();
        for schema in schemas {
            let mut walk = Walk {
                library: self,
                members: &members,
                schema,
                within: None,
                locals: Vec::new(),
                reported: HashSet::new(),
                problems: &mut problems,
            };
            walk.schema();
        }
        problems
    }
}

/// The names whose meaning depends on the type of a value, which is known only when a rule runs.
#[derive(Default)]
struct Members<'a> {
    attributes: HashSet<&'a str>,
    items: HashSet<&'a str>,
}

impl<'a> Members<'a> {
    fn add(&mut self, declarations: &'a [Declaration]) {
        for declaration in declarations {
            match &declaration.kind {
                DeclarationKind::Entity(entity) => {
                    self.attributes
                        .extend(entity.attributes.iter().map(|a| a.name.key.as_str()));
                }
                DeclarationKind::Type(declared) => {
                    if let Underlying::Enumeration(items) = &declared.underlying {
                        self.items
                            .extend(items.names.iter().map(|item| item.key.as_str()));
                    }
                }
                DeclarationKind::Function(inner) | DeclarationKind::Procedure(inner) => {
                    self.add(&inner.declarations)
                }
                DeclarationKind::Rule(rule) => self.add(&rule.algorithm.declarations),
                DeclarationKind::Constant(_) | DeclarationKind::SubtypeConstraint(_) => {}
            }
        }
    }
}

struct Walk<'a> {
    library: &'a Library,
    members: &'a Members<'a>,
    schema: SchemaId,
    within: Option<DeclarationId>,
    /// The names that inner scopes declare.
    locals: Vec<&'a str>,
    reported: HashSet<(Option<DeclarationId>, &'a str)>,
    problems: &'a mut Vec<Problem>,
}

impl<'a> Walk<'a> {
    fn require(&mut self, holds: bool, name: &'a Name, kind: ProblemKind) {
        if !holds && self.reported.insert((self.within, &name.key)) {
            self.problems.push(Problem {
                location: self.library.schema(self.schema).source.locate(name.span),
                within: self.within,
                name: name.text.clone(),
                kind,
            });
        }
    }

    fn declared(&mut self, found: bool, name: &'a Name) {
        let known = found || self.locals.contains(&name.key.as_str());
        self.require(known, name, ProblemKind::Undeclared);
    }

    fn schema(&mut self) {
        let library = self.library;
        for interface in &library.schema(self.schema).interfaces {
            let from = library.schema_named(&interface.schema.key);
            self.require(from.is_some(), &interface.schema, ProblemKind::NoSchema);
            for item in &interface.items {
                let found = from.is_none_or(|from| library.lookup(from, &item.name.key).is_some());
                self.require(found, &item.name, ProblemKind::NoImport);
            }
        }
        for id in library.declarations(self.schema) {
            self.within = Some(id);
            let declaration = library.declaration(id);
            let name = &declaration.name;
            self.require(
                library.lookup(self.schema, &name.key) == Some(id),
                name,
                ProblemKind::Repeated,
            );
            let above = |id| {
                library
                    .supertypes(id)
                    .chain(library.renamed(id))
                    .chain(library.base(id))
            };
            self.require(
                !closure(above(id), above).contains(&id),
                name,
                ProblemKind::Circular,
            );
            self.declaration(declaration);
        }
    }

    fn declaration(&mut self, declaration: &'a Declaration) {
        let outer = self.locals.len();
        match &declaration.kind {
            DeclarationKind::Constant(constant) => {
                self.ty(&constant.ty);
                self.expr(&constant.value);
            }
            DeclarationKind::Entity(entity) => self.entity(entity),
            DeclarationKind::Type(declared) => {
                match &declared.underlying {
                    Underlying::Type(ty) => self.ty(ty),
                    Underlying::Select(select) => {
                        self.type_names(select.based_on.iter().chain(&select.names))
                    }
                    Underlying::Enumeration(items) => self.type_names(&items.based_on),
                }
                self.rules(&declared.rules);
            }
            DeclarationKind::SubtypeConstraint(constraint) => {
                self.entity_names([&constraint.entity]);
                self.entity_names(&constraint.total_over);
                self.entity_names(constraint.subtypes.iter().flat_map(Subtypes::names));
            }
            DeclarationKind::Function(inner) | DeclarationKind::Procedure(inner) => {
                self.algorithm(inner)
            }
            DeclarationKind::Rule(rule) => {
                self.entity_names(&rule.entities);
                self.algorithm(&rule.algorithm);
                self.rules(&rule.rules);
            }
        }
        self.locals.truncate(outer);
    }

    fn type_names(&mut self, names: impl IntoIterator<Item = &'a Name>) {
        for name in names {
            self.declared(self.library.named_type(self.schema, name).is_some(), name);
        }
    }

    fn entity_names(&mut self, names: impl IntoIterator<Item = &'a Name>) {
        for name in names {
            self.declared(self.library.entity(self.schema, name).is_some(), name);
        }
    }

    fn entity(&mut self, entity: &'a Entity) {
        let library = self.library;
        self.entity_names(&entity.supertypes);
        self.entity_names(entity.subtypes.iter().flat_map(Subtypes::names));
        let direct = entity
            .supertypes
            .iter()
            .filter_map(|name| library.entity(self.schema, name));
        let above = closure(direct, |id| library.supertypes(id));
        let above = above
            .into_iter()
            .filter_map(|id| library.declaration(id).as_entity());
        let attributes = above.chain([entity]).flat_map(|entity| &entity.attributes);
        self.locals.extend(attributes.map(|a| a.name.key.as_str()));
        for attribute in &entity.attributes {
            self.ty(&attribute.ty);
            if let Some(earlier) = &attribute.redeclares {
                self.attribute_ref(earlier, None);
            }
            match &attribute.kind {
                AttributeKind::Explicit { .. } => {}
                AttributeKind::Derived(value) => self.expr(value),
                AttributeKind::Inverse(forward) => self.attribute_ref(forward, attribute.ty.name()),
            }
        }
        for attribute in entity.unique.iter().flat_map(|rule| &rule.attributes) {
            self.attribute_ref(attribute, None);
        }
        self.rules(&entity.rules);
    }

    fn attribute_ref(&mut self, written: &'a AttributeRef, default: Option<&'a Name>) {
        let Some(entity) = written.entity.as_ref().or(default) else {
            return self.declared(false, &written.attribute);
        };
        self.entity_names([entity]);
        if let Some(entity) = self.library.entity(self.schema, entity) {
            let found = self.library.attribute(entity, &written.attribute.key);
            self.require(
                found.is_some(),
                &written.attribute,
                ProblemKind::NoAttribute,
            );
        }
    }

    fn rules(&mut self, rules: &'a [DomainRule]) {
        self.exprs(rules.iter().map(|rule| &rule.condition));
    }

    fn ty(&mut self, ty: &'a Type) {
        match ty {
            Type::Named(name) => self.type_names([name]),
            Type::Real(Some(precision)) => self.expr(precision),
            Type::String(Some(width)) | Type::Binary(Some(width)) => self.expr(&width.most),
            Type::Aggregate(aggregate) => {
                self.exprs(aggregate.bounds.iter().flatten());
                self.ty(&aggregate.member);
            }
            Type::AnyAggregate(_, member) => self.ty(member),
            _ => {}
        }
    }

    fn algorithm(&mut self, algorithm: &'a Algorithm) {
        let Algorithm {
            parameters,
            result,
            declarations,
            locals,
            body,
        } = algorithm;
        let names = (parameters.iter().map(|parameter| &parameter.name))
            .chain(declarations.iter().map(|inner| &inner.name))
            .chain(locals.iter().map(|local| &local.name));
        self.locals.extend(names.map(|name| name.key.as_str()));
        let types = parameters
            .iter()
            .map(|parameter| &parameter.ty)
            .chain(result);
        types
            .chain(locals.iter().map(|local| &local.ty))
            .for_each(|ty| self.ty(ty));
        declarations
            .iter()
            .for_each(|inner| self.declaration(inner));
        self.exprs(locals.iter().flat_map(|local| &local.initial));
        self.statements(body);
    }

    fn statements(&mut self, statements: impl IntoIterator<Item = &'a Statement>) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        let outer = self.locals.len();
        match &statement.kind {
            StatementKind::Null | StatementKind::Escape | StatementKind::Skip => {}
            StatementKind::Alias(name, target, body) => {
                self.expr(target);
                self.locals.push(&name.key);
                self.statements(body);
            }
            StatementKind::Assign(sides) => self.exprs(&**sides),
            StatementKind::Case(case) => {
                self.expr(&case.selector);
                for (labels, action) in &case.actions {
                    self.exprs(labels);
                    self.statement(action);
                }
                self.statements(&case.otherwise);
            }
            StatementKind::Compound(body) => self.statements(body),
            StatementKind::If(condition, then, otherwise) => {
                self.expr(condition);
                self.statements(then.iter().chain(otherwise));
            }
            StatementKind::Call(name, arguments) => self.call(name, arguments),
            StatementKind::Repeat(repeat) => {
                if let Some(increment) = &repeat.increment {
                    self.exprs(
                        [&increment.from, &increment.to]
                            .into_iter()
                            .chain(&increment.by),
                    );
                    self.locals.push(&increment.variable.key);
                }
                self.exprs(repeat.while_.iter().chain(&repeat.until));
                self.statements(&repeat.body);
            }
            StatementKind::Return(value) => self.exprs(value.as_deref()),
        }
        self.locals.truncate(outer);
    }

    fn is_visible(&self, name: &Name) -> bool {
        self.library.lookup(self.schema, &name.key).is_some()
    }

    fn call(&mut self, name: &'a Name, arguments: &'a [Expr]) {
        self.declared(
            Builtin::named(&name.key).is_some() || self.is_visible(name),
            name,
        );
        self.exprs(arguments);
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        for expr in exprs {
            self.expr(expr);
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Name(name) => {
                self.declared(
                    self.members.items.contains(name.key.as_str()) || self.is_visible(name),
                    name,
                );
            }
            ExprKind::Call(name, arguments) => self.call(name, arguments),
            ExprKind::Qualified(base, qualifiers) => {
                self.expr(base);
                qualifiers
                    .iter()
                    .for_each(|qualifier| self.qualifier(qualifier));
            }
            ExprKind::Unary(_, operand) => self.expr(operand),
            ExprKind::Chain(first, rest) => {
                self.expr(first);
                self.exprs(rest.iter().map(|(_, operand)| operand));
            }
            ExprKind::Aggregate(elements) => {
                for (element, times) in elements {
                    self.expr(element);
                    self.exprs(times);
                }
            }
            ExprKind::Interval(operands, _) => self.exprs(&**operands),
            ExprKind::Query(query) => {
                self.expr(&query.source);
                self.locals.push(&query.variable.key);
                self.expr(&query.condition);
                self.locals.pop();
            }
            _ => {}
        }
    }

    fn qualifier(&mut self, qualifier: &'a Qualifier) {
        match qualifier {
            Qualifier::Attribute(name) => {
                let Members { attributes, items } = self.members;
                let known =
                    attributes.contains(name.key.as_str()) || items.contains(name.key.as_str());
                self.require(known, name, ProblemKind::NoAttribute);
            }
            Qualifier::Group(name) => self.entity_names([name]),
            Qualifier::Index(first, last) => {
                self.expr(first);
                self.exprs(last);
            }
        }
    }
}
