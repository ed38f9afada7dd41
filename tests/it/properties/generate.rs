//! Random objects of any linked entity, made from the registry alone.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use fastrand::Rng;
use steparm::{AnyRef, Binary, Error, ErrorKind, Level, Logical, Model, Object, Registry, Value};
use steparm_runtime::schema::{AttributeDef, EntityDef, Literal, Registration, TypeKind, TypeRef};

const STRINGS: [&str; 7] = [
    "a",
    "b",
    "O'Neil \\ Ж",
    "two words",
    "😀 );",
    "\\X2\\",
    "line\nbreak",
];
/// How many objects one attempt may try to insert for others to refer to.
const BUDGET: usize = 24;

#[derive(Clone)]
pub struct Generator {
    /// The entities of which the model has accepted an object.
    pub accepted: BTreeSet<&'static str>,
    budget: usize,
    pub rng: Rng,
    /// The length of lists of numbers, so that the points and directions of one object agree.
    dimension: usize,
    /// The references of the objects that are being made, by attribute. Rules often want an object and
    /// one that it refers to to agree in these.
    chosen: Vec<(&'static str, AnyRef)>,
    /// What the current transaction has inserted.
    inserted: Vec<(AnyRef, Object)>,
    /// What earlier ones have, as text so that it outlasts saving. The model has other objects too:
    /// the standard makes some helpers objects, and those change with the object that they help.
    pub own: BTreeSet<String>,
}

pub static INSERTABLE: LazyLock<Vec<&'static EntityDef>> = LazyLock::new(|| {
    let registry = Registry::linked();
    let names = registry.entity_names(Level::Arm).into_iter();
    let all = names.filter_map(|name| registry.entity(Level::Arm, name));
    all.filter(|entity| !entity.is_abstract).collect()
});

pub fn is_a(entity: &EntityDef, name: &str) -> bool {
    entity.name == name
        || entity
            .supertypes
            .iter()
            .any(|supertype| is_a(supertype, name))
}

/// Whether the type derives an attribute that it inherits, so that no value is given for it.
pub fn is_derived(type_name: &str, attribute: &str) -> bool {
    let registry = Registry::linked();
    let leaves = || {
        type_name
            .split('+')
            .filter_map(|name| registry.entity(Level::Arm, name))
    };
    registry.registrations().iter().any(|registration| {
        matches!(registration, Registration::Derived(def)
            if def.name == attribute && leaves().any(|leaf| is_a(leaf, def.entity.name)))
    })
}

fn samples(entity: &EntityDef, attribute: &str) -> &'static [Literal] {
    let own = entity
        .attributes
        .iter()
        .filter(|own| own.name == attribute)
        .map(|own| own.samples);
    let inherited = entity
        .supertypes
        .iter()
        .map(|supertype| samples(supertype, attribute));
    own.chain(inherited)
        .find(|samples| !samples.is_empty())
        .unwrap_or(&[])
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Generator {
            rng: Rng::with_seed(seed),
            accepted: BTreeSet::new(),
            budget: 0,
            dimension: 3,
            chosen: Vec::new(),
            inserted: Vec::new(),
            own: BTreeSet::new(),
        }
    }

    /// Runs `edit` as a transaction, and gives the objects that it inserted.
    pub fn attempt(
        &mut self,
        model: &mut Model,
        edit: impl FnOnce(&mut Self, &mut Model) -> Result<(), Error>,
    ) -> Result<Vec<(AnyRef, Object)>, Error> {
        self.dimension = self.rng.usize(2..=3);
        self.chosen.clear();
        self.inserted.clear();
        self.budget = BUDGET;
        model.transaction(|model| edit(self, model))?;
        self.own.extend(
            self.inserted
                .iter()
                .map(|(reference, _)| reference.to_string()),
        );
        self.accepted.extend(
            self.inserted
                .iter()
                .flat_map(|(_, object)| object.type_name().split('+')),
        );
        Ok(std::mem::take(&mut self.inserted))
    }

    /// One of these that the generator has inserted.
    pub fn pick(&mut self, mut references: Vec<AnyRef>) -> Option<AnyRef> {
        references.retain(|reference| {
            self.own.contains(&reference.to_string())
                || self.inserted.iter().any(|(new, _)| new == reference)
        });
        self.rng.choice(references)
    }

    pub fn insert(
        &mut self,
        model: &mut Model,
        entity: &'static EntityDef,
        depth: usize,
    ) -> Result<AnyRef, Error> {
        let mut entities = vec![entity];
        // Now and then an object is two entities at once, as an inch is.
        if self.rng.u8(..4) == 0 {
            let is_sibling = |other: &&EntityDef| {
                other.name != entity.name
                    && other.supertypes.iter().any(|supertype| {
                        entity
                            .supertypes
                            .iter()
                            .any(|own| own.name == supertype.name)
                    })
            };
            entities.extend(
                self.rng.choice(
                    INSERTABLE
                        .iter()
                        .copied()
                        .filter(is_sibling)
                        .collect::<Vec<_>>(),
                ),
            );
        }
        let names: BTreeSet<_> = entities.iter().map(|entity| entity.name).collect();
        let mut object = Object::new(&Vec::from_iter(names).join("+"))?;
        for entity in entities {
            for attribute in entity.attributes {
                if object.get(attribute.name).is_some_and(Value::is_null)
                    && !is_derived(object.type_name(), attribute.name)
                {
                    let same = self.chosen.iter().find(|it| it.0 == attribute.name);
                    let value = match same.filter(|_| depth > 0 && self.rng.bool()) {
                        Some((_, target)) => Value::from(*target),
                        None => self.attribute(model, entity, attribute, depth)?,
                    };
                    self.chosen
                        .extend(value.as_reference().map(|it| (attribute.name, it)));
                    object.set(attribute.name, value)?;
                }
            }
        }
        let reference = model.insert_object(object.clone())?;
        self.inserted.push((reference, object));
        Ok(reference)
    }

    pub fn attribute(
        &mut self,
        model: &mut Model,
        entity: &EntityDef,
        attribute: &AttributeDef,
        depth: usize,
    ) -> Result<Value, Error> {
        if attribute.optional && self.rng.u8(..3) == 0 {
            return Ok(Value::Null);
        }
        self.present(model, entity, attribute, depth)
    }

    /// A value for the attribute, even if it may do without.
    pub fn present(
        &mut self,
        model: &mut Model,
        entity: &EntityDef,
        attribute: &AttributeDef,
        depth: usize,
    ) -> Result<Value, Error> {
        self.value(model, attribute.ty, samples(entity, attribute.name), depth)
    }

    fn value(
        &mut self,
        model: &mut Model,
        ty: TypeRef,
        samples: &[Literal],
        depth: usize,
    ) -> Result<Value, Error> {
        match self
            .rng
            .choice(samples)
            .filter(|_| ty.aggregate().is_none())
        {
            Some(Literal::String(text) | Literal::Enumeration(text)) => {
                return Ok(Value::from(*text));
            }
            Some(Literal::Integer(number)) => return Ok(Value::from(*number)),
            Some(Literal::Real(number)) => return Ok(Value::from(*number)),
            Some(Literal::Boolean(truth)) => return Ok(Value::from(*truth)),
            Some(Literal::Auto) | None => {}
        }
        Ok(match ty {
            TypeRef::String if self.rng.bool() => {
                Value::from(STRINGS[self.rng.usize(..STRINGS.len())])
            }
            TypeRef::String => Value::from(format!("s{}", self.rng.u16(..))),
            TypeRef::Integer => Value::from(self.rng.i64(1..=12)),
            TypeRef::Real | TypeRef::Number => Value::from(self.rng.f64()),
            TypeRef::Boolean => Value::from(self.rng.bool()),
            TypeRef::Logical => {
                Value::from([Logical::False, Logical::Unknown, Logical::True][self.rng.usize(..3)])
            }
            TypeRef::Binary => Value::from(Binary(
                (0..self.rng.u8(..9)).map(|_| self.rng.bool()).collect(),
            )),
            TypeRef::Entity(name) => Value::from(self.reference(model, name, depth)?),
            TypeRef::Aggregate(bounds, member) => {
                let wanted = if is_numbers(ty) {
                    self.dimension
                } else {
                    bounds.fewest() + self.rng.usize(..2)
                };
                let count = if bounds.admits(wanted) {
                    wanted
                } else {
                    bounds.fewest()
                };
                Value::List(
                    (0..count)
                        .map(|_| self.value(model, *member, samples, depth))
                        .collect::<Result<_, _>>()?,
                )
            }
            TypeRef::Named(def) => match &def.kind {
                TypeKind::Defined(inner) => self.value(model, *inner, samples, depth)?,
                TypeKind::Enumeration(_) => {
                    let item = self.rng.choice(Registry::linked().items(def));
                    Value::Enumeration((*item.ok_or_else(dead_end)?).to_owned())
                }
                TypeKind::Select(_) => match *self
                    .rng
                    .choice(Registry::linked().members(def))
                    .ok_or_else(dead_end)?
                {
                    member @ TypeRef::Named(named)
                        if !matches!(named.kind, TypeKind::Select(_)) =>
                    {
                        Value::Typed(
                            named.name.to_owned(),
                            Box::new(self.value(model, member, &[], depth)?),
                        )
                    }
                    member => self.value(model, member, &[], depth)?,
                },
            },
        })
    }

    fn reference(
        &mut self,
        model: &mut Model,
        entity: &str,
        depth: usize,
    ) -> Result<AnyRef, Error> {
        let kinds: Vec<_> = INSERTABLE
            .iter()
            .copied()
            .filter(|other| is_a(other, entity))
            .collect();
        let (unseen, seen): (Vec<_>, Vec<_>) = kinds
            .into_iter()
            .partition(|kind| !self.accepted.contains(kind.name));
        let existing = self.pick(model.refs_named(entity)?);
        // The two ends of a link seldom may be one object.
        let is_taken = |it| self.chosen.iter().any(|(_, chosen)| *chosen == it);
        // Some entities are accepted only together with a user, so those not seen yet get their turn.
        let fresh = match self.rng.u8(..4) {
            0 if depth < 2 => self
                .rng
                .choice(unseen.iter().chain(&seen).collect::<Vec<_>>()),
            1 if depth < 2 => self.rng.choice(&unseen),
            _ if existing.is_none_or(|it| depth == 0 && is_taken(it)) => self
                .rng
                .choice(unseen.iter().chain(&seen).collect::<Vec<_>>()),
            _ => None,
        };
        // Points and directions must agree in dimension, and cost nothing to make.
        let has_numbers = |kind: &&&EntityDef| {
            kind.name == entity && kind.attributes.iter().any(|it| is_numbers(it.ty))
        };
        if let Some(kind) = seen
            .iter()
            .find(has_numbers)
            .or(fresh)
            .filter(|_| self.budget > 0)
        {
            self.budget -= 1;
            let (before, chosen) = (self.inserted.len(), self.chosen.len());
            let made = model.transaction(|model| self.insert(model, kind, depth + 1));
            self.chosen.truncate(chosen);
            match made {
                Ok(reference) => return Ok(reference),
                Err(_) => self.inserted.truncate(before),
            }
        }
        existing.ok_or_else(dead_end)
    }
}

fn is_numbers(ty: TypeRef) -> bool {
    ty.aggregate().is_some() && matches!(ty.member().underlying(), TypeRef::Real)
}

fn dead_end() -> Error {
    Error::new(ErrorKind::Incomplete, "nothing to refer to")
}
