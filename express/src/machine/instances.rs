//! Entity instances: their types, attributes and users, and those that rules construct.

use std::rc::Rc;

use super::conversion::Bounds;
use super::state::{Data, Machine, Outcome, Stop};
use super::value::{Built, Value};
use crate::data::Input;
use crate::program::{
    Access, Alphabet, AttributeId, Class, Datum, Field, Kind, Logical, Node, Origin, Role, Run,
    TypeId,
};

impl Machine<'_> {
    /// Must come before a look at an instance.
    #[inline]
    pub(super) fn load(&mut self, value: &Value) {
        if let (Data::Partial(arena, population), Some(instance)) =
            (&mut self.data, value.as_instance())
        {
            arena.read(*population, instance);
        }
    }

    /// A value from outside, on a machine that reads its data as it needs it.
    pub fn store(&mut self, input: &Input, ty: TypeId) -> Value {
        match &mut self.data {
            Data::Partial(arena, _) => Value::Plain(arena.store(input, ty)),
            Data::Whole(_) => Value::NULL,
        }
    }

    #[inline]
    pub fn class<'v>(&'v self, value: &'v Value) -> Option<&'v Class> {
        match value {
            Value::Plain(Datum::Instance(instance)) => Some(self.arena().class(*instance)),
            Value::Built(built) => Some(&built.class),
            _ => None,
        }
    }

    #[inline]
    pub fn column(&self, value: &Value, at: usize) -> Value {
        match value {
            Value::Plain(Datum::Instance(instance)) => {
                Value::Plain(self.arena().value(*instance, at))
            }
            Value::Built(built) => built.values[at].clone(),
            _ => Value::NULL,
        }
    }

    /// The types from which those of a value that is no instance follow.
    pub(super) fn own_types(&self, value: &Value) -> [TypeId; 2] {
        let simple = match value {
            Value::Plain(Datum::Integer(..)) => TypeId::INTEGER,
            Value::Plain(Datum::Real(..)) => TypeId::REAL,
            Value::Plain(Datum::Logical(Logical::Unknown, _)) => TypeId::LOGICAL,
            Value::Plain(Datum::Logical(..)) => TypeId::BOOLEAN,
            _ => match self.text(value) {
                Some((Alphabet::Characters, _)) => TypeId::STRING,
                Some((Alphabet::Bits, _)) => TypeId::BINARY,
                None => value
                    .outline()
                    .map_or(TypeId::ANY, |outline| outline.kind.keyword()),
            },
        };
        [value.tag(), simple]
    }

    /// Whether TYPEOF would list a type.
    #[inline]
    pub fn is(&mut self, value: &Value, ty: TypeId) -> bool {
        self.load(value);
        match self.class(value) {
            Some(class) => class.types.has(ty),
            None => self
                .own_types(value)
                .iter()
                .any(|&own| self.program.all_above(own).has(ty)),
        }
    }

    pub fn extent(&mut self, entity: TypeId) -> Value {
        if let Some(known) = self.extents.get(&entity) {
            return known.clone();
        }
        if let Data::Partial(arena, population) = &mut self.data {
            (0..population.count() as u32).for_each(|instance| arena.read(*population, instance));
        }
        let arena = self.arena();
        let belongs: Vec<_> = arena
            .classes
            .iter()
            .map(|class| class.types.has(entity))
            .collect();
        let count = if belongs.contains(&true) {
            arena.count() as u32
        } else {
            0
        };
        let members = (0..count).filter(|&instance| belongs[arena.class_number(instance)]);
        let extent = Value::aggregate(Kind::Set, members.map(Value::instance).collect());
        self.extents.insert(entity, extent.clone());
        extent
    }

    /// An instance that lacks the attribute gives no value, and so does what is no instance.
    #[inline]
    pub fn attribute(&mut self, holder: &Value, field: &Field) -> Outcome {
        self.load(holder);
        match self.class(holder).and_then(|class| class.access(field)) {
            Some(Access::Column(at)) => Ok(self.column(holder, at as usize)),
            Some(Access::Bounded(at, ty)) => {
                let value = self.column(holder, at as usize);
                self.with_self(holder.clone(), |machine| {
                    machine.convert(value, ty, Bounds::InFrame)
                })
            }
            Some(Access::Computed(id)) => self.computed(holder, id),
            None if holder.outline().is_some() => {
                self.misapplied(&format!("`.{}`", self.program.spelling(field.name)), holder)
            }
            None if self.program.is_pieced && self.should_have(holder, field) => {
                let name = self.program.spelling(field.name);
                self.stop(
                    Stop::Fault,
                    format_args!(
                        "it reads `{name}`, which the linked modules do not give that instance"
                    ),
                )
            }
            None => Ok(Value::NULL),
        }
    }

    /// Whether the declarations give no reason for an instance to lack an attribute.
    fn should_have(&self, holder: &Value, field: &Field) -> bool {
        let is_meant = |class: &Class| {
            !class.parts.is_empty() && field.group.is_none_or(|entity| class.types.has(entity))
        };
        field.expected.is_none() && self.class(holder).is_some_and(is_meant)
    }

    #[inline(never)]
    fn computed(&mut self, holder: &Value, id: AttributeId) -> Outcome {
        let attribute = &self.program[id];
        match &attribute.source {
            Origin::Explicit => Ok(Value::NULL),
            Origin::Derived(site, node) => self.with_self(holder.clone(), |machine| {
                machine.remembered(*site, machine.base..machine.base + 1, |machine| {
                    let value = machine.eval(node)?;
                    machine.convert(value, attribute.ty, Bounds::InFrame)
                })
            }),
            Origin::Inverse(role) => {
                let users = self.inverse(holder, attribute.ty, *role)?;
                match (self.program.aggregate(attribute.ty), users.outline()) {
                    (Some(_), _) => self.with_self(holder.clone(), |machine| {
                        machine.convert(users, attribute.ty, Bounds::InFrame)
                    }),
                    (None, Some(outline)) if outline.len == 1 => Ok(self.member(&users, 0)),
                    (None, _) => Ok(Value::NULL),
                }
            }
        }
    }

    /// The users that an INVERSE attribute of a type holds. A BAG has one for each reference.
    pub fn inverse(&mut self, used: &Value, ty: TypeId, role: Role) -> Outcome {
        let kind = self
            .program
            .aggregate(ty)
            .map_or(Kind::Set, |aggregate| aggregate.kind);
        let users = self.users(used, Some(role), kind)?;
        if kind != Kind::Bag {
            return Ok(users);
        }
        let (mut all, mut looked_at) = (Vec::new(), 0);
        for user in self.members(&users).filter_map(|user| user.as_instance()) {
            self.arena().references(user, &mut |target, attribute| {
                looked_at += 1;
                if attribute == role.attribute && Some(target) == used.as_instance() {
                    all.push(Value::instance(user));
                }
            });
        }
        self.spend(looked_at / 16)?;
        Ok(Value::aggregate(kind, all))
    }

    pub(super) fn uses_of(&mut self, used: &Value) -> Run {
        let Some(instance) = used.as_instance() else {
            return Run::default();
        };
        if let Data::Partial(arena, population) = &mut self.data {
            arena.read_users(*population, instance);
        }
        self.arena().uses_of(instance)
    }

    /// USEDIN.
    pub(super) fn users(&mut self, used: &Value, role: Option<Role>, kind: Kind) -> Outcome {
        if used.is_null() {
            return Ok(Value::NULL);
        }
        let mut run = self.uses_of(used);
        if let Some(Role {
            attribute,
            narrowed,
        }) = role
        {
            let arena = self.arena();
            let uses = &arena.uses[run.range()];
            let start = uses.partition_point(|found| found.attribute < attribute);
            let uses = &uses[start..];
            let uses = &uses[..uses.partition_point(|found| found.attribute == attribute)];
            run = Run {
                start: run.start + start as u32,
                len: uses.len() as u32,
            };
            if let Some(entity) = narrowed.filter(|_| !uses.is_empty()) {
                let users = uses
                    .iter()
                    .map(|found| found.user)
                    .filter(|&user| arena.class(user).types.has(entity));
                let users = Value::aggregate(kind, users.map(Value::instance).collect());
                return self.spend(run.len as usize).and(Ok(users));
            }
        }
        Ok(Value::Plain(Datum::Users(kind, TypeId::ANY, run)))
    }

    /// An instance of some entities with no values.
    fn blank(&mut self, parts: &[TypeId]) -> Outcome<Built> {
        let class = match self.built_classes.get(parts) {
            Some(class) => Rc::clone(class),
            None => {
                self.spend(1000)?;
                let class = Rc::new(Class::new(self.program, parts.to_vec()));
                self.built_classes.insert(parts.to_vec(), Rc::clone(&class));
                class
            }
        };
        Ok(Built {
            values: vec![Value::NULL; class.columns.len()],
            class,
            depth: 0,
        })
    }

    /// The entity's own attributes are the last of its columns.
    pub(super) fn construct(&mut self, entity: TypeId, arguments: &[Node]) -> Outcome {
        let mut built = self.blank(&[entity])?;
        let first = built.values.len().saturating_sub(arguments.len());
        for (at, argument) in (first..built.values.len()).zip(arguments) {
            let value = self.eval(argument)?;
            built.depth = built.depth.max(self.nest(&value)?);
            built.values[at] =
                self.convert(value, built.class.columns[at].ty, Bounds::FixedOnly)?;
        }
        Ok(Value::Built(Rc::new(built)))
    }

    /// Copies the values of the attributes that pass.
    fn copy(&self, from: &Value, to: &mut Built, passes: impl Fn(AttributeId) -> bool) {
        for (at, column) in self
            .class(from)
            .iter()
            .flat_map(|class| class.columns.iter().enumerate())
        {
            let value = self.column(from, at);
            if let Some(at) = to
                .class
                .column(column.attribute)
                .filter(|_| !value.is_null() && passes(column.attribute))
            {
                to.depth = to.depth.max(value.depth());
                to.values[at] = value;
            }
        }
    }

    pub(super) fn partial(&mut self, whole: &Node, entity: TypeId) -> Outcome {
        let whole = self.eval(whole)?;
        if !self.is(&whole, entity) {
            return Ok(Value::NULL);
        }
        let mut built = self.blank(&[entity])?;
        self.copy(&whole, &mut built, |attribute| {
            self.program[attribute].owner == entity
        });
        Ok(Value::Built(Rc::new(built)))
    }

    /// A new instance with the entities and values of some others.
    fn merged(&mut self, operands: &[&Value]) -> Outcome<Built> {
        let mut parts = Vec::new();
        for operand in operands {
            self.load(operand);
            let Some(class) = self.class(operand) else {
                return self.stop(
                    Stop::Fault,
                    format_args!("it takes {} for an instance", operand.description()),
                );
            };
            parts.extend(&class.parts);
        }
        parts.sort_unstable();
        parts.dedup();
        let mut built = self.blank(&parts)?;
        operands
            .iter()
            .for_each(|operand| self.copy(operand, &mut built, |_| true));
        Ok(built)
    }

    /// `||`
    pub(super) fn combine(&mut self, left: &Value, right: &Value) -> Outcome {
        Ok(Value::Built(Rc::new(self.merged(&[left, right])?)))
    }

    /// The population never changes: a rule that assigns to one of its instances gets a copy. A
    /// variable with no value gets an instance of its type.
    pub(super) fn change_attribute(
        &mut self,
        whole: Value,
        ty: TypeId,
        field: &Field,
        change: impl FnOnce(&mut Self, Value, TypeId) -> Outcome,
    ) -> Outcome {
        let mut shared = match whole {
            Value::Built(built) => built,
            Value::Plain(Datum::Null) => Rc::new(self.blank(&[field.group.unwrap_or(ty)])?),
            _ => Rc::new(self.merged(&[&whole])?),
        };
        let built = Rc::make_mut(&mut shared);
        let Some(Access::Column(at) | Access::Bounded(at, _)) = built.class.access(field) else {
            let name = self.program.spelling(field.name);
            return self.stop(
                Stop::Fault,
                format_args!(
                    "it assigns to `{name}`, which is no explicit attribute of that instance"
                ),
            );
        };
        let at = at as usize;
        let value = change(
            self,
            std::mem::replace(&mut built.values[at], Value::NULL),
            built.class.columns[at].ty,
        )?;
        built.depth = built.depth.max(self.nest(&value)?);
        built.values[at] = value;
        Ok(Value::Built(shared))
    }
}
