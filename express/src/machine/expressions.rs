//! Expressions, ISO 10303-11 clause 12.

use super::state::{Machine, Outcome, Stop};
use super::value::Value;
use crate::ast::{BinaryOp as Op, UnaryOp};
use crate::program::{Datum, Kind, Logical, Node, Query, RoutineId, Slot};

impl Machine<'_> {
    /// The commonest nodes need no call.
    #[inline(always)]
    pub fn eval(&mut self, node: &Node) -> Outcome {
        match node {
            Node::Literal(datum) => Ok(Value::Plain(*datum)),
            Node::Variable(slot) => match &self.stack[self.base + slot] {
                Value::Plain(datum) => Ok(Value::Plain(*datum)),
                Value::Probe(_) => Err(Stop::Depends),
                value => Ok(value.clone()),
            },
            _ => self.eval_compound(node),
        }
    }

    fn eval_compound(&mut self, node: &Node) -> Outcome {
        match node {
            Node::Literal(_) | Node::Variable(_) => self.eval(node),
            Node::LastUse(slot) => concrete(std::mem::replace(
                &mut self.stack[self.base + slot],
                Value::NULL,
            )),
            Node::Outer(routine, slot) => concrete(
                self.outer(*routine, *slot)
                    .map_or(Value::NULL, |at| self.stack[at].clone()),
            ),
            Node::Extent(entity) => Ok(self.extent(*entity)),
            Node::Attribute(holder, field) => {
                let holder = self.eval(holder)?;
                self.attribute(&holder, field)
            }
            Node::Group(whole, entity) => {
                let whole = self.eval(whole)?;
                Ok(if self.is(&whole, *entity) {
                    whole
                } else {
                    Value::NULL
                })
            }
            Node::Partial(whole, entity) => self.partial(whole, *entity),
            Node::Index(operands) => self.index(operands),
            Node::Substring(operands) => self.substring(operands),
            Node::Unary(UnaryOp::Not, _)
            | Node::And(_)
            | Node::Or(_)
            | Node::Compare(..)
            | Node::Interval(..)
            | Node::Is(..) => self.test(node).map(Value::logical),
            Node::Unary(sign, operand) => self.signed(*sign, operand),
            Node::Chain(first, rest) => self.chain(first, rest),
            Node::Aggregate(elements) => self.initializer(elements),
            Node::Query(query) => self.query(query),
            Node::Count(query, most) => self.count(query, *most),
            Node::CountTypes(value, types) => {
                let value = self.eval(value)?;
                Ok(Value::count(
                    types.iter().filter(|&&ty| self.is(&value, ty)).count(),
                ))
            }
            Node::UsedIn(used, role) => {
                let used = self.eval(used)?;
                self.users(&used, *role, Kind::Bag)
            }
            Node::Builtin(builtin, arguments) => self.builtin(*builtin, arguments),
            Node::Call(routine, arguments) => self.call(*routine, arguments),
            Node::Construct(entity, arguments) => self.construct(*entity, arguments),
            Node::Constant(site, inner) => {
                self.remembered(*site, 0..0, |machine| machine.eval_compound(inner))
            }
            Node::Fault(mistake) => self.stop(Stop::Fault, format_args!("{mistake}")),
        }
    }

    pub(super) fn outer(&self, routine: RoutineId, slot: Slot) -> Option<usize> {
        Some(self.frames.get(&routine.0)? + slot).filter(|&at| at < self.stack.len())
    }

    /// Evaluates a condition. No value counts as UNKNOWN.
    pub fn test(&mut self, node: &Node) -> Outcome<Logical> {
        match node {
            Node::Is(value, ty) => {
                let value = self.eval(value)?;
                Ok(self.is(&value, *ty).into())
            }
            Node::Unary(UnaryOp::Not, operand) => Ok(!self.test(operand)?),
            Node::And(operands) => self.junction(operands, Logical::False),
            Node::Or(operands) => self.junction(operands, Logical::True),
            Node::Compare(op, operands) if self.probes.active => {
                self.compare_probing(*op, operands)
            }
            Node::Compare(op, operands) => {
                let (left, right) = (self.eval(&operands[0])?, self.eval(&operands[1])?);
                self.compare(*op, &left, &right)
            }
            Node::Interval(operands, ops) => self.interval(operands, *ops),
            _ => {
                let value = self.eval(node)?;
                self.truth(&value)
            }
        }
    }

    pub(super) fn truth(&mut self, value: &Value) -> Outcome<Logical> {
        match *value {
            Value::Plain(Datum::Logical(truth, _)) => Ok(truth),
            Value::Plain(Datum::Null) => Ok(Logical::Unknown),
            _ => self.stop(
                Stop::Fault,
                format_args!("it takes {} for a condition", value.description()),
            ),
        }
    }

    /// AND or OR. The decisive value settles it, even where another operand could not be evaluated.
    fn junction(&mut self, operands: &[Node], decisive: Logical) -> Outcome<Logical> {
        let (mut result, mut reason) = (Ok(!decisive), None);
        for operand in operands {
            match self.test(operand) {
                Ok(truth) if truth == decisive => return Ok(decisive),
                Ok(Logical::Unknown) => result = result.and(Ok(Logical::Unknown)),
                Ok(_) => {}
                Err(Stop::Limit) => return Err(Stop::Limit),
                Err(stop) => {
                    reason = Some(std::mem::take(&mut self.reason));
                    result = Err(stop);
                }
            }
        }
        if let Some(reason) = reason {
            self.reason = reason;
        }
        result
    }

    fn interval(&mut self, [low, item, high]: &[Node; 3], ops: [Op; 2]) -> Outcome<Logical> {
        let (low, item, high) = (self.eval(low)?, self.eval(item)?, self.eval(high)?);
        if low.is_null() || high.is_null() {
            return Ok(Logical::Unknown);
        }
        Ok(self
            .compare(ops[0], &low, &item)?
            .min(self.compare(ops[1], &item, &high)?))
    }

    fn chain(&mut self, first: &Node, rest: &[(Op, Node)]) -> Outcome {
        if let ([(Op::Times, second)], true) = (rest, self.probes.active) {
            return self.multiply_probing(first, second);
        }
        let mut value = self.eval(first)?;
        for (op, operand) in rest {
            let operand = self.eval(operand)?;
            value = self.operate(*op, value, operand)?;
        }
        Ok(value)
    }

    fn initializer(&mut self, elements: &[(Node, Option<Node>)]) -> Outcome {
        let mut values = Vec::with_capacity(elements.len());
        for (element, times) in elements {
            let value = self.eval(element)?;
            self.nest(&value)?;
            let times = match times {
                None => 1,
                Some(times) => match self.eval(times)?.as_integer().map(usize::try_from) {
                    Some(Ok(times)) => times,
                    _ => return Ok(Value::NULL),
                },
            };
            self.grow(times, values.len().saturating_add(times))?;
            values.extend(std::iter::repeat_n(value, times));
        }
        Ok(Value::aggregate(Kind::Open, values))
    }

    /// Whether a query's condition is TRUE of a value.
    #[inline]
    pub(super) fn selects(&mut self, query: &Query, value: Value) -> Outcome<bool> {
        self.spend(1)?;
        if value.is_null() {
            return Ok(false);
        }
        self.stack.push(value);
        let truth = self.test(&query.condition);
        self.stack.pop();
        Ok(truth? == Logical::True)
    }

    /// At least those members of a query's source that it selects.
    fn candidates(&mut self, query: &Query) -> Outcome {
        match query.source {
            Node::Extent(entity) => self.narrowed_extent(entity, query),
            _ => self.eval(&query.source),
        }
    }

    fn query(&mut self, query: &Query) -> Outcome {
        let source = self.candidates(query)?;
        let Some(outline) = source.outline() else {
            return self.misapplied("QUERY", &source);
        };
        // Where it selects all, the source is the result.
        let mut selected: Option<Vec<Value>> = None;
        for at in 0..outline.len {
            let selects = self.selects(query, self.member(&source, at))?;
            match &mut selected {
                None if selects => continue,
                None => selected = Some((0..at).map(|at| self.member(&source, at)).collect()),
                Some(selected) if selects => selected.push(self.member(&source, at)),
                Some(_) => {}
            }
            if let (Some(selected), Kind::Array, false) = (&mut selected, outline.kind, selects) {
                selected.push(Value::NULL);
            }
        }
        match selected.map(|selected| Value::aggregate(outline.kind, selected)) {
            Some(array) if outline.kind == Kind::Array => {
                self.with_bounds(array, self.bounds(&source))
            }
            selected => Ok(selected.unwrap_or(source)),
        }
    }

    /// Of an ARRAY it counts the selected members too, which is what schemas mean by it.
    fn count(&mut self, query: &Query, most: usize) -> Outcome {
        let source = self.candidates(query)?;
        let Some(outline) = source.outline() else {
            return self.misapplied("QUERY", &source);
        };
        let mut count = 0;
        for at in 0..outline.len {
            count += usize::from(self.selects(query, self.member(&source, at))?);
            if count == most {
                break;
            }
        }
        Ok(Value::count(count))
    }
}

fn concrete(value: Value) -> Outcome {
    match value {
        Value::Probe(_) => Err(Stop::Depends),
        _ => Ok(value),
    }
}
