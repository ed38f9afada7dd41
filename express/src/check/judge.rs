//! Applies each kind of rule, and keeps the whole check within its limits.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::verdicts::{Unevaluated, Verdicts, Violation};
use crate::data::Arena;
use crate::machine::{MAX_STEPS, Machine, Outcome, Stop, Value};
use crate::program::{
    AttributeId, Condition, Form, Global, Kind, Logical, Node, Origin, Program, TypeId,
};

/// A rule is given up when it has run out of steps so many times.
const STRIKES: u8 = 2;

/// The steps that a whole check may take, beside those of ten rules, for each instance.
const STEPS_PER_INSTANCE: u64 = 100_000;

/// What the threads of a check share.
pub(super) struct Plan<'a> {
    wanted: &'a [bool],
    classes: Vec<ClassPlan>,
    /// The rules that are evaluated once.
    pub of_population: Vec<usize>,
    strikes: Vec<AtomicU8>,
    steps_taken: AtomicU64,
    step_limit: u64,
}

struct ClassPlan {
    /// Each with the entity that has it.
    rules: Vec<(usize, TypeId)>,
    /// The columns whose types have rules.
    constrained: Vec<(usize, AttributeId, TypeId)>,
}

impl<'a> Plan<'a> {
    pub fn new(program: &Program, arena: &Arena<'_>, wanted: &'a [bool]) -> Self {
        let classes = arena.classes.iter().map(|class| {
            let rules = class.entities.iter().flat_map(|&entity| {
                program[entity]
                    .rules
                    .iter()
                    .map(move |&rule| (rule, entity))
            });
            let mut rules: Vec<_> = rules
                .filter(|&(rule, _)| {
                    wanted[rule] && !matches!(program.rules[rule].condition, Condition::Unique(..))
                })
                .collect();
            rules.dedup();
            let attributes = class
                .entities
                .iter()
                .filter_map(|&entity| program.entity(entity))
                .flat_map(|entity| &entity.attributes);
            let constrained = attributes
                .map(|&id| &program[id])
                .filter(|attribute| program[attribute.ty].constrained);
            let constrained = constrained.filter_map(|attribute| {
                Some((
                    class.column(attribute.original)?,
                    attribute.original,
                    attribute.ty,
                ))
            });
            ClassPlan {
                rules,
                constrained: constrained.collect(),
            }
        });
        let is_of_population = |&rule: &usize| match &program.rules[rule].condition {
            Condition::Unique(..) => wanted[rule],
            Condition::Global(_, parts) => {
                wanted[rule]
                    && !parts
                        .iter()
                        .all(|part| matches!(part, Global::NoInstance(..)))
            }
            _ => false,
        };
        Self {
            wanted,
            classes: classes.collect(),
            of_population: (0..wanted.len()).filter(is_of_population).collect(),
            strikes: wanted.iter().map(|_| AtomicU8::new(0)).collect(),
            steps_taken: AtomicU64::new(0),
            step_limit: 10 * MAX_STEPS + STEPS_PER_INSTANCE * arena.count() as u64,
        }
    }
}

pub(super) struct Judge<'a> {
    plan: &'a Plan<'a>,
    machine: Machine<'a>,
    violations: Vec<Violation>,
    unevaluated: BTreeMap<usize, Unevaluated>,
}

impl<'a> Judge<'a> {
    pub fn new(plan: &'a Plan<'a>, machine: Machine<'a>) -> Self {
        Self {
            plan,
            machine,
            violations: Vec::new(),
            unevaluated: BTreeMap::new(),
        }
    }

    pub fn finish(self) -> Verdicts {
        Verdicts {
            violations: self.violations,
            unevaluated: self.unevaluated.into_values().collect(),
        }
    }

    /// Evaluates a rule within the limits. There is no result if it is listed as not evaluated.
    #[inline]
    fn attempt<T>(
        &mut self,
        rule: usize,
        instance: Option<u32>,
        inner: impl FnOnce(&mut Machine<'a>) -> Outcome<T>,
    ) -> Option<T> {
        let plan = self.plan;
        if plan.strikes[rule].load(Relaxed) >= STRIKES {
            return None;
        }
        if plan.steps_taken.load(Relaxed) > plan.step_limit {
            plan.strikes[rule].store(STRIKES, Relaxed);
            self.machine.reason = format!(
                "the rules together take more than {} steps",
                plan.step_limit
            );
            return self.give_up(rule, instance);
        }
        let share = if instance.is_some() {
            0
        } else {
            self.machine.arena().count() as u64 * 1000
        };
        self.machine.allow_steps(MAX_STEPS + share);
        let result = inner(&mut self.machine);
        let steps = self.machine.steps_taken();
        // Small amounts cannot add up to much, and counting them would slow the other threads.
        if steps > 1000 {
            plan.steps_taken.fetch_add(steps, Relaxed);
        }
        if matches!(result, Err(Stop::Limit)) && steps >= MAX_STEPS {
            plan.strikes[rule].fetch_add(1, Relaxed);
        }
        result.ok().or_else(|| self.give_up(rule, instance))
    }

    #[cold]
    fn give_up<T>(&mut self, rule: usize, instance: Option<u32>) -> Option<T> {
        let (instance, reason) = (
            instance.map(|instance| instance as usize),
            std::mem::take(&mut self.machine.reason),
        );
        self.unevaluated.entry(rule).or_insert(Unevaluated {
            rule,
            instance,
            reason,
        });
        None
    }

    #[inline]
    fn test(
        &mut self,
        rule: usize,
        instance: u32,
        this: Value,
        condition: &Node,
    ) -> Option<Logical> {
        self.attempt(rule, Some(instance), |machine| {
            machine.with_self(this, |machine| machine.test(condition))
        })
    }

    pub fn instance(&mut self, instance: u32) {
        let program = self.machine.program;
        let class = &self.plan.classes[self.machine.arena().class_number(instance)];
        let this = || Value::instance(instance);
        for &(rule, owner) in &class.rules {
            let broken = match &program.rules[rule].condition {
                Condition::Holds(condition) => self.test(rule, instance, this(), condition) == Some(Logical::False),
                Condition::Global(_, parts) => parts.iter().any(|part| {
                    matches!(part, Global::NoInstance(entity, condition)
                        if *entity == owner && self.test(rule, instance, this(), condition) == Some(Logical::True))
                }),
                Condition::Inverse(attribute) | Condition::Bounds(attribute) => {
                    self.cardinality(rule, instance, *attribute);
                    false
                }
                Condition::Unique(..) => false,
            };
            if broken {
                self.violations.push(Violation::of(rule, Some(instance)));
            }
        }
        for &(column, attribute, ty) in &class.constrained {
            self.value(
                instance,
                attribute,
                &self.machine.column(&this(), column),
                ty,
                &mut Vec::new(),
            );
        }
    }

    fn place(&self, attribute: AttributeId) -> (String, String) {
        let program = self.machine.program;
        let attribute = &program[program[attribute].original];
        (
            program[attribute.owner].name.clone(),
            program.spelling(attribute.name).to_owned(),
        )
    }

    fn cardinality(&mut self, rule: usize, instance: u32, id: AttributeId) {
        let (attribute, this) = (&self.machine.program[id], Value::instance(instance));
        let count = self.attempt(rule, Some(instance), |machine| {
            machine.with_self(this.clone(), |machine| match &attribute.source {
                Origin::Inverse(role) => {
                    let users = machine.inverse(&this, attribute.ty, *role)?;
                    match machine.program.aggregate(attribute.ty) {
                        Some(_) => misfit(machine, &users, attribute.ty),
                        None => Ok(users
                            .outline()
                            .map(|users| users.len)
                            .filter(|&count| count != 1)),
                    }
                }
                Origin::Explicit => {
                    let column = machine.arena().class(instance).column(attribute.original);
                    misfit(
                        machine,
                        &column.map_or(Value::NULL, |at| machine.column(&this, at)),
                        attribute.ty,
                    )
                }
                Origin::Derived(_, mistake) => machine.eval(mistake).and(Ok(None)),
            })
        });
        if let Some(count @ Some(_)) = count {
            let attribute = matches!(attribute.source, Origin::Explicit).then(|| self.place(id));
            self.violations.push(Violation {
                attribute,
                count,
                ..Violation::of(rule, Some(instance))
            });
        }
    }

    /// Applies the rules of a type, and of those that it is made of. `seen` has the types that this
    /// value has been judged by.
    fn value(
        &mut self,
        instance: u32,
        attribute: AttributeId,
        value: &Value,
        mut ty: TypeId,
        seen: &mut Vec<TypeId>,
    ) {
        let program = self.machine.program;
        while program[ty].constrained && !value.is_null() && !seen.contains(&ty) {
            seen.push(ty);
            for &rule in program[ty]
                .rules
                .iter()
                .filter(|&&rule| self.plan.wanted[rule])
            {
                if let Condition::Holds(condition) = &program.rules[rule].condition
                    && self.test(rule, instance, value.clone(), condition) == Some(Logical::False)
                {
                    let attribute = Some(self.place(attribute));
                    self.violations.push(Violation {
                        attribute,
                        ..Violation::of(rule, Some(instance))
                    });
                }
            }
            ty = match &program[ty].form {
                Form::Defined(beneath) => *beneath,
                Form::Aggregate(aggregate) => {
                    for at in 0..value.outline().map_or(0, |outline| outline.len) {
                        self.value(
                            instance,
                            attribute,
                            &self.machine.member(value, at),
                            aggregate.member,
                            &mut Vec::new(),
                        );
                    }
                    return;
                }
                // A value that two members admit need keep the rules of only one, so neither's apply.
                Form::Select(members) => {
                    let mut admitting = members
                        .iter()
                        .filter(|&&member| self.machine.is(value, member));
                    match (admitting.next(), admitting.next()) {
                        (Some(&only), None) if matches!(program.form(only), Form::Select(_)) => {
                            only
                        }
                        _ => value.tag(),
                    }
                }
                _ => return,
            };
        }
    }

    pub fn population(&mut self, rule: usize) {
        match &self.machine.program.rules[rule].condition {
            Condition::Unique(entity, key) => self.unique(rule, *entity, key),
            Condition::Global(body, parts) => {
                let found = self.attempt(rule, None, |machine| {
                    machine.after_body(*body, |machine| offenders(machine, parts))
                });
                self.violations.extend(
                    found
                        .into_iter()
                        .flatten()
                        .map(|instance| Violation::of(rule, instance)),
                );
            }
            _ => {}
        }
    }

    /// An instance that lacks one of the values is like no other.
    fn unique(&mut self, rule: usize, entity: TypeId, key: &[Node]) {
        let extent = self.machine.extent(entity);
        let instances: Vec<_> = self
            .machine
            .members(&extent)
            .filter_map(|member| member.as_instance())
            .collect();
        let mut seen = FxHashMap::<u64, Vec<(u32, Value)>>::default();
        for instance in instances {
            let earlier = self.attempt(rule, Some(instance), |machine| {
                let values: Vec<_> = machine.with_self(Value::instance(instance), |machine| {
                    key.iter().map(|node| machine.eval(node)).collect()
                })?;
                if values.iter().any(Value::is_null) {
                    return Ok(None);
                }
                let print = values.iter().fold(0, |print, value| {
                    FxBuildHasher.hash_one((print, machine.fingerprint(value)))
                });
                let (alike, values) = (
                    seen.entry(print).or_default(),
                    Value::aggregate(Kind::List, values),
                );
                for (earlier, theirs) in alike.iter() {
                    if machine.same(theirs, &values)? == Logical::True {
                        return Ok(Some(*earlier as usize));
                    }
                }
                alike.push((instance, values));
                Ok(None)
            });
            if let Some(other @ Some(_)) = earlier {
                self.violations.push(Violation {
                    other,
                    ..Violation::of(rule, Some(instance))
                });
            }
        }
    }
}

/// Who breaks the parts of a global rule; `None` where that is no instance.
fn offenders(machine: &mut Machine<'_>, parts: &[Global]) -> Outcome<Vec<Option<u32>>> {
    let mut found = Vec::new();
    for part in parts {
        match part {
            Global::NoInstance(..) => {}
            Global::NoMember(query) => {
                let selected = machine.eval(query)?;
                found.extend(
                    machine
                        .members(&selected)
                        .filter(|member| !member.is_null())
                        .map(|member| member.as_instance()),
                );
            }
            Global::Holds(condition) => {
                found.extend((machine.test(condition)? == Logical::False).then_some(None))
            }
        }
    }
    Ok(found)
}

/// The size of a value, or of one within it, that is outside the bounds or width of its type.
fn misfit(machine: &mut Machine<'_>, value: &Value, ty: TypeId) -> Outcome<Option<usize>> {
    let program = machine.program;
    let outside = |size: usize, [least, most]: [Option<i64>; 2]| {
        (least.is_some_and(|least| (size as i64) < least)
            || most.is_some_and(|most| size as i64 > most))
        .then_some(size)
    };
    match (program.form(ty), value.outline()) {
        (Form::Sized(_, width, fixed), _) => {
            let width = machine.bound(width)?;
            Ok(machine.text(value).and_then(|(_, text)| {
                outside(text.chars().count(), [width.filter(|_| *fixed), width])
            }))
        }
        (Form::Aggregate(aggregate), Some(outline)) => {
            let bounds = match (aggregate.kind, machine.declared_bounds(aggregate)?) {
                (Kind::Array, [first, last]) => {
                    [first
                        .zip(last)
                        .map(|(first, last)| last.saturating_sub(first).saturating_add(1));
                        2]
                }
                (_, bounds) => bounds,
            };
            let mut found = outside(outline.len, bounds);
            for at in (0..outline.len).filter(|_| program[aggregate.member].computed) {
                found = found.or(misfit(
                    machine,
                    &machine.member(value, at),
                    aggregate.member,
                )?);
            }
            Ok(found)
        }
        _ => Ok(None),
    }
}
