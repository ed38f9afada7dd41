//! WHERE, UNIQUE, INVERSE and global rules.

use std::sync::Arc;

use super::scope::{Compiler, Meaning};
use crate::ast::{self, AttributeKind, BinaryOp, DomainRule, Name};
use crate::program::{Condition, Datum, Global, Node, Query, Rule, RuleKind, TypeId};
use crate::source::Span;

fn label(label: Option<&Name>, place: usize) -> String {
    match label {
        Some(label) if label.text == label.key => label.text.to_ascii_uppercase(),
        Some(label) => label.text.clone(),
        None => (place + 1).to_string(),
    }
}

impl<'a> Compiler<'a> {
    fn add_rule(
        &mut self,
        owner: String,
        label: String,
        kind: RuleKind,
        span: Span,
        condition: Condition,
    ) -> usize {
        let source = Arc::clone(&self.library.schema(self.schema).source);
        self.program.rules.push(Rule {
            owner,
            label,
            kind,
            source,
            span,
            condition,
        });
        self.program.rules.len() - 1
    }

    fn add_rule_of(
        &mut self,
        ty: TypeId,
        label: String,
        kind: RuleKind,
        span: Span,
        condition: Condition,
    ) {
        let rule = self.add_rule(self.program[ty].name.clone(), label, kind, span, condition);
        self.program[ty].rules.push(rule);
    }

    pub(super) fn domain_rules(&mut self, ty: TypeId, rules: &'a [DomainRule]) {
        let kind = self
            .program
            .entity(ty)
            .map_or(RuleKind::Type, |_| RuleKind::Entity);
        for (place, rule) in rules.iter().enumerate() {
            let condition = Condition::Holds(self.expr(&rule.condition));
            self.add_rule_of(
                ty,
                label(rule.label.as_ref(), place),
                kind,
                rule.span,
                condition,
            );
        }
    }

    pub(super) fn entity_rules(&mut self, ty: TypeId, entity: &'a ast::Entity) {
        for (id, attribute) in self.attributes(ty, entity) {
            let (kind, condition) = match attribute.kind {
                AttributeKind::Inverse(_) => (RuleKind::Inverse, Condition::Inverse(id)),
                AttributeKind::Explicit { .. } if self.program[self.program[id].ty].computed => {
                    (RuleKind::Bounds, Condition::Bounds(id))
                }
                _ => continue,
            };
            self.add_rule_of(
                ty,
                attribute.name.text.clone(),
                kind,
                attribute.span,
                condition,
            );
        }
        for (place, rule) in entity.unique.iter().enumerate() {
            let key = rule.attributes.iter().map(|written| {
                let holder = written
                    .entity
                    .as_ref()
                    .and_then(|name| self.entity_named(name));
                self.own_attribute(holder.unwrap_or(ty), &written.attribute)
                    .map_or_else(
                        || self.undeclared(&written.attribute, "attribute"),
                        |(node, _)| node,
                    )
            });
            let condition = Condition::Unique(ty, key.collect());
            self.add_rule_of(
                ty,
                label(rule.label.as_ref(), place),
                RuleKind::Unique,
                rule.span,
                condition,
            );
        }
        self.domain_rules(ty, &entity.rules);
    }

    pub(super) fn global_rule(&mut self, name: &Name, rule: &'a ast::Rule) {
        let body = self.new_routine(name, false);
        self.in_frame(Some(body), None, |compiler| {
            for name in &rule.entities {
                let extent = compiler.entity_named(name).map(Meaning::Extent);
                compiler
                    .names
                    .extend(extent.map(|extent| (name.key.as_str(), extent)));
            }
            compiler.routine(body, &rule.algorithm);
            let stateless = compiler.program[body].slots == 0 && !compiler.program[body].encloses;
            for (place, proposition) in rule.rules.iter().enumerate() {
                let parts = match compiler.expr(&proposition.condition) {
                    Node::And(parts) => parts,
                    whole => vec![whole],
                };
                let parts: Vec<_> = parts
                    .into_iter()
                    .map(|part| global_part(part, stateless))
                    .collect();
                for part in &parts {
                    if let Global::NoInstance(entity, _) = *part {
                        let next = compiler.program.rules.len();
                        compiler.program[entity].rules.push(next);
                    }
                }
                let (label, condition) = (
                    label(proposition.label.as_ref(), place),
                    Condition::Global(body, parts),
                );
                compiler.add_rule(
                    name.text.clone(),
                    label,
                    RuleKind::Global,
                    proposition.span,
                    condition,
                );
            }
        });
    }
}

/// Finds the forms that say which instances are at fault.
fn global_part(part: Node, stateless: bool) -> Global {
    let Node::Compare(op, operands) = part else {
        return Global::Holds(part);
    };
    match (op, *operands) {
        (
            BinaryOp::Equal | BinaryOp::LessOrEqual,
            [Node::Count(query, _), Node::Literal(Datum::Integer(0, _))],
        )
        | (BinaryOp::Less, [Node::Count(query, _), Node::Literal(Datum::Integer(1, _))])
        | (BinaryOp::Equal, [Node::Literal(Datum::Integer(0, _)), Node::Count(query, _)])
        | (BinaryOp::Equal, [Node::Query(query), Node::Literal(Datum::Stored(..))]) => match *query
        {
            Query {
                source: Node::Extent(entity),
                condition,
                ..
            } if stateless => Global::NoInstance(entity, condition),
            query => Global::NoMember(Node::Query(Box::new(query))),
        },
        (op, operands) => Global::Holds(Node::Compare(op, Box::new(operands))),
    }
}
