//! Operators and built-in functions. What schemas say all the time gets a node of its own.

use super::expressions::Typed;
use super::scope::{BlindRead, Compiler};
use crate::ast::{BinaryOp as Op, Expr, Name};
use crate::builtin::Builtin;
use crate::program::{Alphabet, Datum, Kind, Logical, Node, TypeId};
use crate::source::Span;

impl<'a> Compiler<'a> {
    fn literal_string(&self, node: &Node) -> Option<&str> {
        match node {
            Node::Literal(Datum::Text(Alphabet::Characters, text, _)) => {
                Some(self.program.spelling(*text))
            }
            _ => None,
        }
    }

    pub(super) fn operators(&mut self, first: Node, mut rest: Vec<(Op, Node)>, span: Span) -> Node {
        let only = |wanted| rest.iter().all(|(op, _)| *op == wanted);
        let operands = || std::iter::once(&first).chain(rest.iter().map(|(_, operand)| operand));
        if only(Op::Plus)
            && let Some(text) = operands()
                .map(|one| self.literal_string(one))
                .collect::<Option<String>>()
        {
            return Node::Literal(self.text(Alphabet::Characters, &text));
        }
        if only(Op::And) || only(Op::Or) {
            return junction(first, rest);
        }
        if only(Op::Combine) {
            rest = rest
                .into_iter()
                .map(|(op, operand)| (op, partial(operand)))
                .collect();
            return Node::Chain(Box::new(partial(first)), rest);
        }
        match rest.pop_if(|(op, _)| op.compares()) {
            Some((op, second)) => self.comparison(op, [first, second], span),
            None => Node::Chain(Box::new(first), rest),
        }
    }

    fn comparison(&mut self, op: Op, operands: [Node; 2], span: Span) -> Node {
        if let (Op::In, [_, Node::Variable(slot)]) = (op, &operands) {
            self.blind_reads.push(BlindRead::Searched(*slot));
        }
        let operands = match (op, operands) {
            (Op::In, [name, Node::Builtin(Builtin::Typeof, mut value)])
                if let Some(name) = self.literal_string(&name) =>
            {
                return match self.program.type_named(name) {
                    Ok(Some(ty)) => Node::Is(Box::new(value.remove(0)), ty),
                    Ok(None) => Node::Literal(Datum::Logical(Logical::False, TypeId::ANY)),
                    Err(mistake) => self.fault(span, mistake),
                };
            }
            (
                _,
                [
                    Node::Count(query, _),
                    limit @ Node::Literal(Datum::Integer(most @ 0.., _)),
                ],
            ) => [Node::Count(query, (most as usize).saturating_add(1)), limit],
            (Op::Equal | Op::NotEqual, both @ [Node::Group(..), Node::Group(..)]) => {
                both.map(partial)
            }
            // `TYPEOF(SELF\a) <> TYPEOF(SELF)` asks whether it is of a subtype.
            (Op::Equal | Op::NotEqual, both) => both.map(|side| match side {
                Node::Builtin(Builtin::Typeof, value) => {
                    Node::Builtin(Builtin::Typeof, value.into_iter().map(partial).collect())
                }
                _ => side,
            }),
            (_, operands) => operands,
        };
        Node::Compare(op, Box::new(operands))
    }

    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        name: &Name,
        arguments: &'a [Expr],
    ) -> Typed {
        let (first, ty) = self.typed(&arguments[0]);
        let second = arguments.get(1).map(|second| self.expr(second));
        let role = second
            .as_ref()
            .and_then(|second| self.literal_string(second));
        let node = match (builtin, first, role) {
            (Builtin::Sizeof, Node::Query(query), _) => Node::Count(query, usize::MAX),
            (Builtin::Sizeof, Node::Chain(left, rest), _) => {
                self.size_of_chain(*left, rest, name.span)
            }
            (Builtin::Usedin, used, Some("")) => Node::UsedIn(Box::new(used), None),
            (Builtin::Usedin, used, Some(role)) => match self.program.role_named(role) {
                Ok(Some((user, role))) => return (Node::UsedIn(Box::new(used), Some(role)), user),
                Ok(None) => Node::Literal(Datum::empty(Kind::Bag)),
                Err(mistake) => self.fault(name.span, mistake),
            },
            (_, first, _) => Node::Builtin(builtin, std::iter::once(first).chain(second).collect()),
        };
        (
            node,
            if builtin == Builtin::Nvl {
                ty
            } else {
                TypeId::ANY
            },
        )
    }

    fn size_of_chain(&self, left: Node, mut rest: Vec<(Op, Node)>, span: Span) -> Node {
        let mut left = Box::new(left);
        if let [(Op::Times, right)] = &mut rest[..]
            && let (Node::Builtin(Builtin::Typeof, value), Node::Constant(_, names))
            | (Node::Constant(_, names), Node::Builtin(Builtin::Typeof, value)) =
                (&mut *left, right)
            && let Node::Aggregate(names) = &**names
            && let Some(names) = names
                .iter()
                .map(|(name, _)| self.literal_string(name))
                .collect::<Option<Vec<_>>>()
        {
            let types = names
                .into_iter()
                .filter_map(|name| self.program.type_named(name).transpose());
            return match types.collect::<Result<std::collections::BTreeSet<_>, _>>() {
                Ok(types) => {
                    Node::CountTypes(Box::new(value.remove(0)), types.into_iter().collect())
                }
                Err(mistake) => self.fault(span, mistake),
            };
        }
        Node::Builtin(Builtin::Sizeof, vec![Node::Chain(left, rest)])
    }
}

/// A run of AND, or of OR, without the parentheses that long forms put around each pair.
fn junction(first: Node, rest: Vec<(Op, Node)>) -> Node {
    let is_and = matches!(rest[..], [(Op::And, _), ..]);
    let mut all = Vec::new();
    for operand in std::iter::once(first).chain(rest.into_iter().map(|(_, operand)| operand)) {
        match operand {
            Node::And(inner) if is_and => all.extend(inner),
            Node::Or(inner) if !is_and => all.extend(inner),
            _ => all.push(operand),
        }
    }
    if is_and {
        Node::And(all)
    } else {
        Node::Or(all)
    }
}

fn partial(node: Node) -> Node {
    match node {
        Node::Group(whole, entity) => Node::Partial(whole, entity),
        _ => node,
    }
}
