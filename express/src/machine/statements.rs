//! Calls and statements, ISO 10303-11 clauses 9.5 and 13.

use super::conversion::Bounds;
use super::state::{Machine, Outcome, Stop};
use super::value::Value;
use crate::ast::BinaryOp as Op;
use crate::program::{Logical, Node, Place, Repeat, RoutineId, Slot, Statement, Step, TypeId};

/// Where to go after a statement.
enum Flow {
    Next,
    Skip,
    Escape,
    Return(Value),
}

impl Machine<'_> {
    /// Where they start on the stack.
    fn push_arguments(&mut self, arguments: &[Node]) -> Outcome<usize> {
        let base = self.stack.len();
        for argument in arguments {
            let value = match self.probes.active {
                true => self.eval_probing(argument),
                false => self.eval(argument),
            };
            match value {
                Ok(value) => self.stack.push(value),
                Err(stop) => {
                    self.stack.truncate(base);
                    return Err(stop);
                }
            }
        }
        Ok(base)
    }

    pub(super) fn call(&mut self, id: RoutineId, arguments: &[Node]) -> Outcome {
        let base = self.push_arguments(arguments)?;
        let routine = &self.program[id];
        let run = |machine: &mut Self| {
            machine.run(id, base, |machine, value| {
                machine.convert(value, routine.result, Bounds::InFrame)
            })
        };
        let result = match routine.site {
            Some(site) if routine.has_visited => {
                self.remembered_while_unvisited(site, base..self.stack.len() - 1, run)
            }
            Some(site) => self.remembered(site, base..self.stack.len(), run),
            None => run(self),
        };
        self.stack.truncate(base);
        if matches!(result, Err(Stop::Fault)) && !self.reason.ends_with(')') {
            self.reason = format!("{}, in {}", self.reason, routine.title);
        }
        result
    }

    /// Runs the body of a global rule, and then more code in its frame.
    pub fn after_body<T>(
        &mut self,
        id: RoutineId,
        then: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.run(id, self.stack.len(), |machine, _| then(machine))
    }

    /// Runs a routine whose arguments are on the stack, and hands on its result while the frame lasts.
    #[inline]
    fn run<T>(
        &mut self,
        id: RoutineId,
        base: usize,
        finish: impl FnOnce(&mut Self, Value) -> Outcome<T>,
    ) -> Outcome<T> {
        let routine = &self.program[id];
        self.stack.resize_with(base + routine.slots, || Value::NULL);
        let earlier = routine.encloses.then(|| self.frames.insert(id.0, base));
        let result = self.in_frame(base, |machine| {
            for (at, &ty) in (base..).zip(&routine.parameters) {
                if machine.stack[at].outline().is_some() {
                    let argument = std::mem::replace(&mut machine.stack[at], Value::NULL);
                    machine.stack[at] = machine.convert(argument, ty, Bounds::InFrame)?;
                }
            }
            let value = match machine.block(&routine.body)? {
                Flow::Return(value) => value,
                _ => Value::NULL,
            };
            finish(machine, value)
        });
        if let Some(Some(earlier)) = earlier {
            self.frames.insert(id.0, earlier);
        }
        result
    }

    fn block(&mut self, statements: &[Statement]) -> Outcome<Flow> {
        for statement in statements {
            let flow = match statement {
                Statement::Assign(place, value) => {
                    let value = self.eval(value)?;
                    self.assign(place, value)?;
                    continue;
                }
                Statement::If(condition, then, otherwise) => match self.test(condition)? {
                    Logical::True => self.block(then)?,
                    _ if otherwise.is_empty() => continue,
                    _ => self.block(otherwise)?,
                },
                Statement::Case(selector, actions, otherwise) => {
                    let action = self.choose(selector, actions)?;
                    self.block(action.unwrap_or(otherwise))?
                }
                Statement::Repeat(repeat) => self.repeat(repeat)?,
                Statement::Alias(value, place, body) => self.alias(value, place.as_ref(), body)?,
                Statement::Call(id, arguments, results) => {
                    self.procedure(*id, arguments, results)?
                }
                Statement::Return(value) => Flow::Return(self.eval(value)?),
                Statement::Escape => Flow::Escape,
                Statement::Skip => Flow::Skip,
            };
            if !matches!(flow, Flow::Next) {
                return Ok(flow);
            }
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn choose<'s>(
        &mut self,
        selector: &Node,
        actions: &'s [(Vec<Node>, Vec<Statement>)],
    ) -> Outcome<Option<&'s [Statement]>> {
        let selector = self.eval(selector)?;
        for (labels, action) in actions {
            for label in labels {
                let label = self.eval(label)?;
                if self.compare(Op::Equal, &selector, &label)? == Logical::True {
                    return Ok(Some(action));
                }
            }
        }
        Ok(None)
    }

    #[inline(never)]
    fn alias(&mut self, value: &Node, place: Option<&Place>, body: &[Statement]) -> Outcome<Flow> {
        let value = self.eval(value)?;
        self.stack.push(value);
        let flow = self.block(body)?;
        if let (Some(value), Some(place)) = (self.stack.pop(), place) {
            self.assign(place, value)?;
        }
        Ok(flow)
    }

    #[inline(never)]
    fn procedure(
        &mut self,
        id: RoutineId,
        arguments: &[Node],
        results: &[(Slot, Place)],
    ) -> Outcome<Flow> {
        let base = self.push_arguments(arguments)?;
        let values: Vec<_> = self.run(id, base, |machine, _| {
            Ok(results
                .iter()
                .map(|(slot, _)| machine.stack[base + slot].clone())
                .collect())
        })?;
        for ((_, place), value) in results.iter().zip(values) {
            self.assign(place, value)?;
        }
        Ok(Flow::Next)
    }

    #[inline(never)]
    fn repeat(&mut self, repeat: &Repeat) -> Outcome<Flow> {
        let Some([from, to, by]) = &repeat.increment else {
            return self.turns(repeat, std::iter::repeat(None));
        };
        let (from, to, by) = (self.eval(from)?, self.eval(to)?, self.eval(by)?);
        let (Some(first), Some(last), Some(step)) = (from.as_real(), to.as_real(), by.as_real())
        else {
            return Ok(Flow::Next);
        };
        if step == 0.0 {
            return self.stop(Stop::Fault, format_args!("it repeats BY 0"));
        }
        let whole = first.fract() == 0.0 && step.fract() == 0.0;
        let values = (0..).map(|turn: i64| first + turn as f64 * step);
        let values = values.take_while(|&value| {
            if step > 0.0 {
                value <= last
            } else {
                value >= last
            }
        });
        self.stack.push(Value::NULL);
        let flow = self.turns(
            repeat,
            values.map(|value| {
                Some(if whole {
                    Value::integer(value as i64)
                } else {
                    Value::real(value)
                })
            }),
        );
        self.stack.pop();
        flow
    }

    /// Each turn may have a value for the variable on top of the stack.
    fn turns(
        &mut self,
        repeat: &Repeat,
        turns: impl Iterator<Item = Option<Value>>,
    ) -> Outcome<Flow> {
        for value in turns {
            self.spend(1)?;
            if let (Some(value), Some(variable)) = (value, self.stack.last_mut()) {
                *variable = value;
            }
            if let Some(condition) = &repeat.while_
                && self.test(condition)? != Logical::True
            {
                break;
            }
            match self.block(&repeat.body)? {
                Flow::Next | Flow::Skip => {}
                Flow::Escape => break,
                returned => return Ok(returned),
            }
            if let Some(condition) = &repeat.until
                && self.test(condition)? == Logical::True
            {
                break;
            }
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn assign(&mut self, place: &Place, value: Value) -> Outcome<()> {
        if place.outer.is_none() && place.path.is_empty() {
            let at = self.base + place.slot;
            self.stack[at] = self.convert(value, place.ty, Bounds::InFrame)?;
            return Ok(());
        }
        self.assign_part(place, value)
    }

    #[inline(never)]
    fn assign_part(&mut self, place: &Place, value: Value) -> Outcome<()> {
        let at = place.outer.map_or(Some(self.base + place.slot), |routine| {
            self.outer(routine, place.slot)
        });
        let Some(at) = at else { return Ok(()) };
        let mut indices = Vec::new();
        for step in &place.path {
            if let Step::Index(index) = step {
                indices.push(self.eval(index)?.as_integer());
            }
        }
        let whole = std::mem::replace(&mut self.stack[at], Value::NULL);
        if matches!(whole, Value::Probe(_)) || matches!(value, Value::Probe(_)) {
            return Err(Stop::Depends);
        }
        let bounds = if place.outer.is_none() {
            Bounds::InFrame
        } else {
            Bounds::FixedOnly
        };
        self.stack[at] = self.changed(whole, (place.ty, bounds), &place.path, &indices, value)?;
        Ok(())
    }

    /// A value of a type, with one part replaced.
    fn changed(
        &mut self,
        whole: Value,
        (ty, bounds): (TypeId, Bounds),
        path: &[Step],
        indices: &[Option<i64>],
        part: Value,
    ) -> Outcome {
        match path {
            [] => self.convert(part, ty, bounds),
            [Step::Attribute(field), rest @ ..] => {
                self.change_attribute(whole, ty, field, |machine, old, ty| {
                    machine.changed(old, (ty, Bounds::FixedOnly), rest, indices, part)
                })
            }
            [Step::Index(_), rest @ ..] => {
                let whole = if whole.is_null() {
                    self.blank_aggregate(ty, bounds)?
                } else {
                    whole
                };
                let member = self
                    .program
                    .aggregate(ty)
                    .map_or(TypeId::ANY, |aggregate| aggregate.member);
                self.change_member(whole, indices[0], |machine, old| {
                    machine.changed(old, (member, bounds), rest, &indices[1..], part)
                })
            }
        }
    }
}
