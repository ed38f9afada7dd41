//! Writing as goals: "this path shall lead to these values", "this path shall exist".
//!
//! A goal is passed along its path. "`product <- category.products[i] category.name = "part"` shall
//! exist" becomes, on the category that is found or made, "`category.name = "part"` shall exist".

use std::rc::Rc;

use super::walk::{At, Walker};
use crate::part21::{Slot, Value};
use crate::registry::{AttrId, Dictionary, EntityId, Op, Ops, split_head};
use crate::schema::{Literal, TypeRef};
use crate::store::Key;

#[derive(Clone)]
pub(super) struct Goal {
    pub ops: Ops,
    pub want: Want,
    /// An attribute that the edit leaves alone is not written, but a helper that is swapped in must suit it.
    pub changed: bool,
}

#[derive(Clone)]
pub(super) enum Want {
    /// The path ends at `new` in the place of `old`. Anything else that it ends at stays.
    Values {
        new: Rc<[Value]>,
        old: Rc<[Value]>,
    },
    Exists,
    /// As `Exists`, where that takes no change to another object.
    ExistsIfOwn,
    Absent,
}

impl Goal {
    pub fn exists(ops: Ops) -> Self {
        Goal {
            ops,
            want: Want::Exists,
            changed: true,
        }
    }

    /// The same goal from further along its path.
    pub fn at(&self, ops: Ops) -> Self {
        Goal {
            ops,
            ..self.clone()
        }
    }

    /// Whether it needs anything to be there.
    pub fn is_positive(&self) -> bool {
        match &self.want {
            Want::Values { new, .. } => !new.is_empty(),
            Want::Exists | Want::ExistsIfOwn => true,
            Want::Absent => false,
        }
    }

    pub fn is_met(&self, walker: Walker<'_>, slot: Slot) -> bool {
        match &self.want {
            Want::Exists | Want::ExistsIfOwn => walker.holds(At::Instance(slot), self.ops),
            Want::Absent => !walker.holds(At::Instance(slot), self.ops),
            Want::Values { new, .. } => {
                let ends = walker.ends(slot, self.ops);
                ends.iter()
                    .filter(|value| !is_blank(value))
                    .eq(new.iter().filter(|value| !is_blank(value)))
            }
        }
    }

    /// A value that an instance which meets the goal holds in one of its own attributes.
    pub fn key(&self) -> Option<(AttrId, Key)> {
        let [Op::Forward(attribute, _), rest @ ..] = split_head(self.ops).1 else {
            return None;
        };
        if rest.iter().any(Op::moves) {
            return None;
        }
        let key = match (&self.want, literal_of(rest)) {
            (Want::Values { new, .. }, _) => Key::of(new.first()?),
            (Want::Exists | Want::ExistsIfOwn, Some(Literal::String(text))) => {
                Key::of(&Value::String(text.to_owned()))
            }
            _ => None,
        };
        Some((*attribute, key?))
    }

    /// Adds the entities that the instance must be, and the goals that start with a move from it.
    pub fn open(
        &self,
        walker: Walker<'_>,
        slot: Option<Slot>,
        entities: &mut Vec<EntityId>,
        moves: &mut Vec<Goal>,
    ) {
        let (head, rest) = split_head(self.ops);
        let passes = |ops| slot.is_some_and(|slot| walker.holds(At::Instance(slot), ops));
        let is_positive = self.is_positive();
        if !is_positive && slot.is_some() && !passes(head) {
            return;
        }
        for filter in head.iter().filter(|_| is_positive) {
            match *filter {
                Op::Is(entity) | Op::Expect(entity) => entities.push(entity),
                Op::Any(paths) => {
                    let want = if matches!(self.want, Want::ExistsIfOwn) {
                        Want::ExistsIfOwn
                    } else {
                        Want::Exists
                    };
                    if let Some(&ops) = paths.iter().find(|path| passes(path)).or(paths.first()) {
                        Goal {
                            ops,
                            want,
                            changed: self.changed,
                        }
                        .open(walker, slot, entities, moves);
                    }
                }
                _ => {}
            }
        }
        match rest.first() {
            Some(Op::Each(branches)) => {
                for (branch, &ops) in branches.iter().enumerate() {
                    let one = |values: &[Value]| values.get(branch).cloned().into_iter().collect();
                    let want = match &self.want {
                        Want::Values { new, old } => Want::Values {
                            new: one(new),
                            old: one(old),
                        },
                        want => want.clone(),
                    };
                    Goal {
                        ops,
                        want,
                        changed: self.changed,
                    }
                    .open(walker, slot, entities, moves);
                }
            }
            Some(step) => {
                if let (Op::Forward(attribute, _), true) = (*step, is_positive) {
                    entities.push(walker.store.dictionary[attribute].owner);
                }
                moves.push(self.at(rest));
            }
            None => {}
        }
    }
}

pub(super) fn is_blank(value: &Value) -> bool {
    matches!(value, Value::String(text) if text.is_empty())
}

/// Whether a path goes through all members of an aggregate.
pub(super) fn fans_out(ops: Ops) -> bool {
    ops.iter().any(|op| {
        matches!(op, Op::Each(_)) || matches!(op, Op::Forward(_, index) if index.takes_all())
    })
}

/// The first of what `pick` finds among the last filters of a path, in their first alternative too.
fn first_filter<T>(filters: Ops, pick: fn(&Op) -> Option<T>) -> Option<T> {
    filters.iter().find_map(|filter| match filter {
        Op::Any([first, ..]) if !first.iter().any(Op::moves) => first_filter(first, pick),
        filter => pick(filter),
    })
}

pub(super) fn literal_of(filters: Ops) -> Option<Literal> {
    first_filter(filters, |filter| {
        if let Op::Equals(literal) = filter {
            Some(*literal)
        } else {
            None
        }
    })
}

/// A plain value as an attribute of this type holds it at the end of these filters.
pub(super) fn fit(value: Value, ty: TypeRef, filters: Ops, mim: &Dictionary) -> Value {
    let typed = first_filter(filters, |filter| {
        if let Op::Typed(name) = filter {
            Some(*name)
        } else {
            None
        }
    });
    let select = match ty.underlying() {
        TypeRef::Named(def) if matches!(def.kind, crate::schema::TypeKind::Select(_)) => {
            mim.named(def.name)
        }
        _ => None,
    };
    if let (Some(select), false) = (select, matches!(value, Value::Ref(_))) {
        // Where the path does not say, the first member that can hold the value does.
        let suits = |def: &&'static crate::schema::TypeDef| {
            matches!(
                (&value, TypeRef::Named(def).underlying()),
                (Value::String(_), TypeRef::String)
                    | (Value::Integer(_), TypeRef::Integer)
                    | (Value::Real(_), TypeRef::Real | TypeRef::Number)
            )
        };
        let member = typed
            .and_then(|name| Some(mim.named(name)?.def))
            .or_else(|| select.domain.values.iter().copied().find(suits));
        if let Some(member) = member {
            return Value::Typed(
                member.name.to_ascii_uppercase(),
                Box::new(fit(value, TypeRef::Named(member), &[], mim)),
            );
        }
    }
    match (value, ty.underlying()) {
        (Value::Integer(number), TypeRef::Real) => Value::Real(number as f64),
        (Value::Enumeration(item), TypeRef::Logical) if item == "UNKNOWN" => {
            Value::Enumeration("U".to_owned())
        }
        (Value::Enumeration(item), TypeRef::String) => {
            Value::String(item.to_ascii_lowercase().replace('_', " "))
        }
        (Value::String(item), TypeRef::Named(def)) if mim.items(def).contains(&&*item) => {
            Value::Enumeration(item.to_ascii_uppercase())
        }
        (value, _) => value,
    }
}

pub(super) fn from_literal(literal: Literal, number: u64) -> Value {
    match literal {
        Literal::String(text) => Value::String(text.to_owned()),
        Literal::Integer(number) => Value::Integer(number),
        Literal::Real(number) => Value::Real(number),
        Literal::Boolean(truth) => Value::Enumeration(if truth { "T" } else { "F" }.to_owned()),
        Literal::Enumeration(item) => Value::Enumeration(item.to_ascii_uppercase()),
        Literal::Auto => Value::String(number.to_string()),
    }
}

pub(super) fn one_value(goal: &Goal, value: &Value) -> Goal {
    Goal {
        want: Want::Values {
            new: Rc::new([value.clone()]),
            old: Rc::new([]),
        },
        ..goal.clone()
    }
}
