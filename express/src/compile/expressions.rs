//! Expressions. Each comes with a guess at its type, which serves only to choose between two
//! attributes of one name. The guess for an aggregate may be the type of its members.

use super::scope::{BlindRead, Compiler, Meaning};
use crate::ast::{self, BinaryOp, Expr, ExprKind, Name, Qualifier, UnaryOp};
use crate::builtin::Builtin;
use crate::program::{Alphabet, Datum, Field, Form, Kind, Node, Query, RoutineId, TypeId};
use crate::syntax::MAX_NESTING;

pub(super) type Typed = (Node, TypeId);

const ANY: TypeId = TypeId::ANY;

impl<'a> Compiler<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> Node {
        self.typed(expr).0
    }

    pub(super) fn typed(&mut self, expr: &'a Expr) -> Typed {
        let literal = match &expr.kind {
            ExprKind::Integer(number) => Datum::Integer(*number, ANY),
            ExprKind::Real(number) => Datum::Real(*number, ANY),
            ExprKind::String(text) => self.text(Alphabet::Characters, &self.requalified(text)),
            ExprKind::Binary(bits) => self.text(Alphabet::Bits, bits),
            ExprKind::Logical(truth) => Datum::Logical((*truth).into(), ANY),
            ExprKind::Indeterminate => Datum::Null,
            ExprKind::This => {
                return match self.frame.this {
                    Some(ty) => (self.read_slot(0), ty),
                    None => (
                        self.fault(expr.span, "SELF stands outside an entity or a type"),
                        ANY,
                    ),
                };
            }
            ExprKind::Name(name) => return self.name(name),
            ExprKind::Call(name, arguments) => return self.call(name, arguments),
            ExprKind::Qualified(base, qualifiers) => return self.qualified(base, qualifiers),
            ExprKind::Unary(op, operand) => match (op, self.expr(operand)) {
                (UnaryOp::Minus, Node::Literal(Datum::Integer(number, _))) => {
                    Datum::Integer(-number, ANY)
                }
                (UnaryOp::Minus, Node::Literal(Datum::Real(number, _))) => {
                    Datum::Real(-number, ANY)
                }
                (_, operand) => return (Node::Unary(*op, Box::new(operand)), ANY),
            },
            ExprKind::Chain(first, rest) => return self.chain(first, rest),
            ExprKind::Aggregate(elements) if elements.is_empty() => Datum::empty(Kind::Open),
            ExprKind::Aggregate(elements) => return (self.initializer(elements), ANY),
            ExprKind::Interval(operands, ops) => {
                return (
                    Node::Interval(
                        Box::new(operands.each_ref().map(|one| self.expr(one))),
                        *ops,
                    ),
                    ANY,
                );
            }
            ExprKind::Query(query) => return self.query(query),
        };
        (Node::Literal(literal), ANY)
    }

    pub(super) fn text(&mut self, alphabet: Alphabet, text: &str) -> Datum {
        Datum::Text(alphabet, self.program.symbols.intern(text), ANY)
    }

    /// Puts this schema's name in the place of another's, in `'SCHEMA.'` and `'SCHEMA.NAME..'`.
    fn requalified(&self, text: &str) -> String {
        let is_name = |name: &str| {
            name.len() > 1
                && name.starts_with(|c: char| c.is_ascii_uppercase())
                && name
                    .bytes()
                    .all(|b| matches!(b, b'A'..=b'Z' | b'0'..=b'9' | b'_'))
        };
        let is_declared = |name: &str| self.program.named.contains_key(name);
        match text.split_once('.') {
            Some((schema, rest))
                if self.program.is_pieced
                    && is_name(schema)
                    && !is_declared(schema)
                    && (rest.is_empty() || rest.split('.').next().is_some_and(is_declared)) =>
            {
                format!(
                    "{}.{rest}",
                    self.library
                        .schema(self.schema)
                        .name
                        .key
                        .to_ascii_uppercase()
                )
            }
            _ => text.to_owned(),
        }
    }

    /// An attribute of SELF.
    pub(super) fn own_attribute(&mut self, entity: TypeId, name: &Name) -> Option<Typed> {
        self.program.attribute(entity, &name.key)?;
        let (field, ty) = self.field(entity, None, name)?;
        Some((Node::Attribute(Box::new(self.read_slot(0)), field), ty))
    }

    /// `None` if no entity has such an attribute.
    pub(super) fn field(
        &self,
        holder: TypeId,
        group: Option<TypeId>,
        name: &Name,
    ) -> Option<(Field, TypeId)> {
        let found = self.program.attribute(group.unwrap_or(holder), &name.key);
        let name = self
            .program
            .symbols
            .find(&name.key)
            .filter(|name| self.attribute_names.contains(name))?;
        let expected = found.map(|id| self.program[id].original);
        Some((
            Field {
                name,
                expected,
                group,
            },
            found.map_or(ANY, |id| self.program[id].ty),
        ))
    }

    fn name(&mut self, name: &'a Name) -> Typed {
        let hidden = self.names[self.frame.outer_names..]
            .iter()
            .any(|(key, _)| *key == name.key);
        if let Some(entity) = self.frame.this.filter(|_| !hidden)
            && let Some(attribute) = self.own_attribute(entity, name)
        {
            return attribute;
        }
        let meaning = self.meanings(name).next();
        match (meaning, self.items.get(name.key.as_str())) {
            (Some(Meaning::Variable(variable)), _) => (self.read(variable), variable.ty),
            (Some(Meaning::Extent(entity)), _) => (Node::Extent(entity), entity),
            (Some(Meaning::Constant(id)), _) => (Node::Call(id, Vec::new()), ANY),
            (_, Some(&ty)) => (
                Node::Literal(Datum::Item(self.program.symbols.intern(&name.key), ty)),
                ty,
            ),
            (Some(Meaning::Routine(..)), _) => self.call(name, &[]),
            (Some(Meaning::Type(entity)), _)
                if self.frame.this.is_none() && self.program.entity(entity).is_some() =>
            {
                (Node::Extent(entity), entity)
            }
            _ => (
                self.undeclared(name, "variable, attribute or constant here"),
                ANY,
            ),
        }
    }

    /// Each takes a slot once it is worked out.
    pub(super) fn arguments(&mut self, arguments: &'a [Expr]) -> Vec<Node> {
        self.scoped(|compiler| {
            let argument = |argument| {
                let node = compiler.expr(argument);
                compiler.frame.depth += 1;
                node
            };
            arguments.iter().map(argument).collect()
        })
    }

    pub(super) fn miscounted(&self, name: &Name, wanted: usize, given: usize) -> Node {
        self.fault(
            name.span,
            format!(
                "`{}` takes {wanted} arguments, and is given {given}",
                name.text
            ),
        )
    }

    fn call(&mut self, name: &'a Name, arguments: &'a [Expr]) -> Typed {
        let given = arguments.len();
        if let Some((builtin, wanted)) =
            Builtin::named(&name.key).filter(|(builtin, _)| !builtin.is_procedure())
        {
            return match given == wanted {
                true => self.builtin(builtin, name, arguments),
                false => (self.miscounted(name, wanted, given), ANY),
            };
        }
        let callee = self
            .meanings(name)
            .find(|meaning| matches!(meaning, Meaning::Routine(..) | Meaning::Type(_)));
        match callee {
            Some(Meaning::Routine(
                id,
                ast::Algorithm {
                    parameters,
                    result: Some(result),
                    ..
                },
            )) => {
                let ty = result
                    .name()
                    .and_then(|name| self.type_named(name))
                    .unwrap_or(ANY);
                match given == parameters.len() {
                    true => (self.function_call(id, arguments), ty),
                    false => (self.miscounted(name, parameters.len(), given), ANY),
                }
            }
            Some(Meaning::Type(ty)) if let Some(entity) = self.program.entity(ty) => {
                let all: usize = self
                    .program
                    .lineage(&[ty])
                    .iter()
                    .map(|(_, e)| e.explicit.len())
                    .sum();
                match given == entity.explicit.len() || given == all {
                    true => (
                        Node::Construct(ty, arguments.iter().map(|one| self.expr(one)).collect()),
                        ty,
                    ),
                    false => (self.miscounted(name, entity.explicit.len(), given), ANY),
                }
            }
            _ => (self.undeclared(name, "function or entity"), ANY),
        }
    }

    fn function_call(&mut self, id: RoutineId, arguments: &'a [Expr]) -> Node {
        let arguments = self.arguments(arguments);
        for (parameter, argument) in arguments.iter().enumerate() {
            if let (&Node::Variable(slot), true) = (argument, self.frame.routine == Some(id)) {
                self.blind_reads.push(BlindRead::Passed { slot, parameter });
            }
        }
        Node::Call(id, arguments)
    }

    /// `type.item`
    fn enumeration_item(&mut self, base: &Expr, qualifiers: &[Qualifier]) -> Option<Typed> {
        let (ExprKind::Name(name), [Qualifier::Attribute(item)]) = (&base.kind, qualifiers) else {
            return None;
        };
        let ty = self.type_named(name)?;
        let Form::Enumeration(items) = self.program.form(ty) else {
            return None;
        };
        let item = self
            .program
            .symbols
            .find(&item.key)
            .filter(|item| items.contains(item))?;
        Some((Node::Literal(Datum::Item(item, ty)), ty))
    }

    fn qualified(&mut self, base: &'a Expr, qualifiers: &'a [Qualifier]) -> Typed {
        if let Some(item) = self.enumeration_item(base, qualifiers) {
            return item;
        }
        // Each qualifier makes the tree deeper.
        let depth = self.qualifier_depth + qualifiers.len();
        if depth > MAX_NESTING {
            return (
                self.fault(
                    base.span,
                    format!("more than {MAX_NESTING} qualifiers follow each other"),
                ),
                ANY,
            );
        }
        let outer = std::mem::replace(&mut self.qualifier_depth, depth);
        let base = self.typed(base);
        let whole = qualifiers
            .iter()
            .fold(base, |base, qualifier| self.qualify(base, qualifier));
        self.qualifier_depth = outer;
        whole
    }

    fn qualify(&mut self, (base, ty): Typed, qualifier: &'a Qualifier) -> Typed {
        match qualifier {
            Qualifier::Group(name) => match self.entity_named(name) {
                Some(entity) => (Node::Group(Box::new(base), entity), entity),
                None => (self.undeclared(name, "entity"), ANY),
            },
            Qualifier::Attribute(name) => {
                let (base, group) = match base {
                    Node::Group(base, entity) => (base, Some(entity)),
                    base => (Box::new(base), None),
                };
                match self.field(ty, group, name) {
                    Some((field, ty)) => (Node::Attribute(base, field), ty),
                    None => (self.undeclared(name, "attribute of any entity"), ANY),
                }
            }
            Qualifier::Index(index, None) => (
                Node::Index(Box::new([base, self.expr(index)])),
                self.member_type(ty),
            ),
            Qualifier::Index(first, Some(last)) => (
                Node::Substring(Box::new([base, self.expr(first), self.expr(last)])),
                ANY,
            ),
        }
    }

    fn chain(&mut self, first: &'a Expr, rest: &'a [(BinaryOp, Expr)]) -> Typed {
        let (head, ty) = self.typed(first);
        let tail = rest
            .iter()
            .map(|(op, operand)| (*op, self.expr(operand)))
            .collect();
        (self.operators(head, tail, first.span), ty)
    }

    fn initializer(&mut self, elements: &'a [(Expr, Option<Expr>)]) -> Node {
        let elements: Vec<_> = (elements.iter())
            .map(|(element, times)| {
                (
                    self.expr(element),
                    times.as_ref().map(|times| self.expr(times)),
                )
            })
            .collect();
        match elements
            .iter()
            .all(|element| matches!(element, (Node::Literal(_), None)))
        {
            true => Node::Constant(self.site(), Box::new(Node::Aggregate(elements))),
            false => Node::Aggregate(elements),
        }
    }

    fn query(&mut self, query: &'a ast::Query) -> Typed {
        let (source, ty) = self.typed(&query.source);
        let condition = self.scoped(|compiler| {
            compiler.bind(&query.variable, compiler.member_type(ty));
            compiler.expr(&query.condition)
        });
        (
            Node::Query(Box::new(Query {
                site: self.site(),
                source,
                condition,
            })),
            ty,
        )
    }
}
