//! Makes instances of given entities, and adds entities to an instance or takes them off.

use std::collections::BTreeMap;

use super::edit::malformed;
use super::layout::lineage;
use super::{Derived, Layout, Store};
use crate::Error;
use crate::part21::{Record, Shape, ShapeId, Slot, Value};
use crate::registry::EntityId;

/// An instance taken apart: the values that each of its entities introduces, by keyword.
type Parts = BTreeMap<String, Vec<Value>>;

impl Store {
    /// A new instance with no values.
    pub fn create(&mut self, entities: &[EntityId]) -> Result<Slot, Error> {
        let shape = match self.new_shapes.get(entities) {
            Some(&shape) => shape,
            None => {
                let mut parts = Parts::new();
                self.add_parts(&mut parts, entities);
                let shape = self.assemble(parts, None).0;
                self.new_shapes.insert(entities.to_vec(), shape);
                shape
            }
        };
        let mut record = Record {
            parts: vec![Vec::new(); self.exchange.shapes()[shape.0 as usize].keywords.len()],
        };
        for parameter in &self.layouts[shape.0 as usize].parameters {
            let part = &mut record.parts[parameter.position.part];
            part.resize(part.len().max(parameter.position.index + 1), Value::Unset);
        }
        mark_derived(&self.layouts[shape.0 as usize], &mut record);
        self.insert(shape, record)
    }

    /// Makes the instance all of `add`, and none of `remove` or their subtypes. It keeps its
    /// number, and the values of the entities that stay.
    pub fn retype(
        &mut self,
        slot: Slot,
        add: &[EntityId],
        remove: &[EntityId],
    ) -> Result<(), Error> {
        let layout = self.layout(slot);
        if add.iter().all(|&entity| layout.is(entity))
            && !remove.iter().any(|&entity| layout.is(entity))
        {
            return Ok(());
        }
        let mut parts = self.take_apart(slot)?;
        parts.retain(|keyword, _| {
            let mut lineage = lineage(self.dictionary, keyword)
                .into_iter()
                .filter_map(|known| known.declared);
            !lineage.any(|entity| remove.contains(&entity))
        });
        self.add_parts(&mut parts, add);
        if parts.is_empty() {
            return Err(malformed(self.exchange.number(slot)));
        }
        let old = &self.exchange.shapes()[self.exchange.shape_of(slot).0 as usize];
        let (shape, mut record) = self.assemble(parts, old.section_schema.clone());
        mark_derived(&self.layouts[shape.0 as usize], &mut record);
        self.replace(slot, shape, record)
    }

    fn add_parts(&self, parts: &mut Parts, entities: &[EntityId]) {
        for entity in self.dictionary.closure(entities.iter().copied()) {
            let info = &self.dictionary[entity];
            parts
                .entry(info.def.name.to_ascii_uppercase())
                .or_insert_with(|| vec![Value::Unset; info.own.len()]);
        }
    }

    fn take_apart(&self, slot: Slot) -> Result<Parts, Error> {
        let shape = &self.exchange.shapes()[self.exchange.shape_of(slot).0 as usize];
        let record = self.exchange.record(slot)?.into_owned();
        if shape.complex {
            return Ok(shape.keywords.iter().cloned().zip(record.parts).collect());
        }
        let known = &self.layout(slot).known;
        let values: Vec<Value> = record.parts.into_iter().flatten().collect();
        if known.is_empty()
            || values.len() != known.iter().map(|(entity, _)| entity.count).sum::<usize>()
        {
            return Err(malformed(self.exchange.number(slot)));
        }
        let mut values = values.into_iter();
        let part = |entity: &super::layout::Known| {
            (
                entity.name.to_ascii_uppercase(),
                values.by_ref().take(entity.count).collect(),
            )
        };
        Ok(known.iter().map(|(entity, _)| entity).map(part).collect())
    }

    /// ISO 10303-21, 12.2.5: one keyword if there is one leaf, else all in alphabetical order.
    fn assemble(&mut self, mut parts: Parts, section_schema: Option<String>) -> (ShapeId, Record) {
        let only_leaf = parts.keys().find_map(|keyword| {
            let lineage: Vec<_> = lineage(self.dictionary, keyword)
                .iter()
                .map(|known| known.name.to_ascii_uppercase())
                .collect();
            let is_all =
                lineage.len() == parts.len() && lineage.iter().all(|name| parts.contains_key(name));
            is_all.then(|| (keyword.clone(), lineage))
        });
        let (shape, record) = match only_leaf {
            Some((keyword, lineage)) => {
                let values = lineage
                    .iter()
                    .filter_map(|name| parts.remove(name))
                    .flatten()
                    .collect();
                (
                    Shape {
                        keywords: vec![keyword],
                        complex: false,
                        section_schema,
                    },
                    Record {
                        parts: vec![values],
                    },
                )
            }
            None => {
                let (keywords, parts) = parts.into_iter().unzip();
                (
                    Shape {
                        keywords,
                        complex: true,
                        section_schema,
                    },
                    Record { parts },
                )
            }
        };
        let layout = Layout::of(&shape, self.dictionary, self.protocol);
        let id = self.exchange.intern(shape);
        match self.layouts.get_mut(id.0 as usize) {
            Some(known) => *known = layout,
            None => self.layouts.push(layout),
        }
        (id, record)
    }
}

fn mark_derived(layout: &Layout, record: &mut Record) {
    for parameter in &layout.parameters {
        let part = record.parts.get_mut(parameter.position.part);
        let Some(value) = part.and_then(|part| part.get_mut(parameter.position.index)) else {
            continue;
        };
        match parameter.derived {
            Derived::Yes => *value = Value::Derived,
            Derived::No if *value == Value::Derived => *value = Value::Unset,
            _ => {}
        }
    }
}
