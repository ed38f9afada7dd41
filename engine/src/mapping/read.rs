//! Reads the attributes of an object.
//!
//! `Certification.kind` has one route, whose path ends at the string 'quality'. A field with several
//! takes the first that has a value, and an aggregate the members of all.

use std::ops::ControlFlow::{Break, Continue};

use super::convert::{admits_reference, to_arm};
use super::walk::{At, Walker, members};
use crate::object::Facet;
use crate::part21::{self, Record, Slot};
use crate::registry::{
    AttrId, Field, Kind, Op, Ops, Route, Way, extend_distinct, split_head, split_tail,
};
use crate::schema::{AggregateKind, Index, Level, TypeKind, TypeRef};
use crate::store::Store;
use crate::{AnyRef, Instance, Model, Object, Registry, Value};

#[derive(Clone, Copy)]
pub(crate) struct Reader<'m> {
    pub(super) model: &'m Model,
    pub(super) walker: Walker<'m>,
    pub(super) depth: u8,
}

/// What the file has for an attribute.
#[derive(Default)]
pub(crate) struct Reading {
    /// Null where it has nothing.
    pub value: Value,
    /// It has several values where the ARM has one.
    pub surplus: bool,
}

/// Is told of each value in the file that is part of a reading, with the number of the route that led to it.
type Witness<'f> = dyn FnMut(usize, At<'_>) + 'f;

impl<'m> Reader<'m> {
    pub fn new(model: &'m Model) -> Self {
        Reader {
            model,
            walker: Walker::new(&model.store),
            depth: 0,
        }
    }

    /// A reader that does not decode this record again.
    pub fn focused(model: &'m Model, slot: Slot, record: &'m Record) -> Self {
        Reader {
            model,
            walker: Walker {
                store: &model.store,
                focus: Some((slot, record)),
            },
            depth: 0,
        }
    }

    pub(super) fn store(&self) -> &'m Store {
        self.walker.store
    }

    pub(super) fn level(&self) -> Level {
        self.store().dictionary.level
    }

    pub fn object(&self, reference: AnyRef, kind: &'static Kind) -> Object {
        let values = kind
            .fields
            .iter()
            .map(|field| self.field(reference.slot, field).lenient(field));
        Object {
            reference: Some(reference),
            kind,
            values: values.collect(),
        }
    }

    pub fn field(&self, slot: Slot, field: &Field) -> Reading {
        match field.derivation.and_then(|_| self.derivation(slot, field)) {
            Some(value) => Reading {
                value,
                surplus: false,
            },
            None => self.stored(slot, field),
        }
    }

    fn stored(&self, slot: Slot, field: &Field) -> Reading {
        self.witnessed(slot, field, &mut |_, _| {})
    }

    fn derivation(&self, slot: Slot, field: &Field) -> Option<Value> {
        let registry = Registry::linked();
        let family = registry.kind(registry.arm[field.id].owner).family;
        let kind = self.kind(slot, family)?;
        let values = kind
            .fields
            .iter()
            .map(|field| self.stored(slot, field).lenient(field));
        let stored = Object {
            reference: Some(self.handle_in(slot, family)),
            kind,
            values: values.collect(),
        };
        self.model.derivation(&stored, field)
    }

    /// The values in the object's own record that carry the name of a type, and that no field reads.
    pub fn unread_values(&self, slot: Slot, kind: &Kind) -> Vec<part21::Value> {
        let (mut typed, mut attributes) = (Vec::new(), Vec::new());
        let routes = kind
            .fields
            .iter()
            .flat_map(|field| field.routes(self.level()));
        for route in routes {
            if let Way::Path(ops) = route.way
                && let [Op::Forward(attribute, _), rest @ ..] = split_head(ops).1
                && !rest.iter().any(Op::moves)
            {
                extend_distinct(&mut attributes, [*attribute]);
            }
        }
        for value in attributes
            .into_iter()
            .filter_map(|it| self.walker.value(slot, it))
        {
            let members = members(&value, Index::Any).iter();
            typed.extend(
                members
                    .filter(|it| matches!(it, part21::Value::Typed(..)))
                    .cloned(),
            );
        }
        for field in kind
            .fields
            .iter()
            .filter(|_| !typed.is_empty())
            .collect::<Vec<_>>()
        {
            self.witnessed(slot, field, &mut |_, place| {
                // A defined aggregate is read through its members.
                let read = self.walker.raw(place);
                let holds_it = |it: &part21::Value| matches!(it, part21::Value::Typed(_, inner) if members(inner, Index::Any).contains(&read) && matches!(read, part21::Value::Ref(_)));
                typed.retain(|it| *it != read && !holds_it(it))
            });
        }
        typed
    }

    /// An object with no instance: the value of an attribute, or its member at a position.
    pub fn derived(&self, slot: Slot, attribute: AttrId, position: u8) -> Option<Object> {
        let registry = Registry::linked();
        let owner = self.kind(slot, registry.kind(registry.arm[attribute].owner).family)?;
        let value = owner
            .field(attribute)?
            .routes(self.level())
            .iter()
            .find_map(|route| match route.way {
                Way::With(custom) if custom.derived => {
                    Some((custom.read)(Instance::new(self.model, slot)))
                        .filter(|value| !value.is_null())
                }
                _ => None,
            })?;
        let value = match (value, usize::from(position).checked_sub(1)) {
            (Value::List(members), Some(index)) => members.into_iter().nth(index)?,
            (value, None) => value,
            _ => return None,
        };
        let Value::Derived(object) = value else {
            return None;
        };
        Some(Object {
            reference: Some(self.model.handle(slot, Facet::Derived(attribute, position))),
            ..*object
        })
    }

    pub(super) fn witnessed(
        &self,
        slot: Slot,
        field: &Field,
        witness: &mut Witness<'_>,
    ) -> Reading {
        let routes = field.routes(self.level());
        let is_aggregate = field.def.ty.aggregate().is_some();
        let mut members: Vec<Value> = Vec::new();
        for (number, route) in routes.iter().enumerate() {
            let reading = self.route(slot, field, route, &mut |found| witness(number, found));
            match reading.value {
                Value::Null => {}
                Value::List(list)
                    if is_aggregate && members.is_empty() && matches!(route.way, Way::Path(_)) =>
                {
                    members = list
                }
                Value::List(list) if is_aggregate && !members.is_empty() => {
                    extend_distinct(&mut members, list)
                }
                _ => return reading,
            }
        }
        if !members.is_empty() {
            return Reading {
                value: Value::List(members),
                surplus: false,
            };
        }
        if is_aggregate || field.targets.is_empty() {
            return Reading::default();
        }
        // A reference that only the last filters refuse is of an unexpected type, and is kept.
        let kept = routes.iter().enumerate().find_map(|(number, route)| {
            let any_entity = TypeRef::Entity("");
            let reading = self.single(slot, field, any_entity, unfiltered(route)?, &mut |found| {
                witness(number, found)
            });
            (!reading.value.is_null()).then_some(reading)
        });
        kept.unwrap_or_default()
    }

    fn route(
        &self,
        slot: Slot,
        field: &Field,
        route: &Route,
        witness: &mut dyn FnMut(At<'_>),
    ) -> Reading {
        let ty = field.def.ty;
        let value = match route.way {
            Way::Direct(attribute) => {
                let value = self.walker.value(slot, attribute);
                value
                    .and_then(|value| self.convert(self.walker.at(&value), ty, field))
                    .unwrap_or_default()
            }
            Way::Exists(ops) => Value::Boolean(self.walker.holds(At::Instance(slot), ops)),
            Way::Identical => Value::Ref(self.handle(slot, &field.targets)),
            Way::With(custom) => self.name_derived(
                slot,
                field,
                (custom.read)(Instance::new(self.model, slot)),
                0,
            ),
            Way::Path(ops) => return self.path(slot, field, route.to, ops, witness),
        };
        Reading {
            value,
            surplus: false,
        }
    }

    fn path(
        &self,
        slot: Slot,
        field: &Field,
        to: Option<TypeRef>,
        ops: Ops,
        witness: &mut dyn FnMut(At<'_>),
    ) -> Reading {
        let named = |value: Value| match to {
            Some(TypeRef::Named(def))
                if !value.is_null() && !matches!(def.kind, TypeKind::Select(_)) =>
            {
                Value::Typed(def.name.to_owned(), Box::new(value))
            }
            _ => value,
        };
        let ty = field.def.ty;
        if ty.aggregate().is_some() {
            let members = self.several(slot, field, to.unwrap_or(ty.member()), ops, witness);
            let members: Vec<_> = if to.is_some() {
                members.into_iter().map(named).collect()
            } else {
                members
            };
            return Reading {
                value: if members.is_empty() {
                    Value::Null
                } else {
                    Value::List(members)
                },
                surplus: false,
            };
        }
        if let Some((to, bounds)) = to.and_then(|to| Some((to, to.aggregate()?))) {
            if self.walker.ends(slot, ops).len() < bounds.fewest().max(1) {
                return Reading::default();
            }
            return Reading {
                value: named(Value::List(self.several(
                    slot,
                    field,
                    to.member(),
                    ops,
                    witness,
                ))),
                surplus: false,
            };
        }
        let reading = self.single(slot, field, to.unwrap_or(ty), ops, witness);
        Reading {
            value: named(reading.value),
            ..reading
        }
    }

    fn several(
        &self,
        slot: Slot,
        field: &Field,
        ty: TypeRef,
        ops: Ops,
        witness: &mut dyn FnMut(At<'_>),
    ) -> Vec<Value> {
        let mut members = Vec::new();
        let _ = self.walker.walk(At::Instance(slot), ops, &mut |at| {
            if let Some(member) = self.convert(at, ty, field) {
                witness(at);
                members.push(member);
            }
            Continue(())
        });
        members
    }

    fn single(
        &self,
        slot: Slot,
        field: &Field,
        ty: TypeRef,
        ops: Ops,
        witness: &mut dyn FnMut(At<'_>),
    ) -> Reading {
        let mut reading = Reading::default();
        let _ = self.walker.walk(At::Instance(slot), ops, &mut |at| {
            let Some(value) = self.convert(at, ty, field) else {
                return Continue(());
            };
            if !reading.value.is_null() {
                reading.surplus = true;
                return Break(());
            }
            witness(at);
            // Where the MIM demands a string that the ARM does not, an empty one stands for none.
            if !(field.def.optional && matches!(&value, Value::String(text) if text.is_empty())) {
                reading.value = value;
            }
            Continue(())
        });
        // `[1]` on an aggregate hides the other members from the walk.
        if let Some((Op::Forward(attribute, Index::Nth(_)), before)) =
            split_tail(ops).0.split_last()
            && !before.iter().any(Op::moves)
            && self.store().dictionary[*attribute]
                .def
                .ty
                .aggregate()
                .is_some_and(|it| it.kind == AggregateKind::Set)
        {
            let value = self.walker.value(slot, *attribute);
            reading.surplus |=
                matches!(value.as_deref(), Some(part21::Value::List(members)) if members.len() > 1);
        }
        reading
    }

    fn convert(&self, at: At<'_>, ty: TypeRef, field: &Field) -> Option<Value> {
        let refer = |slot| Value::Ref(self.handle(slot, &field.targets));
        match at {
            At::Instance(slot) => admits_reference(ty).then(|| refer(slot)),
            At::Value(value) => to_arm(value, ty, &Registry::linked().arm, &|value| {
                self.store().target(value).map(refer)
            }),
        }
    }

    /// Puts handles in the place of the derived objects in a value.
    fn name_derived(&self, slot: Slot, field: &Field, value: Value, position: u8) -> Value {
        match value {
            Value::Derived(_) => {
                Value::Ref(self.model.handle(slot, Facet::Derived(field.id, position)))
            }
            Value::List(members) if position == 0 && field.derives(self.level()) => Value::List(
                members
                    .into_iter()
                    .zip(1..=u8::MAX)
                    .map(|(member, position)| self.name_derived(slot, field, member, position))
                    .collect(),
            ),
            value => value,
        }
    }
}

impl Reading {
    /// The value that an object gets: a missing mandatory string or aggregate is empty.
    pub fn lenient(self, field: &Field) -> Value {
        match (self.value, field.def.ty.underlying()) {
            (Value::Null, TypeRef::String) if !field.def.optional => Value::String(String::new()),
            (Value::Null, TypeRef::Aggregate(..)) if !field.def.optional => Value::List(Vec::new()),
            (value, _) => value,
        }
    }
}

/// A route without its last filters, unless those pick the value from among an aggregate's members.
fn unfiltered(route: &Route) -> Option<Ops> {
    let Way::Path(ops) = route.way else {
        return None;
    };
    let (moves, filters) = split_tail(ops);
    let is_single = matches!(moves.last(), Some(Op::Forward(_, index)) if !index.takes_all());
    (is_single && !filters.is_empty()).then_some(moves)
}
