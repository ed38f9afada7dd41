//! Writes an object in one of its forms: chooses a route for each value, and fills the defaults.

use std::mem::discriminant;
use std::rc::Rc;

use super::Reader;
use super::goal::{Goal, Want, fit};
use super::helpers::default_key;
use super::satisfy::Writer;
use super::walk::{At, Walker};
use crate::object::Facet;
use crate::part21::{Slot, Value as Raw};
use crate::registry::{
    EntityId, Field, Form, Kind, Op, Ops, Route, Way, product, split_head, split_tail,
};
use crate::schema::{Level, TypeRef};
use crate::store::Savepoint;
use crate::{Error, InstanceMut, Model, Object, Registry, Value};

/// Defaults may make helpers that need defaults. A module could declare them in a circle.
const MOST_DEFAULTED: usize = 100_000;

/// The ways to write an object of this kind, best first: a form for each of its leaves.
pub(crate) fn forms_for(kind: &Kind, level: Level) -> Vec<Vec<&'static Form>> {
    kind.leaves.iter().fold(vec![Vec::new()], |choices, &leaf| {
        let forms = Registry::linked()
            .plan(leaf)
            .forms(level)
            .iter()
            .filter(|form| form.writable);
        product(&choices, &forms.map(|form| vec![form]).collect::<Vec<_>>())
    })
}

/// One attempt to write an object.
pub(crate) struct Edit<'a> {
    pub object: &'a Object,
    pub forms: &'a [&'static Form],
    /// The instance to write it on, if it has one already.
    pub slot: Option<Slot>,
    /// How the instance reads now. Attributes that are the same are left alone.
    pub before: Option<&'a Object>,
}

impl Edit<'_> {
    /// On an error the caller rolls back.
    pub fn write(&self, model: &mut Model) -> Result<Slot, Error> {
        let start = model.store.savepoint();
        let dictionary = model.store.dictionary;
        let entities = dictionary.closure(
            self.forms
                .iter()
                .flat_map(|form| form.entities.iter().copied()),
        );
        let slot = match self.slot {
            Some(slot) => model.store.retype(slot, &entities, &[]).map(|()| slot)?,
            None => model.store.create(&dictionary.leaves(&entities))?,
        };
        let mut writer = Writer {
            model,
            subject: (slot, entities),
            defaulting: false,
        };
        let mut goals: Vec<_> = self
            .forms
            .iter()
            .map(|form| Goal::exists(form.constraints))
            .collect();
        for (at, field) in self.object.kind.fields.iter().enumerate() {
            let changed = self
                .before
                .is_none_or(|before| before.values[at] != self.object.values[at]);
            self.field(
                &mut writer,
                field,
                &self.object.values[at],
                changed,
                &mut goals,
            )?;
        }
        writer.satisfy(slot, &goals)?;
        if self.before.is_none() {
            self.supertype_constraints(&mut writer, goals)?;
        }
        self.defaults(&mut writer, start)?;
        Ok(slot)
    }

    fn field(
        &self,
        writer: &mut Writer<'_>,
        field: &Field,
        value: &Value,
        changed: bool,
        goals: &mut Vec<Goal>,
    ) -> Result<(), Error> {
        let slot = writer.subject.0;
        let routes = field.routes(writer.model.level());
        let mut has_path = false;
        for route in routes.iter().filter(|route| route.writable) {
            match route.way {
                Way::Path(_) => has_path = true,
                _ if !changed => {}
                Way::Identical => return Ok(()),
                Way::Direct(attribute) => {
                    return writer.model.store.set(slot, attribute, to_raw(value)?);
                }
                Way::Exists(ops) => {
                    let paths = if let [Op::Any(paths)] = ops {
                        *paths
                    } else {
                        &[]
                    };
                    match value.as_bool() {
                        Some(true) => goals.push(Goal::exists(ops)),
                        _ if self.slot.is_none() => {}
                        _ => goals.extend(paths.iter().map(|&ops| Goal {
                            ops,
                            want: Want::Absent,
                            changed,
                        })),
                    }
                    return Ok(());
                }
                Way::With(custom) => {
                    let Some(write) = custom.write else { continue };
                    if write(
                        &mut InstanceMut::new(writer.model, slot),
                        value,
                        self.object,
                    )? {
                        return Ok(());
                    }
                }
            }
        }
        if has_path {
            goals.extend(self.path_goals(writer.model, slot, field, value, changed)?);
        }
        Ok(())
    }

    fn path_goals(
        &self,
        model: &Model,
        slot: Slot,
        field: &Field,
        value: &Value,
        changed: bool,
    ) -> Result<Vec<Goal>, Error> {
        let (reader, routes) = (Reader::new(model), field.routes(Level::Mim));
        let walker = reader.walker;
        let mut old: Vec<Vec<Raw>> = vec![Vec::new(); routes.len()];
        if self.slot.is_some() {
            reader.witnessed(slot, field, &mut |route, at| {
                old[route].push(walker.raw(at))
            });
        }
        let mut new = if changed {
            vec![Vec::new(); routes.len()]
        } else {
            old.clone()
        };
        // A reference of an unexpected type was kept in reading, and stays on the route that it came by.
        let kept: rustc_hash::FxHashMap<u64, usize> = (old.iter().zip(0..))
            .flat_map(|(values, route)| {
                values.iter().filter_map(move |value| {
                    if let Raw::Ref(number) = value {
                        Some((*number, route))
                    } else {
                        None
                    }
                })
            })
            .collect();
        let is_none = field.def.optional && value.as_str() == Some("");
        for member in value.members().iter().filter(|_| changed && !is_none) {
            let name = match (value, member) {
                (Value::Typed(name, _), _) | (_, Value::Typed(name, _)) => Some(name.as_str()),
                _ => None,
            };
            let raw = to_raw(member.plain())?;
            let ranked = routes.iter().enumerate().filter_map(|(at, route)| {
                let (raw, rank) = offer(reader, slot, route, name, member, raw.clone())?;
                Some((rank, at, raw))
            });
            let kept = member
                .as_reference()
                .and_then(|reference| Some((0, *kept.get(&reference.number)?, raw.clone())));
            let (_, at, raw) = ranked
                .min_by_key(|&(rank, at, _)| (rank, at))
                .or(kept)
                .ok_or_else(|| {
                    let what = member
                        .as_reference()
                        .map_or_else(|| raw.to_string(), |reference| model.describe(reference));
                    Error::unmappable(format!("{} has no MIM form for {what}", field.def.name))
                })?;
            new[at].push(named_as_before(raw, &old[at]));
        }
        // With no value at all, the first route that starts here says what shall be missing.
        let is_empty = new.iter().chain(&old).all(Vec::is_empty);
        let idle = routes.iter().position(|route| {
            route.writable
                && matches!(route.way, Way::Path(ops) if fitness(walker, slot, ops) == Some(0))
        });
        let goals =
            routes
                .iter()
                .zip(new)
                .zip(old)
                .enumerate()
                .filter_map(|(at, ((route, new), old))| {
                    let Way::Path(ops) = route.way else {
                        return None;
                    };
                    let matters =
                        !new.is_empty() || !old.is_empty() || is_empty && idle == Some(at);
                    (matters && route.writable).then(|| Goal {
                        ops,
                        want: Want::Values {
                            new: Rc::from(new),
                            old: Rc::from(old),
                        },
                        changed,
                    })
                });
        Ok(goals.collect())
    }

    /// A subtype also meets its supertypes' constraints, where they are on its own instance.
    fn supertype_constraints(
        &self,
        writer: &mut Writer<'_>,
        mut goals: Vec<Goal>,
    ) -> Result<(), Error> {
        let (slot, kind) = (writer.subject.0, self.object.kind);
        goals.iter_mut().for_each(|goal| goal.changed = false);
        for &supertype in kind
            .entities
            .iter()
            .rev()
            .filter(|entity| !kind.leaves.contains(entity))
        {
            let layout = writer.model.store.layout(slot);
            let forms = Registry::linked()
                .plan(supertype)
                .forms(writer.model.level())
                .iter();
            let forms: Vec<_> = forms
                .filter(|form| form.entities.iter().all(|&entity| layout.is(entity)))
                .collect();
            let is_met = forms
                .iter()
                .any(|form| writer.walker().holds(At::Instance(slot), form.constraints));
            if let Some(form) = forms.iter().find(|form| form.writable && !is_met) {
                goals.push(Goal {
                    ops: form.constraints,
                    want: Want::ExistsIfOwn,
                    changed: true,
                });
                writer.satisfy(slot, &goals)?;
                goals.pop();
            }
        }
        Ok(())
    }

    fn defaults(&self, writer: &mut Writer<'_>, mut since: Savepoint) -> Result<(), Error> {
        if writer.model.level() == Level::Arm {
            return Ok(());
        }
        let plans = || {
            self.object
                .kind
                .entities
                .iter()
                .rev()
                .map(|&entity| Registry::linked().plan(entity))
        };
        writer.defaulting = true;
        let mut done = 0;
        loop {
            let shaped = writer.model.store.shaped_since(since);
            since = writer.model.store.savepoint();
            done += shaped.len();
            if shaped.is_empty() || done > MOST_DEFAULTED {
                return Ok(());
            }
            for slot in shaped {
                let parameters = &writer.model.store.layout(slot).parameters;
                for attribute in parameters
                    .iter()
                    .map(|parameter| parameter.attribute)
                    .collect::<Vec<_>>()
                {
                    let store = &writer.model.store;
                    if store
                        .value(slot, attribute)
                        .is_none_or(|value| *value != Raw::Unset)
                    {
                        continue;
                    }
                    let applies = |ops: &&Ops| {
                        default_key(ops) == Some(attribute)
                            && fitness(writer.walker(), slot, ops) == Some(0)
                    };
                    match plans().flat_map(|plan| &plan.defaults).find(applies) {
                        Some(ops) if !store.dictionary[attribute].def.optional => {
                            writer.satisfy(slot, &[Goal::exists(ops)])?
                        }
                        _ => writer
                            .model
                            .store
                            .set(slot, attribute, writer.nothing(attribute))?,
                    }
                }
            }
        }
    }
}

/// The value as a route would store it, with the route's fitness for the instance, if it takes it.
fn offer(
    reader: Reader<'_>,
    slot: Slot,
    route: &Route,
    type_name: Option<&str>,
    value: &Value,
    raw: Raw,
) -> Option<(Raw, u8)> {
    let (Way::Path(ops), true) = (route.way, route.writable) else {
        return None;
    };
    let (walker, mim) = (reader.walker, reader.store().dictionary);
    let is_for_it = match (route.to, type_name, value.as_reference()) {
        (None, _, _) => true,
        (Some(to), Some(name), _) => to.name() == Some(name),
        (Some(to), None, Some(target)) if to.aggregate().is_none() => Registry::linked()
            .arm
            .targets(to)
            .iter()
            .any(|&entity| reader.is(target.slot, entity)),
        _ => false,
    };
    let (moves, filters) = split_tail(ops);
    let raw = match moves.last() {
        Some(&Op::Forward(attribute, _)) => fit(raw, mim[attribute].def.ty.member(), filters, mim),
        _ => raw,
    };
    let at = walker.at(&raw);
    let is_expected = |filter: &Op| match (*filter, at) {
        (Op::Expect(entity), At::Instance(target)) => walker.store.layout(target).is(entity),
        (Op::Expect(_), At::Value(_)) => false,
        _ => true,
    };
    let suits_type = match (moves.last(), &raw) {
        (Some(&Op::Forward(attribute, _)), Raw::String(_)) => {
            matches!(mim[attribute].def.ty.member().underlying(), TypeRef::String)
        }
        _ => true,
    };
    let takes =
        is_for_it && suits_type && walker.holds(at, filters) && filters.iter().all(is_expected);
    let rank = fitness(walker, slot, ops).filter(|_| takes)?;
    Some((raw, rank))
}

/// A route may take several defined types, as any measure is a number. A new value keeps the old one's.
fn named_as_before(new: Raw, old: &[Raw]) -> Raw {
    match (new, old) {
        (Raw::Typed(_, value), [Raw::Typed(name, before)])
            if discriminant(&*value) == discriminant(&**before) =>
        {
            Raw::Typed(name.clone(), value)
        }
        (new, _) => new,
    }
}

/// 0 where the path starts at what the instance is, 1 where at a relative that it could become.
fn fitness(walker: Walker<'_>, slot: Slot, ops: Ops) -> Option<u8> {
    let (layout, mim) = (walker.store.layout(slot), walker.store.dictionary);
    let (head, moves) = split_head(ops);
    let needed = head.iter().chain(moves.first()).filter_map(|op| match *op {
        Op::Is(entity) => Some(entity),
        Op::Forward(attribute, _) => Some(mim[attribute].owner),
        _ => None,
    });
    let rank = |entity: EntityId| match layout.is(entity) {
        true => Some(0),
        false => mim[entity]
            .ancestors
            .iter()
            .any(|&ancestor| layout.is(ancestor))
            .then_some(1),
    };
    needed
        .map(rank)
        .try_fold(0, |worst, rank| Some(worst.max(rank?)))
}

fn to_raw(value: &Value) -> Result<Raw, Error> {
    Ok(match value {
        Value::Null => Raw::Unset,
        Value::Boolean(truth) => Raw::Enumeration(if *truth { "T" } else { "F" }.to_owned()),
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
