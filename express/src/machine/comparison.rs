//! The relational operators, ISO 10303-11, 12.2.

use std::cmp::Ordering;
use std::rc::Rc;

use super::state::{Machine, Outcome};
use super::text::is_like;
use super::value::{Outline, Value};
use crate::ast::BinaryOp as Op;
use crate::program::{Column, Datum, Form, Kind, Logical};

/// How two instances are told apart.
#[derive(Clone, Copy, PartialEq)]
enum By {
    Identity,
    Value,
}

impl Machine<'_> {
    #[inline]
    pub(super) fn compare(&mut self, op: Op, left: &Value, right: &Value) -> Outcome<Logical> {
        match (left, right) {
            (Value::Plain(Datum::Integer(a, _)), Value::Plain(Datum::Integer(b, _)))
                if !matches!(op, Op::In | Op::Like) =>
            {
                Ok(holds(op, a.cmp(b)).into())
            }
            _ => self.compare_others(op, left, right),
        }
    }

    fn compare_others(&mut self, op: Op, left: &Value, right: &Value) -> Outcome<Logical> {
        if left.is_null() || right.is_null() {
            return Ok(Logical::Unknown);
        }
        let both_aggregates = || left.outline().is_some() && right.outline().is_some();
        Ok(match op {
            Op::Equal => self.equal(left, right, By::Value)?,
            Op::NotEqual => !self.equal(left, right, By::Value)?,
            Op::Same => self.same(left, right)?,
            Op::NotSame => !self.same(left, right)?,
            Op::In if right.outline().is_some() => {
                if let Some(sought) = &mut self.sought {
                    sought.extend(left.as_instance());
                }
                self.contains(right, left)?
            }
            Op::In => return self.misapplied("IN", right).and(Ok(Logical::Unknown)),
            Op::Like => match (self.text(left), self.text(right)) {
                (Some((_, text)), Some((_, pattern))) => {
                    let (text, pattern): (Vec<_>, Vec<_>) =
                        (text.chars().collect(), pattern.chars().collect());
                    self.spend(text.len().saturating_mul(pattern.len()) / 8)?;
                    is_like(&text, &pattern).into()
                }
                (text, _) => {
                    return self
                        .misapplied("LIKE", if text.is_none() { left } else { right })
                        .and(Ok(Logical::Unknown));
                }
            },
            Op::LessOrEqual if both_aggregates() => self.is_subset(left, right)?.into(),
            Op::GreaterOrEqual if both_aggregates() => self.is_subset(right, left)?.into(),
            _ if left.outline().is_some() || right.outline().is_some() => {
                let aggregate = if left.outline().is_some() {
                    left
                } else {
                    right
                };
                return self
                    .misapplied("an order", aggregate)
                    .and(Ok(Logical::Unknown));
            }
            _ => self.order(left, right).map(|order| holds(op, order)).into(),
        })
    }

    /// `None` for values of different sorts, which a select may hold.
    fn order(&self, left: &Value, right: &Value) -> Option<Ordering> {
        match (left, right) {
            (Value::Plain(Datum::Integer(a, _)), Value::Plain(Datum::Integer(b, _))) => {
                Some(a.cmp(b))
            }
            (Value::Plain(Datum::Logical(a, _)), Value::Plain(Datum::Logical(b, _))) => {
                Some(a.cmp(b))
            }
            (Value::Plain(Datum::Item(a, first)), Value::Plain(Datum::Item(b, second))) => {
                [first, second].into_iter().find_map(|&ty| {
                    let Form::Enumeration(items) = self.program.form(ty) else {
                        return None;
                    };
                    let place = |item| items.iter().position(|listed| listed == item);
                    Some(place(a)?.cmp(&place(b)?))
                })
            }
            _ if let Some(number) = left.as_real() => number.partial_cmp(&right.as_real()?),
            _ => {
                let ((alphabet, a), (other, b)) = (self.text(left)?, self.text(right)?);
                (alphabet == other).then(|| a.cmp(b))
            }
        }
    }

    /// `:=:`
    #[inline]
    pub fn same(&mut self, left: &Value, right: &Value) -> Outcome<Logical> {
        match (left.as_instance(), right.as_instance()) {
            (Some(a), Some(b)) => Ok((a == b).into()),
            _ => self.equal(left, right, By::Identity),
        }
    }

    fn equal(&mut self, left: &Value, right: &Value, by: By) -> Outcome<Logical> {
        use Value::{Built, Plain};
        Ok(match (left, right) {
            (Plain(Datum::Null), _) | (_, Plain(Datum::Null)) => Logical::Unknown,
            (Plain(Datum::Text(first, a, _)), Plain(Datum::Text(second, b, _))) => {
                (a == b && first == second).into()
            }
            (Plain(Datum::Item(a, _)), Plain(Datum::Item(b, _))) => (a == b).into(),
            (Plain(Datum::Instance(a)), Plain(Datum::Instance(b))) if a == b => Logical::True,
            (Built(a), Built(b)) if Rc::ptr_eq(a, b) => Logical::True,
            (Plain(Datum::Instance(_)) | Built(_), Plain(Datum::Instance(_)) | Built(_)) => {
                match by {
                    By::Identity => Logical::False,
                    By::Value => self.deeper(|machine| machine.equal_instances(left, right))?,
                }
            }
            _ if let (Some(first), Some(second)) = (left.outline(), right.outline()) => {
                self.deeper(|machine| machine.equal_aggregates((left, first), (right, second), by))?
            }
            _ => (self.order(left, right) == Some(Ordering::Equal)).into(),
        })
    }

    fn equal_aggregates(
        &mut self,
        (left, first): (&Value, Outline),
        (right, second): (&Value, Outline),
        by: By,
    ) -> Outcome<Logical> {
        let arrays = first.kind == Kind::Array && second.kind == Kind::Array;
        if first.len != second.len
            || (arrays
                && self.first_index(left, Kind::Array) != self.first_index(right, Kind::Array))
        {
            return Ok(Logical::False);
        }
        let ordered = ![first.kind, second.kind]
            .iter()
            .any(|kind| matches!(kind, Kind::Set | Kind::Bag));
        let mut unmatched: Vec<usize> = if ordered {
            Vec::new()
        } else {
            (0..second.len).rev().collect()
        };
        let mut all = Logical::True;
        for at in 0..first.len {
            let member = self.member(left, at);
            let mut best = Logical::False;
            if ordered {
                self.spend(1)?;
                best = self.equal(&member, &self.member(right, at), by)?;
            }
            for place in (0..unmatched.len()).rev() {
                self.spend(1)?;
                best = best.max(self.equal(&member, &self.member(right, unmatched[place]), by)?);
                if best == Logical::True {
                    unmatched.remove(place);
                    break;
                }
            }
            all = all.min(best);
            if all == Logical::False {
                break;
            }
        }
        Ok(all)
    }

    /// Instances that refer to each other in a circle are equal unless something else differs.
    fn equal_instances(&mut self, left: &Value, right: &Value) -> Outcome<Logical> {
        let pair = left.as_instance().zip(right.as_instance());
        if pair.is_some_and(|pair| self.comparing.contains(&pair)) {
            return Ok(Logical::True);
        }
        self.load(left);
        self.load(right);
        let (Some(first), Some(second)) = (self.class(left), self.class(right)) else {
            return Ok(Logical::Unknown);
        };
        if first.entities.len() != second.entities.len()
            || !first
                .entities
                .iter()
                .all(|&entity| second.types.has(entity))
        {
            return Ok(Logical::False);
        }
        // A partial value, such as a group, has no values for its supertypes.
        let is_held = |column: &Column| {
            let owner = self.program[column.attribute].owner;
            pair.is_some() || first.parts.contains(&owner) || second.parts.contains(&owner)
        };
        let columns = first.columns.iter().enumerate().filter(|(at, column)| {
            !column.derived && (is_held(column) || !self.column(left, *at).is_null())
        });
        let values: Vec<_> = columns
            .filter_map(|(at, column)| {
                Some((
                    self.column(left, at),
                    self.column(right, second.column(column.attribute)?),
                ))
            })
            .collect();
        let outer = self.comparing.len();
        self.comparing.extend(pair);
        let all = values
            .iter()
            .try_fold(Logical::True, |all, (a, b)| match all {
                Logical::False => Ok(all),
                _ => Ok(all.min(self.equal(a, b, By::Value)?)),
            });
        self.comparing.truncate(outer);
        all
    }

    /// VALUE_IN, among the first so many members.
    pub(super) fn has_equal(
        &mut self,
        aggregate: &Value,
        count: usize,
        wanted: &Value,
    ) -> Outcome<Logical> {
        let mut found = Logical::False;
        self.spend(count)?;
        for at in 0..count {
            found = found.max(self.equal(&self.member(aggregate, at), wanted, By::Value)?);
            if found == Logical::True {
                break;
            }
        }
        Ok(found)
    }
}

fn holds(op: Op, order: Ordering) -> bool {
    match op {
        Op::Less => order.is_lt(),
        Op::LessOrEqual => order.is_le(),
        Op::Greater => order.is_gt(),
        Op::GreaterOrEqual => order.is_ge(),
        Op::NotEqual | Op::NotSame => order.is_ne(),
        _ => order.is_eq(),
    }
}
