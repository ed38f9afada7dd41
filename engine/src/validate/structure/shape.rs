//! What holds for all records with the same entity names, worked out once.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::basis::Basis;
use super::subtypes;
use super::types::{Expected, Name, Types};
use crate::Registry;
use crate::catalogue::{Attribute, Entity, Inherited, Protocol, Structure, Type};
use crate::part21::Shape;
use crate::schema::Level;
use crate::store::{Derived, Position};
use crate::validate::finding::{Check, Finding};

/// More shapes than all real files have between them. Beyond it they are worked out afresh.
const MOST_KEPT: usize = 4096;

/// One schema, with what has been worked out of it so far.
pub(crate) struct Checker {
    pub(super) types: Types,
    shapes: Mutex<FxHashMap<Shape, Arc<ShapeCheck>>>,
}

#[derive(Default)]
pub(super) struct ShapeCheck {
    /// Every keyword is the schema's, so that all can be checked.
    pub is_complete: bool,
    /// The first entity that the schema lacks, user-defined ones aside.
    pub unknown: Option<String>,
    /// All that such a record is. Empty if a keyword is unknown, whose supertypes could be anything.
    pub lineage: Vec<Name>,
    pub faults: Vec<Finding>,
    /// How many parameters each part has, if it is complete.
    pub counts: Vec<usize>,
    pub parameters: Vec<Parameter>,
}

pub(super) struct Parameter {
    pub position: Position,
    /// The entity that introduces it.
    pub entity: String,
    pub name: String,
    pub optional: bool,
    pub derived: Derived,
    /// The type that it is introduced with, by which a file spells it.
    pub ty: Type,
    /// That type, or those that subtypes narrow it to.
    pub types: Vec<Expected>,
    /// A narrowed value is still spelled as one of the wider type.
    pub is_narrowed: bool,
}

impl Checker {
    fn new(basis: Basis) -> Self {
        Checker {
            types: Types::new(basis),
            shapes: Mutex::default(),
        }
    }

    /// For a schema that the user brings.
    #[cfg_attr(not(feature = "express"), expect(dead_code))]
    pub fn given(structure: Structure) -> Self {
        Checker::new(Basis::Given(structure))
    }

    pub(super) fn linked(level: Level) -> &'static Self {
        static LINKED: LazyLock<[Checker; 2]> = LazyLock::new(|| {
            [Level::Arm, Level::Mim]
                .map(|level| Checker::new(Basis::Linked(Registry::linked().dictionary(level))))
        });
        &LINKED[usize::from(level == Level::Mim)]
    }

    pub(super) fn published(protocol: Protocol) -> &'static Self {
        static PUBLISHED: LazyLock<FxHashMap<Protocol, Checker>> = LazyLock::new(|| {
            FxHashMap::from_iter(
                Protocol::ALL.map(|(it, _)| (it, Checker::new(Basis::Published(it)))),
            )
        });
        &PUBLISHED[&protocol]
    }

    pub(super) fn protocol(&self) -> Option<Protocol> {
        match self.types.basis {
            Basis::Published(protocol) => Some(protocol),
            _ => None,
        }
    }

    pub(super) fn shape(&self, shape: &Shape) -> Arc<ShapeCheck> {
        let shapes = || self.shapes.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(check) = shapes().get(shape) {
            return Arc::clone(check);
        }
        let check = Arc::new(self.work_out(shape));
        let mut shapes = shapes();
        if shapes.len() < MOST_KEPT {
            shapes.insert(shape.clone(), Arc::clone(&check));
        }
        check
    }

    fn work_out(&self, shape: &Shape) -> ShapeCheck {
        let basis = &self.types.basis;
        let names: Vec<_> = shape.keywords.iter().map(|it| basis.name_of(it)).collect();
        let entities = self.with_supertypes(&names);
        let find = |name: &String| entities.iter().find(|entity| entity.name == *name);
        let is_user_defined = |name: &&String| name.starts_with(['!', '?']);
        let mut unknown = names.iter().filter(|name| find(name).is_none());
        let is_known = unknown.clone().next().is_none();
        let mut check = ShapeCheck {
            is_complete: is_known && names.iter().all(|name| basis.vouches_for(name)),
            unknown: unknown.find(|name| !is_user_defined(name)).cloned(),
            ..ShapeCheck::default()
        };
        if is_known {
            check.lineage = entities.iter().map(|it| Name::of(&it.name)).collect();
        }
        let parts: Vec<Vec<&Entity>> = match shape.complex {
            true => names
                .iter()
                .map(|name| Vec::from_iter(find(name)))
                .collect(),
            false => vec![entities.iter().collect()],
        };
        for (part, members) in parts.iter().enumerate() {
            let attributes = members
                .iter()
                .flat_map(|entity| entity.attributes.iter().map(move |it| (*entity, it)));
            check
                .counts
                .extend(check.is_complete.then(|| attributes.clone().count()));
            for (index, (entity, attribute)) in attributes
                .enumerate()
                .filter(|(_, (it, _))| basis.vouches_for(&it.name))
            {
                let position = Position { part, index };
                let parameter =
                    self.parameter(entity, attribute, position, &entities, check.is_complete);
                check.parameters.push(parameter);
            }
        }
        let mut vouched = entities.clone();
        vouched.retain(|entity| check.is_complete || basis.vouches_for(&entity.name));
        check.faults = subtypes::faults(&vouched, check.is_complete, |name| basis.spelled(name));
        if shape.complex && check.is_complete {
            check.faults.extend(self.faults_of_parts(&names, &entities));
            check
                .faults
                .extend(subtypes::unrelated(&entities).filter(|_| basis.demands_kinship()));
        }
        check
    }

    /// ISO 10303-21, 12.2.5.3: a complex instance has a part for each of its entities.
    fn faults_of_parts(&self, names: &[String], entities: &[Entity]) -> Vec<Finding> {
        let fault = |entity: &Entity| {
            let name = self.types.basis.spelled(&entity.name);
            Some(
                match names.iter().filter(|it| **it == entity.name).count() {
                    0 => Check::AttributeCount
                        .error(format!("the complex instance lacks its supertype {name}")),
                    1 => return None,
                    _ => Check::Combination.error(format!("the complex instance has {name} twice")),
                },
            )
        };
        entities.iter().filter_map(fault).collect()
    }

    /// These entities, each after its supertypes, in the order of ISO 10303-21, 12.2.5.2.
    fn with_supertypes(&self, names: &[String]) -> Vec<Entity> {
        enum Task {
            Visit(String),
            Add(Box<Entity>),
        }
        let mut tasks: Vec<_> = names.iter().rev().cloned().map(Task::Visit).collect();
        let (mut seen, mut entities) = (FxHashSet::default(), Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Add(entity) => entities.push(*entity),
                Task::Visit(name) => {
                    let is_new = seen.insert(Name::of(&name));
                    let Some(entity) = is_new.then(|| self.types.basis.entity(&name)).flatten()
                    else {
                        continue;
                    };
                    let supertypes = entity.supertypes.clone();
                    tasks.push(Task::Add(Box::new(entity)));
                    tasks.extend(supertypes.into_iter().rev().map(Task::Visit));
                }
            }
        }
        entities
    }

    fn parameter(
        &self,
        entity: &Entity,
        attribute: &Attribute,
        position: Position,
        all: &[Entity],
        is_complete: bool,
    ) -> Parameter {
        let is_it = |it: &Inherited| it.entity == entity.name && it.name == attribute.name;
        let redeclarations = all.iter().rev().flat_map(|it| &it.redeclared);
        let mut narrowed: Vec<_> = redeclarations
            .filter(|it| is_it(&it.of))
            .map(|it| &it.to)
            .collect();
        let is_narrowed = !narrowed.is_empty();
        if self.types.basis.is_arm() {
            // An ARM struct restates what it inherits, and its values are written as it declares them.
            narrowed.truncate(1);
        }
        narrowed.extend((!is_narrowed).then_some(attribute));
        let derived = if all.iter().flat_map(|it| &it.derives).any(is_it) {
            Derived::Yes
        } else if !is_complete || all.iter().flat_map(|it| &it.may_derive).any(is_it) {
            Derived::Maybe
        } else {
            Derived::No
        };
        Parameter {
            position,
            entity: self.types.basis.spelled(&entity.name),
            name: attribute.name.clone(),
            optional: narrowed.iter().all(|it| it.optional),
            derived,
            ty: if self.types.basis.is_arm() {
                &narrowed[0].ty
            } else {
                &attribute.ty
            }
            .clone(),
            types: narrowed
                .iter()
                .map(|it| self.types.expected(&it.ty))
                .collect(),
            is_narrowed,
        }
    }
}
