//! Aggregates: their members, and the operators of ISO 10303-11, 12.6.

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;

use super::state::{Machine, Outcome, Stop};
use super::value::{Members, Outline, Value};
use crate::program::{Datum, Kind, Logical, Node};

/// An aggregate longer than this is searched through an index.
const SHORT: usize = 48;

impl Machine<'_> {
    /// The member at a place from 0, which the aggregate must have.
    #[inline]
    pub fn member(&self, aggregate: &Value, at: usize) -> Value {
        match aggregate {
            Value::Plain(Datum::Stored(_, _, run)) => {
                Value::Plain(self.arena().values[run.start as usize + at])
            }
            Value::Plain(Datum::Users(_, _, run)) => {
                Value::instance(self.arena().uses[run.start as usize + at].user)
            }
            Value::Aggregate(_, _, members) => members.values[at].clone(),
            _ => Value::NULL,
        }
    }

    pub fn members<'v>(
        &'v self,
        aggregate: &'v Value,
    ) -> impl ExactSizeIterator<Item = Value> + 'v {
        (0..len(aggregate)).map(|at| self.member(aggregate, at))
    }

    /// Makes an aggregate one that nothing shares.
    pub(super) fn own_members<'v>(&mut self, aggregate: &'v mut Value) -> Outcome<&'v mut Members> {
        if !matches!(aggregate, Value::Aggregate(_, _, members) if Rc::strong_count(members) == 1)
            && let Some(Outline { kind, ty, len }) = aggregate.outline()
        {
            self.spend(len / 4)?;
            let mut copy = Members {
                values: Vec::with_capacity(len + 8),
                ..Members::default()
            };
            if let Value::Aggregate(_, _, members) = aggregate {
                copy.values.extend_from_slice(&members.values);
                (copy.bounds, copy.depth) = (members.bounds.clone(), members.depth);
            } else {
                copy.values.extend(self.members(aggregate));
            }
            *aggregate = Value::Aggregate(kind, ty, Rc::new(copy));
        }
        let description = aggregate.description();
        if let Value::Aggregate(_, _, members) = aggregate
            && let Some(members) = Rc::get_mut(members)
        {
            return Ok(members);
        }
        self.stop(
            Stop::Fault,
            format_args!("it takes {description} for an aggregate"),
        )
    }

    /// The index of the first member.
    pub(super) fn first_index(&self, aggregate: &Value, kind: Kind) -> i64 {
        match kind {
            Kind::Array => self.bounds(aggregate)[0].unwrap_or(1),
            _ => 1,
        }
    }

    fn place_of(&self, aggregate: &Value, index: Option<i64>) -> Option<usize> {
        let first = self.first_index(aggregate, aggregate.outline()?.kind);
        index?.checked_sub(first)?.try_into().ok()
    }

    pub(super) fn index(&mut self, [whole, index]: &[Node; 2]) -> Outcome {
        let (whole, index) = (self.eval(whole)?, self.eval(index)?.as_integer());
        let Some(outline) = whole.outline() else {
            return self.characters(&whole, index, index);
        };
        Ok(match self.place_of(&whole, index) {
            Some(at) if at < outline.len => self.member(&whole, at),
            _ => Value::NULL,
        })
    }

    /// Assigning to the place after the last member adds one, as published functions expect.
    pub(super) fn change_member(
        &mut self,
        mut whole: Value,
        index: Option<i64>,
        change: impl FnOnce(&mut Self, Value) -> Outcome,
    ) -> Outcome {
        let Some(at) = self.place_of(&whole, index).filter(|&at| at <= len(&whole)) else {
            return self.stop(
                Stop::Fault,
                format_args!("it assigns to a member that is not there"),
            );
        };
        let members = self.own_members(&mut whole)?;
        members.index.take();
        members
            .values
            .resize(members.values.len().max(at + 1), Value::NULL);
        let member = change(
            self,
            std::mem::replace(&mut members.values[at], Value::NULL),
        )?;
        members.depth = members.depth.max(self.nest(&member)?);
        members.values[at] = member;
        Ok(whole)
    }

    /// Values that are instance equal have the same fingerprint. That of an instance is its own.
    pub fn fingerprint(&self, value: &Value) -> u64 {
        let hash = match value {
            Value::Plain(Datum::Instance(instance)) => return u64::from(*instance),
            Value::Plain(Datum::Logical(truth, _)) => *truth as u64 + 1,
            Value::Plain(Datum::Item(item, _)) => FxBuildHasher.hash_one(item),
            Value::Built(built) => Rc::as_ptr(built).addr() as u64,
            _ if let Some(number) = value.as_real() => {
                FxBuildHasher.hash_one((number + 0.0).to_bits())
            }
            _ if let Some((_, text)) = self.text(value) => FxBuildHasher.hash_one(text),
            _ => {
                let simple = self
                    .members(value)
                    .filter(|member| member.outline().is_none());
                simple.fold(0, |sum: u64, member| {
                    sum.wrapping_add(FxBuildHasher.hash_one(self.fingerprint(&member)))
                })
            }
        };
        hash | 1 << 63
    }

    /// IN.
    pub(super) fn contains(&mut self, aggregate: &Value, wanted: &Value) -> Outcome<Logical> {
        let len = len(aggregate);
        if let Value::Aggregate(_, _, members) = aggregate {
            if len > SHORT {
                let index = members.index.get_or_init(|| {
                    Box::new(
                        members
                            .values
                            .iter()
                            .map(|member| self.fingerprint(member))
                            .collect(),
                    )
                });
                let (found, has_null) = (
                    index.contains(&self.fingerprint(wanted)),
                    index.contains(&self.fingerprint(&Value::NULL)),
                );
                if (found && wanted.as_instance().is_some()) || !(found || has_null) {
                    return Ok(found.into());
                }
            } else if let Some(wanted) = wanted.as_instance() {
                let mut found = Logical::False;
                for member in &members.values {
                    match member {
                        Value::Plain(Datum::Instance(member)) if *member == wanted => {
                            return Ok(Logical::True);
                        }
                        Value::Plain(Datum::Null) => found = Logical::Unknown,
                        _ => {}
                    }
                }
                return Ok(found);
            }
        }
        let mut found = Logical::False;
        for at in 0..len {
            found = found.max(self.same(&self.member(aggregate, at), wanted)?);
            if found == Logical::True {
                return self.spend(at / 4).and(Ok(found));
            }
        }
        self.spend(len / 4).and(Ok(found))
    }

    /// Adds a member at the end, unless a SET has it.
    fn push(&mut self, aggregate: &mut Value, kind: Kind, member: Value) -> Outcome<()> {
        if kind == Kind::Set && self.contains(aggregate, &member)? == Logical::True {
            return Ok(());
        }
        let depth = self.nest(&member)?;
        let members = self.own_members(aggregate)?;
        self.grow(1, members.values.len() + 1)?;
        if let Some(index) = members.index.get_mut() {
            index.insert(self.fingerprint(&member));
        }
        members.depth = members.depth.max(depth);
        members.values.push(member);
        Ok(())
    }

    pub(super) fn distinct(&mut self, aggregate: Value) -> Outcome {
        match len(&aggregate) {
            0 | 1 => Ok(aggregate),
            _ => self.union(Value::Plain(Datum::empty(Kind::Set)), aggregate, false),
        }
    }

    /// How many aggregates lie within each other, going by the first members or else by the type.
    fn levels(&self, value: &Value) -> usize {
        match value.outline() {
            None => 0,
            Some(Outline { len: 0, ty, .. }) => {
                let member = |&ty: &_| self.program.aggregate(ty).map(|aggregate| aggregate.member);
                std::iter::successors(member(&ty), member)
                    .take(8)
                    .count()
                    .max(1)
            }
            Some(_) => 1 + self.levels(&self.member(value, 0)),
        }
    }

    /// Whether an operand stands for one member of an aggregate, though it may be an aggregate itself.
    fn is_member(&self, operand: &Value, aggregate: &Value) -> bool {
        match operand.outline() {
            None => true,
            Some(outline) => outline.len > 0 && self.levels(operand) < self.levels(aggregate),
        }
    }

    /// `+`, where an operand is an aggregate.
    pub(super) fn add_aggregates(&mut self, left: Value, right: Value) -> Outcome {
        match (left.outline(), right.outline()) {
            (
                None,
                Some(Outline {
                    kind: Kind::Set | Kind::Bag,
                    ..
                }),
            ) => self.union(right, left, true),
            (None, Some(Outline { kind, .. })) => {
                self.union(Value::aggregate(kind, vec![left]), right, false)
            }
            _ => {
                let single = self.is_member(&right, &left);
                self.union(left, right, single)
            }
        }
    }

    fn union(&mut self, mut left: Value, right: Value, single: bool) -> Outcome {
        let mut kind = left.outline().map_or(Kind::Open, |outline| outline.kind);
        if single {
            self.push(&mut left, kind, right)?;
            return Ok(left);
        }
        if let (
            Kind::Open,
            Some(Outline {
                kind: other @ (Kind::Set | Kind::Bag | Kind::List),
                ..
            }),
        ) = (kind, right.outline())
        {
            kind = other;
            left = self.union(Value::Plain(Datum::empty(kind)), left, false)?;
        }
        self.spend(len(&right))?;
        for at in 0..len(&right) {
            self.push(&mut left, kind, self.member(&right, at))?;
        }
        Ok(left)
    }

    /// The members of `left` that `right` has too, and the others. Each of `right` matches once.
    fn matched(&mut self, left: &Value, right: &Value) -> Outcome<[Vec<Value>; 2]> {
        let repeats = left
            .outline()
            .is_some_and(|outline| outline.kind != Kind::Set);
        let (mut taken, mut parts) = (Vec::new(), [Vec::new(), Vec::new()]);
        let mut right = right.clone();
        if len(&right) > SHORT && len(left) > 4 && matches!(right, Value::Plain(_)) {
            self.own_members(&mut right)?;
        }
        self.spend(len(left))?;
        for at in 0..len(left) {
            let member = self.member(left, at);
            let mut found = self.contains(&right, &member)? == Logical::True;
            if found && repeats {
                taken.resize(len(&right), false);
                self.spend(taken.len() / 4)?;
                found = false;
                for (at, taken) in taken.iter_mut().enumerate().filter(|(_, taken)| !**taken) {
                    if self.same(&self.member(&right, at), &member)? == Logical::True {
                        (*taken, found) = (true, true);
                        break;
                    }
                }
            }
            parts[usize::from(!found)].push(member);
        }
        Ok(parts)
    }

    pub(super) fn intersection(&mut self, left: &Value, right: &Value) -> Outcome {
        let (Some(first), Some(second)) = (left.outline(), right.outline()) else {
            return self.stop(
                Stop::Fault,
                format_args!(
                    "it multiplies {} by {}",
                    left.description(),
                    right.description()
                ),
            );
        };
        if second.kind != Kind::Set {
            let [common, _] = self.matched(left, right)?;
            return Ok(Value::aggregate(
                intersection_kind(first.kind, second.kind),
                common,
            ));
        }
        // Neither operand need be searched for each member of a much longer one.
        let (short, long) = if first.len <= second.len {
            (left, right)
        } else {
            (right, left)
        };
        let mut common = Value::Plain(Datum::empty(Kind::Set));
        self.spend(len(short))?;
        for at in 0..len(short) {
            let member = self.member(short, at);
            if self.contains(long, &member)? == Logical::True {
                self.push(&mut common, Kind::Set, member)?;
            }
        }
        Ok(common)
    }

    pub(super) fn difference(&mut self, left: Value, mut right: Value) -> Outcome {
        let Some(outline) = left.outline() else {
            return self.misapplied("the difference of aggregates", &left);
        };
        if self.is_member(&right, &left) {
            right = Value::aggregate(Kind::Bag, vec![right]);
        }
        let [_, rest] = self.matched(&left, &right)?;
        Ok(Value::aggregate(outline.kind, rest))
    }

    pub(super) fn is_subset(&mut self, part: &Value, whole: &Value) -> Outcome<bool> {
        let [_, rest] = self.matched(part, whole)?;
        Ok(rest.is_empty())
    }

    /// INSERT, or with no member REMOVE.
    pub(super) fn edit_list(
        &mut self,
        mut list: Value,
        member: Option<Value>,
        place: Option<i64>,
    ) -> Outcome {
        let (Some(place), false) = (place, list.is_null()) else {
            return Ok(Value::NULL);
        };
        let members = self.own_members(&mut list)?;
        let len = members.values.len();
        members.index.take();
        match (member, usize::try_from(place)) {
            (Some(member), Ok(after)) if after <= len => {
                self.grow(1 + (len - after) / 16, len + 1)?;
                members.depth = members.depth.max(self.nest(&member)?);
                members.values.insert(after, member);
            }
            (None, Ok(place @ 1..)) if place <= len => {
                self.spend((len - place) / 16)?;
                members.values.remove(place - 1);
            }
            _ => {
                return self.stop(
                    Stop::Fault,
                    format_args!("it changes a list of {len} at place {place}"),
                );
            }
        }
        Ok(list)
    }
}

pub(super) fn intersection_kind(left: Kind, right: Kind) -> Kind {
    if left == Kind::Set || right == Kind::Set {
        Kind::Set
    } else {
        Kind::Bag
    }
}

pub(super) fn len(aggregate: &Value) -> usize {
    aggregate.outline().map_or(0, |outline| outline.len)
}
