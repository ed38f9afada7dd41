//! One rule or attribute of one instance, as an edit needs it.

use crate::data::{Arena, Input, Population};
use crate::machine::{Data, MAX_STEPS, Machine, Outcome, Value};
use crate::program::{Alphabet, Condition, Datum, Field, Form, Global, Logical, Program, TypeId};

/// How much of its caller's stack an evaluation may use.
pub(super) const BORROWED_STACK: usize = 512 << 10;

/// Evaluates on the calling thread. An error says why there is no result.
pub struct Evaluator<'a>(Machine<'a>);

impl<'a> Evaluator<'a> {
    pub(super) fn new(program: &'a Program, population: &'a dyn Population) -> Self {
        let data = Data::Partial(Box::new(Arena::new(program)), population);
        Self(Machine::new(program, data, BORROWED_STACK))
    }

    fn run<T>(&mut self, inner: impl FnOnce(&mut Machine<'a>) -> Outcome<T>) -> Result<T, String> {
        self.0.allow_steps(MAX_STEPS);
        inner(&mut self.0).map_err(|_| std::mem::take(&mut self.0.reason))
    }

    /// Whether an instance keeps a WHERE rule of its entity, or a value one of its type; `None`
    /// is UNKNOWN. Of a global rule, whether the rule finds no fault with the instance.
    pub fn keeps(&mut self, rule: usize, subject: &Input) -> Result<Option<bool>, String> {
        let program = self.0.program;
        let owner = program.types.iter().position(|ty| ty.rules.contains(&rule));
        let subject = self
            .0
            .store(subject, owner.map_or(TypeId::ANY, |at| TypeId(at as u32)));
        let truth = match &program.rules[rule].condition {
            Condition::Holds(condition) => {
                self.run(|machine| machine.with_self(subject, |machine| machine.test(condition)))
            }
            Condition::Global(body, parts) => self.run(|machine| {
                parts.iter().try_fold(Logical::True, |all, part| {
                    Ok(all.min(match part {
                        Global::NoInstance(entity, _) if !machine.is(&subject, *entity) => {
                            Logical::True
                        }
                        Global::NoInstance(_, condition) => (machine
                            .with_self(subject.clone(), |machine| machine.test(condition))?
                            != Logical::True)
                            .into(),
                        Global::NoMember(query) => {
                            let found = machine.after_body(*body, |machine| machine.eval(query))?;
                            machine
                                .members(&found)
                                .all(|member| {
                                    member
                                        .as_instance()
                                        .is_some_and(|member| Some(member) != subject.as_instance())
                                })
                                .into()
                        }
                        Global::Holds(condition) => {
                            machine.after_body(*body, |machine| machine.test(condition))?
                        }
                    }))
                })
            }),
            _ => return Err("only a WHERE rule can be evaluated alone".to_owned()),
        };
        truth.map(Logical::known)
    }

    /// An attribute of an instance: explicit, derived or inverse.
    pub fn attribute(&mut self, instance: usize, name: &str) -> Result<Input, String> {
        let Some(name) = self.0.program.symbols.find(&name.to_ascii_lowercase()) else {
            return Ok(Input::Missing);
        };
        let field = Field {
            name,
            expected: None,
            group: None,
        };
        self.run(|machine| {
            let value = machine.attribute(&Value::instance(instance as u32), &field)?;
            output(machine, &value)
        })
    }
}

fn output(machine: &mut Machine<'_>, value: &Value) -> Outcome<Input> {
    let program = machine.program;
    let plain = match *value {
        Value::Plain(Datum::Logical(truth, _)) => Input::Logical(truth.known()),
        Value::Plain(Datum::Integer(number, _)) => Input::Integer(number),
        Value::Plain(Datum::Real(number, _)) => Input::Real(number),
        Value::Plain(Datum::Item(item, _)) => Input::Item(machine.arena().text(item).to_owned()),
        Value::Plain(Datum::Instance(instance)) => Input::Instance(instance as usize),
        Value::Built(ref built) => {
            let entities = built
                .class
                .entities
                .iter()
                .map(|&entity| program[entity].name.clone())
                .collect();
            let values = built
                .class
                .columns
                .iter()
                .zip(&built.values)
                .map(|(column, value)| {
                    let name = program.spelling(program[column.attribute].name).to_owned();
                    Ok((name, machine.deeper(|machine| output(machine, value))?))
                });
            Input::Built(entities, values.collect::<Outcome<_>>()?)
        }
        _ if let Some(outline) = value.outline() => {
            let members = (0..outline.len)
                .map(|at| machine.deeper(|machine| output(machine, &machine.member(value, at))));
            Input::List(members.collect::<Outcome<_>>()?)
        }
        _ => match machine.text(value) {
            Some((Alphabet::Characters, text)) => Input::String(text.to_owned()),
            Some((Alphabet::Bits, bits)) => Input::Binary(bits.to_owned()),
            None => Input::Missing,
        },
    };
    let ty = &program[value.tag()];
    Ok(match ty.form {
        Form::Defined(_) | Form::Enumeration(_) => Input::Typed(ty.name.clone(), Box::new(plain)),
        _ => plain,
    })
}
