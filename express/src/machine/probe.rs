//! Makes a query over all instances of an entity cheap when it selects only those that are related
//! to something, as in `QUERY(y <* approval_date_time | x :=: y.dated_approval)`.
//!
//! The condition is evaluated once, with a probe for the variable. The probe stands for any
//! instance but some exceptions, which are noted on the way. Here `x :=: probe.dated_approval` is
//! FALSE, and the exceptions are the instances whose `dated_approval` is `x` or is missing; an
//! index finds them. A probe can be passed to a function. Any other use of it stops with
//! [`Stop::Depends`], which AND and OR may absorb. If the condition comes out as not TRUE, only
//! the exceptions need be tried. Otherwise all instances are.

use std::rc::Rc;

use super::aggregates::{intersection_kind, len};
use super::memo::distinct_since;
use super::paths::Index;
use super::state::{Machine, Outcome, Stop};
use super::value::Value;
use crate::ast::BinaryOp as Op;
use crate::program::{Datum, Kind, Logical, Node, Query, TypeId};

/// So few instances are quicker tried than probed.
const FEW: usize = 4;

/// A query is no longer probed when that has failed so many times in a row.
const PATIENCE: u8 = 8;

impl Machine<'_> {
    /// At least the instances of an entity that a query selects.
    pub(super) fn narrowed_extent(&mut self, entity: TypeId, query: &Query) -> Outcome {
        let extent = self.extent(entity);
        if len(&extent) <= FEW
            || self.probes.active
            || self.sought.is_some()
            || self.probes.failures.get(&query.site) == Some(&PATIENCE)
        {
            return Ok(extent);
        }
        let probe = Value::Probe(self.probes.root(entity));
        self.probes.active = true;
        let selects = self.selects(query, probe);
        self.probes.active = false;
        let exceptions = distinct_since(&mut self.probes.exceptions, 0);
        self.probes.exceptions.clear();
        let failures = self.probes.failures.entry(query.site).or_default();
        if selects != Ok(false) {
            *failures += 1;
            return Ok(extent);
        }
        *failures = 0;
        Ok(Value::aggregate(
            Kind::Set,
            exceptions
                .iter()
                .flat_map(|all| all.iter().copied().map(Value::instance))
                .collect(),
        ))
    }

    /// As `eval`, but the result may be a probe.
    pub(super) fn eval_probing(&mut self, node: &Node) -> Outcome {
        match node {
            Node::Variable(slot) => Ok(self.stack[self.base + slot].clone()),
            Node::Attribute(holder, field) => match self.eval_probing(holder)? {
                Value::Probe(path) => self
                    .probes
                    .step(path, *field)
                    .map(Value::Probe)
                    .ok_or(Stop::Depends),
                holder => self.attribute(&holder, field),
            },
            _ => self.eval(node),
        }
    }

    pub(super) fn compare_probing(
        &mut self,
        op: Op,
        [left, right]: &[Node; 2],
    ) -> Outcome<Logical> {
        let (left, right) = (self.eval_probing(left)?, self.eval_probing(right)?);
        let (path, other, is_right) = match (&left, &right) {
            (Value::Probe(_), Value::Probe(_)) => return Err(Stop::Depends),
            (&Value::Probe(path), other) => (path, other, false),
            (other, &Value::Probe(path)) => (path, other, true),
            _ => return self.compare(op, &left, &right),
        };
        if other.is_null() {
            return Ok(Logical::Unknown);
        }
        let index = self.index_of(path)?;
        let single = other.outline().is_none();
        // Equal values have equal fingerprints, but equal instances need not be the same.
        let simple = single && self.class(other).is_none();
        match (op, index.kind) {
            (Op::Same | Op::NotSame, None) if single => self.except(&index, other)?,
            (Op::Equal | Op::NotEqual, None) if simple => self.except(&index, other)?,
            (Op::In, Some(_)) if is_right && single => self.except(&index, other)?,
            (Op::In, None) if !is_right && !single => self.except_members(&index, other)?,
            _ => return Err(Stop::Depends),
        }
        self.probes.exceptions.extend(&index.irregular);
        self.spend(index.irregular.len())?;
        Ok(matches!(op, Op::NotSame | Op::NotEqual).into())
    }

    pub(super) fn multiply_probing(&mut self, left: &Node, right: &Node) -> Outcome {
        let (path, other) = match (self.eval_probing(left)?, self.eval_probing(right)?) {
            (Value::Probe(path), other) | (other, Value::Probe(path)) => (path, other),
            (left, right) => return self.operate(Op::Times, left, right),
        };
        let index = self.index_of(path)?;
        let (Some(kind), Some(outline)) = (index.kind, other.outline()) else {
            return Err(Stop::Depends);
        };
        self.except_members(&index, &other)?;
        self.probes.exceptions.extend(&index.irregular);
        self.spend(index.irregular.len())?;
        Ok(Value::Plain(Datum::empty(intersection_kind(
            kind,
            outline.kind,
        ))))
    }

    fn except_members(&mut self, index: &Index, aggregate: &Value) -> Outcome<()> {
        (0..len(aggregate)).try_for_each(|at| self.except(index, &self.member(aggregate, at)))
    }

    fn except(&mut self, index: &Index, value: &Value) -> Outcome<()> {
        if value.is_null() || value.outline().is_some() {
            return Err(Stop::Depends);
        }
        let wanted = self.fingerprint(value);
        let from = &index.entries[index.entries.partition_point(|&(print, _)| print < wanted)..];
        let before = self.probes.exceptions.len();
        self.probes.exceptions.extend(
            from.iter()
                .take_while(|&&(print, _)| print == wanted)
                .map(|&(_, instance)| instance),
        );
        self.spend(1 + self.probes.exceptions.len() - before)
    }

    fn index_of(&mut self, number: u32) -> Outcome<Rc<Index>> {
        let (path, known) = &self.probes.paths[number as usize];
        if let Some(index) = known {
            return Ok(Rc::clone(index));
        }
        let (path, mut index) = (path.clone(), Index::default());
        let extent = self.extent(path.entity);
        self.spend(len(&extent))?;
        for at in 0..len(&extent) {
            let start = self.member(&extent, at);
            let Some(instance) = start.as_instance() else {
                continue;
            };
            let end = path
                .fields
                .iter()
                .try_fold(start, |holder, field| self.attribute(&holder, field))?;
            let kind = end.outline().map(|outline| outline.kind);
            let values: Vec<_> = if kind.is_some() {
                self.members(&end).collect()
            } else {
                vec![end]
            };
            self.spend(values.len())?;
            if index.irregular.len() == at {
                index.kind = kind;
            }
            if kind != index.kind
                || values
                    .iter()
                    .any(|value| value.is_null() || matches!(value, Value::Built(_)))
            {
                index.irregular.push(instance);
            } else {
                index.entries.extend(
                    values
                        .iter()
                        .map(|value| (self.fingerprint(value), instance)),
                );
            }
        }
        index.entries.sort_unstable();
        Ok(Rc::clone(
            self.probes.paths[number as usize].1.insert(Rc::new(index)),
        ))
    }
}
