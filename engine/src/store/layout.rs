//! What the keywords of a record mean: its entities, and where each attribute is.

use crate::catalogue::Protocol;
use crate::part21::Shape;
use crate::registry::{AttrId, Dictionary, EntityId, Family, Form, Kind, Registry};
use crate::schema::Level;

/// Where a parameter is in a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Position {
    pub part: usize,
    pub index: usize,
}

/// An entity that a module declares or the catalogue knows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Known {
    /// As its declaration spells it.
    pub name: &'static str,
    pub declared: Option<EntityId>,
    /// How many attributes it introduces.
    pub count: usize,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub attribute: AttrId,
    pub position: Position,
    pub derived: Derived,
}

/// Whether a parameter is written `*`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Derived {
    No,
    Maybe,
    Yes,
}

/// The objects of one family that an instance of some layout may be.
#[derive(Debug)]
pub(crate) struct Candidates {
    pub family: Family,
    pub forms: Vec<(EntityId, &'static Form)>,
    /// What every such instance is at least.
    pub certain: Option<&'static Kind>,
    /// No constraint can make it more than that.
    pub settled: bool,
    /// All of them came with a later release than the first.
    pub is_newcomer: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Layout {
    /// All its entities, supertypes included, each with the place of its first attribute if the
    /// record has one for it.
    pub known: Vec<(Known, Option<Position>)>,
    /// Those that linked modules declare.
    pub entities: Vec<EntityId>,
    pub parameters: Vec<Parameter>,
    /// Linked modules declare every keyword.
    pub is_declared: bool,
    /// Some keyword is not even in the catalogue, so its supertypes could be anything.
    pub is_opaque: bool,
    /// It may be an object. A record is none if one of its entities is a resource that neither a
    /// protocol nor a linked module takes in, since no mapping was written with that in view.
    pub is_mappable: bool,
    pub candidates: Vec<Candidates>,
}

impl Layout {
    pub fn opaque() -> Self {
        Layout {
            is_opaque: true,
            ..Layout::default()
        }
    }

    pub fn of(shape: &Shape, dictionary: &Dictionary, protocol: Option<Protocol>) -> Self {
        let mut layout = Layout {
            is_declared: true,
            ..Layout::default()
        };
        for (part, keyword) in shape.keywords.iter().enumerate() {
            let lineage = lineage(dictionary, keyword);
            layout.is_opaque |= lineage.is_empty();
            layout.is_declared &= lineage.last().is_some_and(|known| known.declared.is_some());
            let mut index = 0;
            for (at, &entity) in lineage.iter().enumerate() {
                let here = !shape.complex || at + 1 == lineage.len();
                let position = here.then_some(Position { part, index });
                index += if here { entity.count } else { 0 };
                match layout.known.iter_mut().find(|(known, _)| *known == entity) {
                    Some((_, earlier)) => *earlier = earlier.or(position),
                    None => layout.known.push((entity, position)),
                }
            }
        }
        layout.entities = layout
            .known
            .iter()
            .filter_map(|(known, _)| known.declared)
            .collect();
        layout.place_parameters(dictionary, protocol);
        let is_covered = |(known, _): &(Known, _)| {
            known.declared.is_some() || !Protocol::is_only_a_resource(known.name)
        };
        layout.is_mappable = dictionary.level == Level::Arm || layout.known.iter().all(is_covered);
        if layout.is_mappable {
            layout.find_candidates(dictionary);
        }
        layout
    }

    fn place_parameters(&mut self, dictionary: &Dictionary, protocol: Option<Protocol>) {
        let defs = || self.entities.iter().map(|&entity| dictionary[entity].def);
        let derived = |attribute| {
            let among = |names: &[_]| {
                names
                    .iter()
                    .any(|&name| dictionary.attribute(name) == Some(attribute))
            };
            if defs().any(|def| among(def.derives)) {
                Derived::Yes
            } else if !self.is_declared || defs().any(|def| among(def.may_derive)) {
                Derived::Maybe
            } else {
                Derived::No
            }
        };
        let placed = self
            .known
            .iter()
            .filter_map(|(known, first)| known.declared.zip(*first));
        let parameters = placed.flat_map(|(entity, first)| {
            let own = protocol.and_then(|protocol| in_order_of(protocol, dictionary, entity));
            let own = own.unwrap_or_else(|| dictionary[entity].own.to_vec());
            own.into_iter()
                .enumerate()
                .map(move |(offset, attribute)| Parameter {
                    attribute,
                    position: Position {
                        index: first.index + offset,
                        ..first
                    },
                    derived: derived(attribute),
                })
        });
        self.parameters = parameters.collect();
    }

    fn find_candidates(&mut self, dictionary: &Dictionary) {
        if self.entities.is_empty() {
            return;
        }
        let registry = Registry::linked();
        let mut forms = Vec::new();
        for entity in registry.arm.ids() {
            let fits = |form: &&Form| {
                form.identifies && form.entities.iter().all(|&entity| self.is(entity))
            };
            forms.extend(
                registry
                    .plan(entity)
                    .forms(dictionary.level)
                    .iter()
                    .filter(fits)
                    .map(|form| (entity, form)),
            );
        }
        let family = |&(entity, _): &(EntityId, &Form)| registry.kind(entity).family;
        crate::sort::by_key(&mut forms, family);
        for forms in forms.chunk_by(|a, b| family(a) == family(b)) {
            let certain = forms
                .iter()
                .filter(|(_, form)| form.is_unconditional())
                .map(|&(entity, _)| entity);
            let certain = registry.combined_kind(&certain.collect::<Vec<_>>());
            let settled = forms
                .iter()
                .all(|&(entity, _)| certain.is_some_and(|kind| kind.is(entity)));
            self.candidates.push(Candidates {
                family: family(&forms[0]),
                forms: forms.to_vec(),
                certain,
                settled,
                is_newcomer: forms
                    .iter()
                    .all(|&(entity, _)| registry.is_newcomer(entity)),
            });
        }
        // An object that an identical mapping puts on another's instance leaves it the plain number.
        let is_guest = |&(entity, _): &(EntityId, &Form)| {
            registry
                .plan(entity)
                .fields
                .iter()
                .any(|field| field.is_identical(dictionary.level))
        };
        crate::sort::by_key(&mut self.candidates, |candidates| {
            (
                candidates.forms.iter().any(is_guest),
                candidates.is_newcomer,
            )
        });
    }

    /// Whether there is no telling what object it is.
    pub fn is_unknown_to_the_arm(&self) -> bool {
        self.is_opaque || !self.is_mappable
    }

    pub fn is(&self, entity: EntityId) -> bool {
        self.entities.contains(&entity)
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.known
            .iter()
            .any(|(known, _)| known.name.eq_ignore_ascii_case(name))
    }

    pub fn parameter(&self, attribute: AttrId) -> Option<&Parameter> {
        self.parameters
            .iter()
            .find(|parameter| parameter.attribute == attribute)
    }

    pub fn position(&self, attribute: AttrId) -> Option<Position> {
        self.parameter(attribute)
            .map(|parameter| parameter.position)
    }

    pub fn candidates(&self, family: Family) -> Option<&Candidates> {
        self.candidates
            .iter()
            .find(|candidates| candidates.family == family)
    }
}

/// A published entity's own attributes as a protocol lists them, if it has the same ones. AP203 has the
/// start of a `dated_effectivity` first, and the others its end.
fn in_order_of(
    protocol: Protocol,
    dictionary: &Dictionary,
    entity: EntityId,
) -> Option<Vec<AttrId>> {
    let info = &dictionary[entity];
    if info.own.len() < 2 || !info.def.origin.is_published() {
        return None;
    }
    let own = |name| info.own.iter().find(|&&it| dictionary[it].def.name == name);
    let listed = protocol
        .attribute_names(info.def.name)
        .map(|it| own(it).copied());
    listed
        .collect::<Option<Vec<_>>>()
        .filter(|it| it.len() == info.own.len())
}

/// An entity's supertypes in the order of their attributes, then itself. Empty if it is unknown.
pub(super) fn lineage(dictionary: &Dictionary, name: &str) -> Vec<Known> {
    if let Some(entity) = dictionary.keyword(name) {
        let known = |&id: &EntityId| Known {
            name: dictionary.name(id),
            declared: Some(id),
            count: dictionary[id].own.len(),
        };
        return dictionary[entity].ancestors.iter().map(known).collect();
    }
    let (table, name) = (dictionary.table(), name.to_ascii_lowercase());
    let (Some(name), Some(entity)) = (table.name(&name), table.entity(&name)) else {
        return Vec::new();
    };
    let mut all = Vec::new();
    for supertype in &entity.supertypes {
        crate::registry::extend_distinct(&mut all, lineage(dictionary, supertype));
    }
    all.push(Known {
        name,
        declared: None,
        count: entity.attributes.len(),
    });
    all
}
