//! A model's ARM objects as a population.

use std::ops::ControlFlow::Continue;

use steparm_express::{Input, Population, Values};

use super::numbering::Numbering;
use crate::registry::EntityId;
use crate::schema::{Context, DerivedDef, TypeKind, TypeRef};
use crate::{AnyRef, Binary, Model, Object, Registry, Value};

pub(super) struct Objects<'m> {
    model: &'m Model,
    /// Number 0, with the values that an edit gives it. The model may not have it yet.
    subject: Option<&'m Object>,
    /// The attributes that only Rust can derive, and that some EXPRESS reads.
    supplied: &'m [&'static DerivedDef],
    objects: Numbering<AnyRef>,
    shapes: Numbering<&'static [EntityId]>,
}

impl<'m> Objects<'m> {
    pub fn new(
        model: &'m Model,
        subject: Option<&'m Object>,
        supplied: &'m [&'static DerivedDef],
    ) -> Self {
        let objects = Numbering::new();
        objects.count_with(subject.map(|object| object.reference.unwrap_or(AnyRef::NOWHERE)));
        Objects {
            model,
            subject,
            supplied,
            objects,
            shapes: Numbering::new(),
        }
    }

    pub fn reference(&self, number: usize) -> Option<AnyRef> {
        self.objects
            .item(number)
            .filter(|&it| it != AnyRef::NOWHERE)
    }

    pub fn input(&self, value: &Value) -> Input {
        match value {
            Value::Null | Value::Derived(_) => Input::Missing,
            Value::Boolean(truth) => Input::Logical(Some(*truth)),
            Value::Unknown => Input::Logical(None),
            Value::Integer(number) => Input::Integer(*number),
            Value::Real(number) => Input::Real(*number),
            Value::String(text) => Input::String(text.clone()),
            Value::Binary(bits) => Input::Binary(bits.to_string()),
            Value::Enumeration(item) => Input::Item(item.clone()),
            Value::Ref(reference) => Input::Instance(self.objects.number(*reference)),
            Value::List(members) => Input::List(members.iter().map(|it| self.input(it)).collect()),
            Value::Typed(name, value) => Input::Typed(name.clone(), Box::new(self.input(value))),
        }
    }

    /// A result as the value of an attribute of some type.
    pub fn value(&self, result: Input, ty: TypeRef) -> Value {
        let arm = &Registry::linked().arm;
        match (result, ty.underlying()) {
            (Input::Missing, _) => Value::Null,
            (Input::Logical(Some(truth)), _) => Value::Boolean(truth),
            (Input::Logical(None), TypeRef::Boolean) => Value::Null,
            (Input::Logical(None), _) => Value::Unknown,
            (Input::Integer(number), TypeRef::Real | TypeRef::Number) => Value::Real(number as f64),
            (Input::Integer(number), _) => Value::Integer(number),
            (Input::Real(number), TypeRef::Integer) if number.fract() == 0.0 => {
                Value::Integer(number as i64)
            }
            (Input::Real(number), _) => Value::Real(number),
            (Input::String(text), _) => Value::String(text),
            (Input::Binary(bits), _) => {
                Value::Binary(Binary(bits.bytes().map(|bit| bit == b'1').collect()))
            }
            (Input::Item(item), _) => Value::Enumeration(item),
            (Input::Instance(number), _) => self.reference(number).map_or(Value::Null, Value::Ref),
            (Input::List(members), _) => Value::List(
                members
                    .into_iter()
                    .map(|it| self.value(it, ty.member()))
                    .collect(),
            ),
            (Input::Typed(name, inner), TypeRef::Named(select))
                if matches!(select.kind, TypeKind::Select(_))
                    && let Some(member) = arm.typed_member(select, &name) =>
            {
                Value::Typed(
                    member.name.to_owned(),
                    Box::new(self.value(*inner, TypeRef::Named(member))),
                )
            }
            (Input::Typed(_, inner), _) => self.value(*inner, ty),
            (Input::Built(entities, values), _) => self
                .built(&entities, values)
                .map_or(Value::Null, |it| Value::Derived(Box::new(it))),
        }
    }

    fn built(&self, entities: &[String], values: Vec<(String, Input)>) -> Option<Object> {
        let mut object = Object::new(&entities.join("+")).ok()?;
        let arm = &Registry::linked().arm;
        for (name, value) in values {
            if let Some(at) = object
                .kind
                .fields
                .iter()
                .position(|it| arm[it.id].def.name.eq_ignore_ascii_case(&name))
            {
                object.values[at] = self.value(value, object.kind.fields[at].def.ty);
            }
        }
        Some(object)
    }
}

impl Population for Objects<'_> {
    fn count(&self) -> usize {
        self.objects.count_with(self.model.all_refs())
    }

    fn read(&self, instance: usize) -> Option<(usize, Values)> {
        let read;
        let object = match self.subject.filter(|_| instance == 0) {
            Some(subject) => subject,
            None => {
                read = self.model.object(self.reference(instance)?).ok()?;
                &read
            }
        };
        let mut values: Vec<_> = object
            .attributes()
            .map(|(name, value)| (name.to_owned(), self.input(value)))
            .collect();
        let arm = &Registry::linked().arm;
        for def in self.supplied.iter().filter(|def| {
            arm.entity(def.entity.name)
                .is_some_and(|it| object.kind.is(it))
        }) {
            let value = def.value(Context::Object(self.model, object));
            values.extend(value.map(|value| (def.name.to_owned(), self.input(&value))));
        }
        Some((
            self.shapes.number(&object.kind.leaves),
            Values::Named(values),
        ))
    }

    fn entities(&self, shape: usize) -> Vec<String> {
        let leaves = self.shapes.item(shape).unwrap_or_default();
        leaves
            .iter()
            .map(|&leaf| Registry::linked().arm.name(leaf).to_owned())
            .collect()
    }

    fn users(&self, instance: usize) -> Vec<usize> {
        let arm = &Registry::linked().arm;
        // The subject may use it only from this edit on.
        let mut users = Vec::from_iter(self.subject.map(|_| 0));
        if let Some(used) = self.reference(instance) {
            for root in arm.ids().filter(|&entity| arm[entity].ancestors.len() == 1) {
                let _ = self
                    .model
                    .reader()
                    .referrers(used, root, &|_| true, &mut |user| {
                        users.push(self.objects.number(user));
                        Continue(())
                    });
            }
        }
        users
    }
}
