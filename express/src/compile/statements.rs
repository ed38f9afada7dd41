//! Statements.

use super::scope::{BlindRead, Compiler, Meaning};
use crate::ast::{self, BinaryOp, Expr, ExprKind, Name, Qualifier, StatementKind as Kind};
use crate::builtin::Builtin;
use crate::program::{Datum, Node, Place, Repeat, Statement, Step, TypeId};
use crate::syntax::MAX_NESTING;

impl<'a> Compiler<'a> {
    pub(super) fn block(
        &mut self,
        statements: impl IntoIterator<Item = &'a ast::Statement>,
    ) -> Vec<Statement> {
        let mut block = Vec::new();
        for statement in statements {
            match &statement.kind {
                Kind::Null => {}
                Kind::Compound(inner) => block.extend(self.block(inner)),
                Kind::Alias(name, target, body) => block.push(self.alias(name, target, body)),
                Kind::Assign(sides) => block.push(self.assignment(&sides[0], &sides[1])),
                Kind::Case(case) => block.push(self.case(case)),
                Kind::Escape => block.push(Statement::Escape),
                Kind::If(condition, then, otherwise) => {
                    block.push(Statement::If(
                        self.expr(condition),
                        self.block(then),
                        self.block(otherwise),
                    ));
                }
                Kind::Call(name, arguments) => block.push(self.procedure_call(name, arguments)),
                Kind::Repeat(repeat) => block.push(self.scoped(|compiler| compiler.repeat(repeat))),
                Kind::Return(None) => block.push(Statement::Return(Node::Literal(Datum::Null))),
                Kind::Return(Some(value)) => block.push(Statement::Return(self.expr(value))),
                Kind::Skip => block.push(Statement::Skip),
            }
        }
        block
    }

    fn place(&mut self, target: &'a Expr) -> Option<Place> {
        let (base, qualifiers) = match &target.kind {
            ExprKind::Qualified(base, qualifiers) => (&**base, &qualifiers[..]),
            _ => (target, &[][..]),
        };
        let ExprKind::Name(name) = &base.kind else {
            return None;
        };
        let Meaning::Variable(variable) = self.meanings(name).next()? else {
            return None;
        };
        let (mut path, mut ty, mut group) = (Vec::new(), variable.ty, None);
        for qualifier in qualifiers {
            match qualifier {
                Qualifier::Group(name) => group = Some(self.entity_named(name)?),
                Qualifier::Attribute(name) => {
                    let field;
                    (field, ty) = self.field(ty, group.take(), name)?;
                    path.push(Step::Attribute(field));
                }
                Qualifier::Index(index, None) => {
                    ty = self.member_type(ty);
                    path.push(Step::Index(self.expr(index)));
                }
                Qualifier::Index(_, Some(_)) => return None,
            }
        }
        self.writes.push(variable.slot);
        let outer = variable
            .routine
            .filter(|_| variable.routine != self.frame.routine);
        (path.len() <= MAX_NESTING).then_some(Place {
            outer,
            slot: variable.slot,
            ty: variable.ty,
            path,
        })
    }

    fn unassignable(&self, target: &Expr) -> Statement {
        Statement::Return(self.fault(target.span, "this cannot be assigned to"))
    }

    fn assignment(&mut self, target: &'a Expr, value: &'a Expr) -> Statement {
        let mark = self.reads.len();
        let value = self.expr(value);
        self.assign(target, value, mark)
    }

    /// `mark` is where the value's reads begin.
    fn assign(&mut self, target: &'a Expr, mut value: Node, mark: usize) -> Statement {
        let Some(place) = self.place(target) else {
            return self.unassignable(target);
        };
        // Another routine may read the variable while the value is worked out.
        let is_private = self
            .frame
            .routine
            .is_some_and(|id| !self.program[id].encloses);
        if !is_private || place.outer.is_some() || !place.path.is_empty() {
            return Statement::Assign(place, value);
        }
        if let Node::Chain(first, rest) = &value
            && let (&Node::Variable(from), [(BinaryOp::Plus, _)]) = (&**first, &rest[..])
        {
            self.blind_reads.push(BlindRead::Extended {
                from,
                to: place.slot,
            });
        }
        let whole = match &mut value {
            Node::Chain(first, _) => Some(&mut **first),
            Node::Builtin(Builtin::Insert | Builtin::Remove, arguments) => arguments.first_mut(),
            _ => None,
        };
        if let Some(whole) = whole
            && matches!(*whole, Node::Variable(slot) if slot == place.slot)
            && self.reads[mark..]
                .iter()
                .filter(|&&slot| slot == place.slot)
                .count()
                == 1
        {
            *whole = Node::LastUse(place.slot);
        }
        Statement::Assign(place, value)
    }

    fn alias(&mut self, name: &'a Name, target: &'a Expr, body: &'a [ast::Statement]) -> Statement {
        let (value, ty) = self.typed(target);
        let (slot, mark) = (self.frame.depth, self.writes.len());
        let body = self.scoped(|compiler| {
            compiler.bind(
                name,
                if matches!(target.kind, ExprKind::Name(_)) {
                    ty
                } else {
                    TypeId::ANY
                },
            );
            compiler.block(body)
        });
        let place = self.writes[mark..]
            .contains(&slot)
            .then(|| self.place(target));
        match place {
            Some(None) => self.unassignable(target),
            _ => Statement::Alias(value, place.flatten(), body),
        }
    }

    fn case(&mut self, case: &'a ast::Case) -> Statement {
        let selector = self.expr(&case.selector);
        let actions = (case.actions.iter())
            .map(|(labels, action)| {
                (
                    labels.iter().map(|label| self.expr(label)).collect(),
                    self.block([action]),
                )
            })
            .collect();
        Statement::Case(selector, actions, self.block(&case.otherwise))
    }

    fn procedure_call(&mut self, name: &'a Name, arguments: &'a [Expr]) -> Statement {
        if let Some((builtin, wanted)) =
            Builtin::named(&name.key).filter(|(builtin, _)| builtin.is_procedure())
        {
            if wanted != arguments.len() {
                return Statement::Return(self.miscounted(name, wanted, arguments.len()));
            }
            let mark = self.reads.len();
            let changed = Node::Builtin(
                builtin,
                arguments.iter().map(|one| self.expr(one)).collect(),
            );
            return self.assign(&arguments[0], changed, mark);
        }
        let Some(Meaning::Routine(
            id,
            ast::Algorithm {
                parameters,
                result: None,
                ..
            },
        )) = self.meanings(name).next()
        else {
            return Statement::Return(self.undeclared(name, "procedure"));
        };
        if parameters.len() != arguments.len() {
            return Statement::Return(self.miscounted(name, parameters.len(), arguments.len()));
        }
        let mut results = Vec::new();
        for (slot, argument) in arguments
            .iter()
            .enumerate()
            .filter(|(slot, _)| parameters[*slot].var)
        {
            match self.place(argument) {
                Some(place) => results.push((slot, place)),
                None => return self.unassignable(argument),
            }
        }
        Statement::Call(id, self.arguments(arguments), results)
    }

    fn repeat(&mut self, repeat: &'a ast::Repeat) -> Statement {
        let increment = repeat.increment.as_ref().map(|increment| {
            let one = Node::Literal(Datum::Integer(1, TypeId::ANY));
            let by = increment.by.as_ref().map_or(one, |by| self.expr(by));
            let controls = [self.expr(&increment.from), self.expr(&increment.to), by];
            self.bind(&increment.variable, TypeId::ANY);
            controls
        });
        Statement::Repeat(Box::new(Repeat {
            increment,
            while_: repeat.while_.as_ref().map(|condition| self.expr(condition)),
            until: repeat.until.as_ref().map(|condition| self.expr(condition)),
            body: self.block(&repeat.body),
        }))
    }
}
