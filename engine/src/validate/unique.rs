//! UNIQUE rules, of the ARM and of the MIM.

use rustc_hash::FxHashMap;

use super::finding::Finding;
use super::object::place;
use crate::part21::{self, Slot};
use crate::registry::{AttrId, Dictionary, EntityId, Field, Op, Way};
use crate::schema::{AttributeName, Level, UniqueDef};
use crate::store::Key;
use crate::{AnyRef, Model, Object, Registry, Value};

/// One UNIQUE rule of one entity.
struct Unique<'m> {
    model: &'m Model,
    dictionary: &'static Dictionary,
    entity: EntityId,
    def: &'static UniqueDef,
    attributes: Vec<AttrId>,
}

/// Every object that repeats an earlier one, and if asked every instance.
pub(super) fn all_duplicates(model: &Model, of_instances: bool) -> Vec<Finding> {
    let mut findings = Vec::new();
    for dictionary in dictionaries(model).filter(|it| of_instances || it.level == Level::Arm) {
        for unique in dictionary
            .ids()
            .flat_map(|entity| uniques(model, dictionary, entity))
        {
            let mut first_with = FxHashMap::default();
            for member in unique.population() {
                let Some(values) = unique.values(member.slot) else {
                    continue;
                };
                let first = *first_with.entry(values.clone()).or_insert(member);
                findings.extend((first != member).then(|| unique.finding(member, first, &values)));
            }
        }
    }
    findings
}

/// The rules by which an object that is in the model repeats another.
pub(crate) fn duplicates_of(model: &Model, object: &Object) -> Vec<Finding> {
    let found = object
        .reference
        .map(|it| duplicates(model, it, &object.kind.entities));
    found.unwrap_or_default()
}

/// The rules by which a record, or an object on it, repeats another.
pub(crate) fn record_duplicates(model: &Model, slot: Slot) -> Vec<Finding> {
    let reader = model.reader();
    let kinds = reader.objects(slot).flat_map(|(_, kind)| &kind.entities);
    duplicates(
        model,
        reader.handle(slot, &[]),
        &Vec::from_iter(kinds.copied()),
    )
}

fn duplicates(model: &Model, reference: AnyRef, arm_entities: &[EntityId]) -> Vec<Finding> {
    let mut findings = Vec::new();
    for dictionary in dictionaries(model) {
        let entities = match dictionary.level {
            Level::Arm => arm_entities,
            Level::Mim => &model.store.layout(reference.slot).entities,
        };
        for unique in entities
            .iter()
            .flat_map(|&entity| uniques(model, dictionary, entity))
        {
            let Some(values) = unique.values(reference.slot) else {
                continue;
            };
            let repeats = |other: &Slot| {
                *other != reference.slot
                    && unique.covers(*other)
                    && unique.values(*other).as_ref() == Some(&values)
            };
            let keys = unique.keys(reference.slot);
            let twin = match keys[..] {
                [] => unique
                    .population()
                    .into_iter()
                    .map(|other| other.slot)
                    .find(repeats),
                _ => model.store.holders_of_rarest(&keys).find(repeats),
            };
            findings.extend(twin.map(|twin| {
                // With the value in it, a second clash of the same object is a new fault.
                Finding {
                    is_labelled: false,
                    ..unique.finding(reference, model.reader().handle(twin, &[]), &values)
                }
            }));
        }
    }
    findings
}

fn dictionaries(model: &Model) -> impl Iterator<Item = &'static Dictionary> {
    let registry = Registry::linked();
    [&registry.arm]
        .into_iter()
        .chain((model.level() == Level::Mim).then_some(&registry.mim))
}

fn uniques<'m>(
    model: &'m Model,
    dictionary: &'static Dictionary,
    entity: EntityId,
) -> impl Iterator<Item = Unique<'m>> {
    dictionary[entity].def.uniques.iter().map(move |def| {
        let attribute = |&name| {
            dictionary.attribute(AttributeName {
                entity: dictionary.name(entity),
                name,
            })
        };
        Unique {
            model,
            dictionary,
            entity,
            def,
            attributes: def.attributes.iter().filter_map(attribute).collect(),
        }
    })
}

impl Unique<'_> {
    fn field(&self, attribute: AttrId) -> Option<&'static Field> {
        (self.dictionary.level == Level::Arm)
            .then(|| Registry::linked().kind(self.entity).field(attribute))?
    }

    fn covers(&self, slot: Slot) -> bool {
        match self.dictionary.level {
            Level::Arm => self.model.reader().is(slot, self.entity),
            Level::Mim => self.model.store.layout(slot).is(self.entity),
        }
    }

    fn population(&self) -> Vec<AnyRef> {
        if self.dictionary.level == Level::Arm {
            return self.model.refs_of(self.entity);
        }
        let slots = self
            .model
            .store
            .slots_where(|layout| layout.is(self.entity));
        let mut all: Vec<_> = slots
            .map(|slot| self.model.reader().handle(slot, &[]))
            .collect();
        all.sort_unstable();
        all
    }

    /// The values as text. `None` where one is missing, since then nothing is equal to it.
    fn values(&self, slot: Slot) -> Option<Vec<String>> {
        let text = |&attribute: &AttrId| match self.field(attribute) {
            Some(field) => match self.model.reader().field(slot, field).value {
                Value::Null => None,
                Value::String(text) => Some(format!("'{text}'")),
                Value::Ref(reference) => Some(reference.to_string()),
                value => Some(format!("{value:?}")),
            },
            None => match &*self.model.store.value(slot, attribute)? {
                part21::Value::Unset => None,
                value => Some(value.to_string()),
            },
        };
        self.attributes.iter().map(text).collect()
    }

    /// What a twin of this instance must hold in its own record.
    fn keys(&self, slot: Slot) -> Vec<(AttrId, Key)> {
        let stored = |&attribute: &AttrId| match self
            .field(attribute)
            .map(|field| field.routes(self.model.level()))
        {
            None => Some(attribute),
            Some([only]) => match only.way {
                Way::Direct(stored)
                | Way::Path(
                    &[Op::Forward(stored, _)]
                    | &[Op::Is(_), Op::Forward(stored, _)]
                    | &[Op::Forward(stored, _), Op::Expect(_)],
                ) => Some(stored),
                _ => None,
            },
            Some(_) => None,
        };
        let key = |attribute| {
            Some((
                attribute,
                Key::of(&*self.model.store.value(slot, attribute)?)?,
            ))
        };
        self.attributes
            .iter()
            .filter_map(stored)
            .filter_map(key)
            .collect()
    }

    fn finding(&self, reference: AnyRef, twin: AnyRef, values: &[String]) -> Finding {
        let pairs: Vec<_> = std::iter::zip(self.def.attributes, values)
            .map(|(name, value)| format!("{name} {value}"))
            .collect();
        let message = format!(
            "{} already has the {}",
            self.model.describe(twin),
            super::shared::shortened(pairs.join(" and "))
        );
        let at = self
            .attributes
            .first()
            .and_then(|&attribute| match self.field(attribute) {
                Some(field) => place(self.model, reference, field),
                None => self.model.store.layout(reference.slot).position(attribute),
            });
        let label = format!("{}.{}", self.dictionary.name(self.entity), self.def.label);
        Finding {
            reference: Some(reference),
            at,
            ..Finding::labelled(label, message)
        }
    }
}
