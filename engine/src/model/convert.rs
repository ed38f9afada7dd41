//! Carries the objects of a model over to the other level.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Model;
use super::edit::Strictness;
use crate::mapping::Helpers;
use crate::object::Facet;
use crate::part21::Slot;
use crate::registry::Kind;
use crate::schema::Level;
use crate::{AnyRef, Error, Object, Registry, Value};

/// The result of [`Model::convert`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The objects that could be carried over.
    pub model: Model,
    /// How many instances could not, by keyword. Helpers of the objects that were do not count.
    /// A value that no object has a place for, as `NULL_STYLE`, is counted under the name of its type.
    pub lost: BTreeMap<String, usize>,
}

impl Model {
    /// A new model of the given level with this one's objects, faults and all.
    ///
    /// Look at [`Conversion::lost`] before you keep it: geometry, and whatever else no linked module
    /// maps, has no other form.
    pub fn convert(&self, level: Level) -> Result<Conversion, Error> {
        if level == self.level() {
            return Ok(Conversion {
                model: Model::parse(self.to_bytes())?,
                lost: BTreeMap::new(),
            });
        }
        let mut converter = Converter {
            source: self,
            target: Model::with_level(level),
            done: FxHashMap::default(),
        };
        *converter.target.header_mut() = self.header().clone();
        converter.target.header_mut().schemas.clear();
        let mut objects = self.all_refs();
        let helpers = self.own_helpers(&objects);
        objects.retain(|object| !helpers.contains(&object.slot));
        objects.iter().for_each(|&object| converter.carry(object));
        converter.drop_stand_ins(&objects);

        let (mut kept, mut lost) = (FxHashSet::default(), FxHashSet::default());
        let mut counts = BTreeMap::new();
        for &object in objects
            .iter()
            .filter(|object| matches!(object.facet, Facet::Object(_)))
        {
            let kind = self.kind_of(object)?;
            for value in self.reader().unread_values(object.slot, kind) {
                if let crate::MimValue::Typed(name, _) = value {
                    *counts.entry(name).or_default() += 1;
                }
            }
            if converter.counterpart(object).is_some() {
                kept.insert(object.slot);
                kept.extend(Helpers::of(self.reader(), object.slot, kind).slots());
            } else if !is_abstract(kind) {
                // An abstract object may be a mere side of another one on the same instance.
                lost.insert(object.slot);
            }
        }
        for slot in self
            .store
            .slots()
            .filter(|slot| !kept.contains(slot) || lost.contains(slot))
            .filter(|&slot| !self.only_names_the_protocol(slot))
        {
            *counts.entry(self.store.keyword(slot)).or_default() += 1;
        }
        Ok(Conversion {
            model: converter.target,
            lost: counts,
        })
    }

    /// Helpers that serve one object. Some are objects too, such as the assignment that holds a
    /// file's version, and carrying them over would say the same thing twice.
    fn own_helpers(&self, objects: &[AnyRef]) -> FxHashSet<Slot> {
        let kinds = objects
            .iter()
            .filter(|object| matches!(object.facet, Facet::Object(_)));
        let kinds = kinds.filter_map(|&object| Some((object.slot, self.kind_of(object).ok()?)));
        let helpers = kinds.flat_map(|(slot, kind)| Helpers::of(self.reader(), slot, kind).all);
        let objects =
            helpers.filter(|helper| !self.store.layout(helper.slot).candidates.is_empty());
        let own = objects.filter(|helper| {
            helper
                .attached
                .is_none_or(|(attribute, _)| self.store.targets(helper.slot, attribute).len() == 1)
        });
        own.map(|helper| helper.slot).collect()
    }
}

struct Converter<'m> {
    source: &'m Model,
    target: Model,
    /// `None` for an object that is lost, or still waits for those that it refers to.
    done: FxHashMap<AnyRef, Option<AnyRef>>,
}

impl Converter<'_> {
    fn counterpart(&self, object: AnyRef) -> Option<AnyRef> {
        self.done.get(&object).copied().flatten()
    }

    /// Inserts an object after all that it refers to. Chains may be long, so it does not recurse.
    fn carry(&mut self, first: AnyRef) {
        enum Task {
            Visit(AnyRef),
            Insert(AnyRef, Object),
        }
        let mut tasks = vec![Task::Visit(first)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Visit(reference) if !self.done.contains_key(&reference) => {
                    self.done.insert(reference, None);
                    let Ok(object) = self.source.object(reference) else {
                        continue;
                    };
                    let mut targets = Vec::new();
                    object.values.iter().for_each(|value| {
                        value.for_each_reference(&mut |target| targets.push(Task::Visit(target)))
                    });
                    tasks.push(Task::Insert(reference, object));
                    tasks.extend(targets.into_iter().rev());
                }
                Task::Visit(_) => {}
                Task::Insert(reference, object) => {
                    let counterpart = self.insert(object);
                    self.done.insert(reference, counterpart);
                }
            }
        }
    }

    fn insert(&mut self, mut object: Object) -> Option<AnyRef> {
        if is_abstract(object.kind) {
            return None;
        }
        let own_record = object
            .reference
            .filter(|it| matches!(it.facet, Facet::Object(_)));
        let has_unread = own_record.is_some_and(|it| {
            !self
                .source
                .reader()
                .unread_values(it.slot, object.kind)
                .is_empty()
        });
        for (field, value) in std::iter::zip(&object.kind.fields, &mut object.values) {
            let had_any = has_unread || !value.members().is_empty();
            *value = self.translate(std::mem::take(value));
            let needs_any = !field.def.optional
                && field
                    .def
                    .ty
                    .aggregate()
                    .is_none_or(|bounds| bounds.fewest() > 0);
            if had_any && needs_any && value.members().is_empty() {
                return None;
            }
        }
        self.target.insert_as(object, Strictness::Lenient).ok()
    }

    fn translate(&self, value: Value) -> Value {
        match value {
            Value::Ref(target) => self.counterpart(target).map_or(Value::Null, Value::Ref),
            Value::List(members) => Value::List(
                members
                    .into_iter()
                    .map(|member| self.translate(member))
                    .filter(|member| !member.is_null())
                    .collect(),
            ),
            Value::Typed(name, value) => Value::Typed(name, Box::new(self.translate(*value))),
            value => value,
        }
    }

    /// Where the target derives an attribute, the object that was inserted to give its value is spare.
    fn drop_stand_ins(&mut self, objects: &[AnyRef]) {
        let level = self.target.level();
        for &reference in objects {
            let Ok(kind) = self.source.kind_of(reference) else {
                continue;
            };
            for field in kind
                .fields
                .iter()
                .filter(|field| field.derives(level) && self.done[&reference].is_some())
            {
                self.source
                    .reader()
                    .field(reference.slot, field)
                    .value
                    .for_each_reference(&mut |value| {
                        if let Some(stand_in) = self.done.get(&value).copied().flatten() {
                            // One that is in use is no mere stand-in, and stays.
                            let _ = self.target.remove(stand_in);
                        }
                    });
            }
        }
    }
}

fn is_abstract(kind: &Kind) -> bool {
    kind.leaves
        .iter()
        .any(|&leaf| Registry::linked().arm[leaf].def.is_abstract)
}
