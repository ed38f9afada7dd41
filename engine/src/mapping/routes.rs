//! Shares the values of a field out among its routes, and makes a goal of each route's share.
//!
//! `Date_or_date_time_assignment.items` has a route through `applied_date_assignment.items` and one
//! through `applied_date_and_time_assignment.items`. On a record of the first entity every item goes to
//! the first route, whose goal is then to end at the new items in the place of the old.

use std::iter::zip;
use std::mem::discriminant;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Reader;
use super::goal::{Goal, Want, fit};
use super::walk::{At, Walker};
use crate::object::Facet;
use crate::part21::{Slot, Value as Raw};
use crate::registry::{EntityId, Field, Op, Ops, Route, Way, split_head, split_tail};
use crate::schema::{Level, TypeRef};
use crate::{Error, Registry, Value};

/// The values that each route of a field leads to, in the order of the routes.
type Shares = Vec<Vec<Raw>>;

/// How well a path suits an instance, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fitness {
    /// It starts at what the instance is.
    AsItIs,
    /// It starts at a relative, which the instance could become.
    Retyped,
}

/// A field of one object that is being written.
pub(super) struct FieldChange<'a> {
    pub reader: Reader<'a>,
    pub slot: Slot,
    pub field: &'a Field,
    /// The instance has just been made.
    pub is_new: bool,
    /// Other attributes have changed which `when`s hold.
    pub rerouted: bool,
}

impl FieldChange<'_> {
    /// The goals that give the field this value. With none, those that keep it as it is.
    pub fn goals(&self, value: Option<&Value>) -> Result<Vec<Goal>, Error> {
        let old = self.current_shares();
        let new = match value {
            Some(value) => self.share_out(value, &old)?,
            None => old.clone(),
        };
        // With no value at all, the first route that starts here says what shall be missing.
        let is_empty = new.iter().chain(&old).all(Vec::is_empty);
        let mut speaks_for_none = is_empty;
        let mut goals = Vec::new();
        for (route, (new, old)) in zip(self.routes(), zip(new, old)) {
            let (Way::Path(ops), true) = (route.way, route.writable) else {
                continue;
            };
            let speaks = speaks_for_none
                && fitness(self.reader.walker, self.slot, ops) == Some(Fitness::AsItIs);
            speaks_for_none &= !speaks;
            if speaks || !new.is_empty() || !old.is_empty() {
                let (new, old) = (Rc::from(new), Rc::from(old));
                goals.push(Goal {
                    ops,
                    want: Want::Values { new, old },
                    changed: value.is_some(),
                });
            }
        }
        Ok(goals)
    }

    fn routes(&self) -> &[Route] {
        self.field.routes(Level::Mim)
    }

    fn current_shares(&self) -> Shares {
        let mut shares = vec![Vec::new(); self.routes().len()];
        if !self.is_new {
            self.reader
                .witnessed(self.slot, self.field, &mut |route, place| {
                    shares[route].push(self.reader.walker.raw(place))
                });
        }
        shares
    }

    fn share_out(&self, value: &Value, old: &Shares) -> Result<Shares, Error> {
        let mut shares = vec![Vec::new(); old.len()];
        if self.field.def.optional && value.as_str() == Some("") {
            return Ok(shares);
        }
        let came_by = routes_of_references(old);
        for member in value.members() {
            let type_name = match (value, member) {
                (Value::Typed(name, _), _) | (_, Value::Typed(name, _)) => Some(name.as_str()),
                _ => None,
            };
            let raw = to_raw(member.plain())?;
            // A reference of an unexpected type was kept in reading, and stays on the route that it came by.
            let kept = || Some((*came_by.get(&member.as_reference()?.number)?, raw.clone()));
            let chosen = self.best_route(type_name, member, &raw, old).or_else(kept);
            let (route, stored) = chosen.ok_or_else(|| self.no_route(member, &raw))?;
            shares[route].push(stored);
        }
        if !self.rerouted {
            keep_type_name(&mut shares, old, self.routes());
        }
        Ok(shares)
    }

    /// The number of the fittest route that takes the value, and the value as that stores it. Of equally
    /// fit ones, it is the first that is in use or that the file's protocol has the entities for.
    fn best_route(
        &self,
        type_name: Option<&str>,
        value: &Value,
        raw: &Raw,
        old: &Shares,
    ) -> Option<(usize, Raw)> {
        let offers = self
            .routes()
            .iter()
            .enumerate()
            .filter_map(|(number, route)| {
                let (stored, fitness) = self.offer(route, type_name, value, raw.clone())?;
                let is_foreign = old[number].is_empty()
                    && matches!(route.way, Way::Path(ops) if !self.is_native(ops));
                Some(((fitness, is_foreign, number), stored))
            });
        let ((.., number), stored) = offers.min_by_key(|(rank, _)| *rank)?;
        Some((number, stored))
    }

    /// Whether the file's protocol has each entity that writing the path would make.
    fn is_native(&self, ops: Ops) -> bool {
        let (model, mim) = (self.reader.model, self.reader.store().dictionary);
        self.routes().len() == 1
            || ops.iter().all(|op| match *op {
                Op::Is(entity) | Op::Expect(entity) => model.protocol_has(entity),
                Op::Forward(attribute, _) | Op::Backward(attribute) => {
                    model.protocol_has(mim[attribute].owner)
                }
                Op::Any(paths) => paths.iter().any(|path| self.is_native(path)),
                Op::Each(paths) => paths.iter().all(|path| self.is_native(path)),
                Op::Typed(_) | Op::Equals(_) | Op::None(_) | Op::Repeat(_) => true,
            })
    }

    /// The value as a route would store it, with the route's fitness for the instance, if it takes it.
    fn offer(
        &self,
        route: &Route,
        type_name: Option<&str>,
        value: &Value,
        raw: Raw,
    ) -> Option<(Raw, Fitness)> {
        let (Way::Path(ops), true) = (route.way, route.writable) else {
            return None;
        };
        let (walker, mim) = (self.reader.walker, self.reader.store().dictionary);
        if !self.is_for(route, type_name, value)
            || !walker.holds(At::Instance(self.slot), route.when)
        {
            return None;
        }
        let (moves, filters) = split_tail(ops);
        let stored = match moves.last() {
            Some(&Op::Forward(attribute, _)) => {
                let ty = mim[attribute].def.ty.member();
                let stored = fit(raw, ty, filters, mim);
                let is_stray_text =
                    matches!(stored, Raw::String(_)) && !matches!(ty.underlying(), TypeRef::String);
                (!is_stray_text).then_some(stored)?
            }
            _ => raw,
        };
        let end = walker.at(&stored);
        let is_expected = |filter: &Op| match (*filter, end) {
            (Op::Expect(entity), At::Instance(target)) => walker.store.layout(target).is(entity),
            (Op::Expect(_), At::Value(_)) => false,
            _ => true,
        };
        let takes = walker.holds(end, filters) && filters.iter().all(is_expected);
        let fitness = fitness(walker, self.slot, ops).filter(|_| takes)?;
        Some((stored, fitness))
    }

    /// Whether the route is for any member of the field's select, or for this value's.
    fn is_for(&self, route: &Route, type_name: Option<&str>, value: &Value) -> bool {
        match (route.to, type_name, value.as_reference()) {
            (None, _, _) => true,
            (Some(member), Some(name), _) => member.name() == Some(name),
            (Some(member), None, Some(target)) if member.aggregate().is_none() => {
                let entities = Registry::linked().arm.targets(member);
                entities
                    .iter()
                    .any(|&entity| self.reader.is(target.slot, entity))
            }
            _ => false,
        }
    }

    fn no_route(&self, value: &Value, raw: &Raw) -> Error {
        let described = value
            .as_reference()
            .map(|target| self.reader.model.describe(target));
        let what = described.unwrap_or_else(|| raw.to_string());
        Error::unmappable(format!(
            "{} has no MIM form for {what}",
            self.field.def.name
        ))
    }
}

/// The number of the route that leads to each instance.
fn routes_of_references(shares: &Shares) -> FxHashMap<u64, usize> {
    let values = shares.iter().enumerate();
    let values = values.flat_map(|(route, values)| values.iter().map(move |value| (value, route)));
    let references = values.filter_map(|(value, route)| match value {
        Raw::Ref(number) => Some((*number, route)),
        _ => None,
    });
    references.collect()
}

/// A member of an ARM select may stand for several defined types, as any measure is a number. A new
/// value of the same member keeps the type that the old one had.
fn keep_type_name(new: &mut Shares, old: &Shares, routes: &[Route]) {
    let only = |shares: &Shares| {
        let mut used = shares
            .iter()
            .enumerate()
            .filter(|(_, values)| !values.is_empty());
        let (route, values) = used.next().filter(|_| used.next().is_none())?;
        match &values[..] {
            [Raw::Typed(name, value)] => Some((route, name.clone(), value.clone())),
            _ => None,
        }
    };
    let member = |route: usize| routes[route].to.and_then(TypeRef::name);
    if let (Some((route, _, value)), Some((old_route, name, before))) = (only(new), only(old))
        && member(route) == member(old_route)
        && discriminant(&*value) == discriminant(&*before)
    {
        new[route] = vec![Raw::Typed(name, value)];
    }
}

/// `None` where the path starts at an entity that the instance cannot become.
pub(super) fn fitness(walker: Walker<'_>, slot: Slot, ops: Ops) -> Option<Fitness> {
    let (layout, mim) = (walker.store.layout(slot), walker.store.dictionary);
    let (head, moves) = split_head(ops);
    let needed = head.iter().chain(moves.first()).filter_map(|op| match *op {
        Op::Is(entity) => Some(entity),
        Op::Forward(attribute, _) => Some(mim[attribute].owner),
        _ => None,
    });
    let as_entity = |entity: EntityId| match layout.is(entity) {
        true => Some(Fitness::AsItIs),
        false => (mim[entity]
            .ancestors
            .iter()
            .any(|&ancestor| layout.is(ancestor)))
        .then_some(Fitness::Retyped),
    };
    needed
        .map(as_entity)
        .try_fold(Fitness::AsItIs, |worst, one| Some(worst.max(one?)))
}

pub(super) fn to_raw(value: &Value) -> Result<Raw, Error> {
    Ok(match value {
        Value::Null => Raw::Unset,
        Value::Boolean(truth) => Raw::Enumeration(if *truth { "T" } else { "F" }.to_owned()),
        Value::Unknown => Raw::Enumeration("U".to_owned()),
        Value::Binary(bits) => Raw::Binary(bits.to_digits()),
        Value::Integer(number) => Raw::Integer(*number),
        Value::Real(number) => Raw::Real(*number),
        Value::String(text) => Raw::String(text.clone()),
        Value::Enumeration(item) => Raw::Enumeration(item.to_ascii_uppercase()),
        Value::Ref(reference) if !matches!(reference.facet, Facet::Derived(..)) => {
            Raw::Ref(reference.number)
        }
        Value::List(members) => Raw::List(members.iter().map(to_raw).collect::<Result<_, _>>()?),
        Value::Typed(name, value) => {
            Raw::Typed(name.to_ascii_uppercase(), Box::new(to_raw(value)?))
        }
        Value::Ref(_) | Value::Derived(_) => {
            return Err(Error::unmappable(
                "a derived object has no instance to refer to; insert a copy of it",
            ));
        }
    })
}
