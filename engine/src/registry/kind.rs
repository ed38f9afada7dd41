//! The type of an object: one ARM entity, or several at once.

use std::sync::OnceLock;

use super::{AttrId, Dictionary, EntityId, Field, Plan};
use crate::schema::RuleDef;

/// ARM entities that are joined by supertypes, named by the first of them.
///
/// An instance is at most one object of each family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Family(pub EntityId);

#[derive(Debug)]
pub(crate) struct Kind {
    /// The names of the leaves, joined with `+`.
    pub name: String,
    /// The most specific entities, in alphabetical order.
    pub leaves: Vec<EntityId>,
    /// Those and their supertypes, supertypes first.
    pub entities: Vec<EntityId>,
    pub family: Family,
    pub fields: Vec<&'static Field>,
    pub rules: Vec<&'static RuleDef>,
    /// The fields of it and of its subtypes that can hold a reference.
    pub(super) reference_fields: OnceLock<Vec<&'static Field>>,
}

impl Kind {
    pub(super) fn new(
        arm: &Dictionary,
        plans: &[Plan],
        family: Family,
        leaves: Vec<EntityId>,
    ) -> Self {
        let entities = arm.closure(leaves.iter().copied());
        let mut fields: Vec<&'static Field> = Vec::new();
        for field in leaves
            .iter()
            .flat_map(|leaf| plans[usize::from(leaf.0)].fields)
        {
            match fields.iter_mut().find(|known| known.id == field.id) {
                Some(known) if known.depth < field.depth => *known = field,
                Some(_) => {}
                None => fields.push(field),
            }
        }
        Kind {
            name: leaves
                .iter()
                .map(|&leaf| arm.name(leaf))
                .collect::<Vec<_>>()
                .join("+"),
            rules: entities
                .iter()
                .flat_map(|&entity| &arm[entity].rules)
                .copied()
                .collect(),
            leaves,
            entities,
            family,
            fields,
            reference_fields: OnceLock::new(),
        }
    }

    pub fn is(&self, entity: EntityId) -> bool {
        self.entities.contains(&entity)
    }

    /// Where an attribute is among the fields.
    pub fn position(&self, attribute: AttrId) -> Option<usize> {
        self.fields.iter().position(|field| field.id == attribute)
    }

    pub fn field(&self, attribute: AttrId) -> Option<&'static Field> {
        self.position(attribute).map(|at| self.fields[at])
    }
}

/// Kinds are interned.
impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The family of each entity.
pub(super) fn families(arm: &Dictionary) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    for entity in arm.ids() {
        let ancestors = arm[entity]
            .ancestors
            .iter()
            .filter(|&&ancestor| ancestor != entity);
        let joined: Vec<Family> = ancestors
            .map(|ancestor| families[usize::from(ancestor.0)])
            .collect();
        let family = joined.iter().copied().min().unwrap_or(Family(entity));
        for other in families.iter_mut().filter(|other| joined.contains(other)) {
            *other = family;
        }
        families.push(family);
    }
    families
}
