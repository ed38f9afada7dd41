//! Checks a record against the structure of a schema: the linked modules, a protocol of the table,
//! or a long form that the user brings.
//!
//! For `#7=CALENDAR_DATE(2016,14,$);` in an AP214 file, [`basis`] finds `calendar_date` and `date` in
//! the table, [`shape`] works out once what each of the three parameters must be, and [`values`]
//! says that the month is mandatory.

mod basis;
mod shape;
mod subtypes;
mod types;
mod values;

use std::sync::{Arc, OnceLock};

pub(crate) use shape::Checker;
use shape::ShapeCheck;
use values::ValueCheck;

use super::finding::{Check, Finding, Severity};
use crate::Model;
use crate::catalogue::{Definition, Protocol, Type};
use crate::part21::{Record, Shape, ShapeId};
use crate::schema::Level;
use crate::store::Position;

/// What the records of a model are held to.
#[derive(Clone, Copy)]
pub(crate) enum Standard<'s> {
    /// The linked modules.
    Linked,
    /// A protocol, and whether it has every entity that the file may hold. What it lacks is left to
    /// the linked modules.
    Published(Protocol, bool),
    /// A schema of the user's, and no other.
    #[cfg_attr(not(feature = "express"), expect(dead_code))]
    Given(&'s Checker),
}

impl Standard<'_> {
    /// The protocol that a header's schemas come to, or else the linked modules.
    pub fn declared_by(schemas: &[String], level: Level) -> Self {
        match Protocol::of_schemas(schemas) {
            Some((protocol, is_whole)) if level == Level::Mim => {
                Standard::Published(protocol, is_whole)
            }
            _ => Standard::Linked,
        }
    }
}

/// Holds the records of one model to a standard.
pub(crate) struct Judge<'m> {
    model: &'m Model,
    standard: Standard<'m>,
    /// What neither the standard nor the linked modules declare is held to any protocol that does.
    falls_back: bool,
    shapes: Vec<OnceLock<Ruling<'m>>>,
}

/// How the records of one shape are judged.
struct Ruling<'m> {
    checker: &'m Checker,
    check: Arc<ShapeCheck>,
    /// Says that the declared schema lacks the entity.
    lacking: Option<Box<Finding>>,
}

impl<'m> Judge<'m> {
    pub fn new(model: &'m Model, standard: Standard<'m>) -> Self {
        let shapes = model.store.exchange.shapes().iter();
        Judge {
            model,
            standard,
            falls_back: false,
            shapes: shapes.map(|_| OnceLock::new()).collect(),
        }
    }

    pub fn by_any_protocol_too(self) -> Self {
        Judge {
            falls_back: true,
            ..self
        }
    }

    /// What a TYPE stands for, in the standard or else in the linked modules or any protocol.
    pub fn definition(&self, name: &str) -> Option<Definition> {
        let own = match self.standard {
            Standard::Published(protocol, _) => Checker::published(protocol).types.definition(name),
            _ => None,
        };
        own.or_else(|| Checker::linked(self.model.level()).types.definition(name))
    }

    /// Whether every attribute of such records is checked.
    pub fn checks_in_full(&self, shape: ShapeId) -> bool {
        self.ruling(shape).check.is_complete
    }

    /// The names of the parameters of such records, each after its entity, with its place and type.
    pub fn parameters(
        &self,
        shape: ShapeId,
    ) -> impl Iterator<Item = (&str, &str, Position, &Type)> {
        let parameters = self.ruling(shape).check.parameters.iter();
        parameters.map(|it| (&*it.entity, &*it.name, it.position, &it.ty))
    }

    /// Adds what the record breaks.
    pub fn record(&self, shape: ShapeId, record: &Record, faults: &mut Vec<Finding>) {
        let Ruling {
            checker,
            check,
            lacking,
        } = self.ruling(shape);
        faults.extend(lacking.as_deref().into_iter().chain(&check.faults).cloned());
        let keywords = &self.shape(shape).keywords;
        for ((keyword, part), &count) in keywords.iter().zip(&record.parts).zip(&check.counts) {
            if part.len() != count {
                // With one too many or too few, there is no telling which parameter is which.
                let message = format!("{keyword} has {count} attributes, not {}", part.len());
                return faults.push(Check::AttributeCount.error(message));
            }
        }
        let lineage = |target| &*self.ruling(target).check;
        let first = faults.len();
        for parameter in &check.parameters {
            let Position { part, index } = parameter.position;
            if let Some(value) = record.parts.get(part).and_then(|part| part.get(index)) {
                ValueCheck::new(self.model, checker, &lineage, parameter, faults).parameter(value);
            }
        }
        match (checker.protocol(), self.standard) {
            _ if faults.len() == first => {}
            (Some(protocol), _) => {
                self.excuse_extensions(protocol, shape, record, &mut faults[first..])
            }
            (None, Standard::Given(_)) => {}
            (None, _) => self.excuse_strangers(shape, &mut faults[first..]),
        }
    }

    /// Whether a module declares the attribute at a position, and not the table.
    fn is_a_modules(&self, shape: ShapeId, position: Option<Position>) -> bool {
        let store = &self.model.store;
        let mut parameters = store.layout_of(shape).parameters.iter();
        let attribute = parameters.find(|it| Some(it.position) == position);
        attribute.is_some_and(|it| {
            !store.dictionary[store.dictionary[it.attribute].owner]
                .def
                .origin
                .is_published()
        })
    }

    /// A schema that the table lacks may give a published select more members.
    fn excuse_strangers(&self, shape: ShapeId, faults: &mut [Finding]) {
        let mut schemas = self.model.header().schemas.iter();
        if schemas.any(|name| !name.starts_with("STEPARM_") && Protocol::of_schema(name).is_none())
        {
            for fault in faults
                .iter_mut()
                .filter(|it| it.rule == Check::SelectMember.name())
            {
                if !self.is_a_modules(shape, fault.at) {
                    (fault.severity, fault.is_pedantic) = (Severity::Warning, true);
                }
            }
        }
    }

    /// A member that a linked module adds to its own select is only foreign to the protocol.
    fn excuse_extensions(
        &self,
        protocol: Protocol,
        shape: ShapeId,
        record: &Record,
        faults: &mut [Finding],
    ) {
        let mut linked = None;
        for fault in faults {
            if fault.rule != Check::SelectMember.name() || !self.is_a_modules(shape, fault.at) {
                continue;
            }
            let linked = linked.get_or_insert_with(|| {
                let mut linked = Vec::new();
                Judge::new(self.model, Standard::Linked).record(shape, record, &mut linked);
                linked
            });
            if !linked
                .iter()
                .any(|it| it.at == fault.at && it.rule == fault.rule)
            {
                *fault = fault.foreign_to(protocol);
            }
        }
    }

    fn shape(&self, shape: ShapeId) -> &'m Shape {
        &self.model.store.exchange.shapes()[shape.0 as usize]
    }

    fn ruling(&self, shape: ShapeId) -> &Ruling<'m> {
        self.shapes[shape.0 as usize].get_or_init(|| self.rule_on(shape))
    }

    fn rule_on(&self, id: ShapeId) -> Ruling<'m> {
        let (shape, level) = (self.shape(id), self.model.level());
        let by = |checker: &'m Checker| Ruling {
            checker,
            check: checker.shape(shape),
            lacking: None,
        };
        let is_alien = self.model.store.layout_of(id).known.is_empty();
        let by_modules = || {
            let linked = by(Checker::linked(level));
            if is_alien {
                // It may be spelled like one of ours, but is of another family or section.
                return Ruling {
                    check: Arc::default(),
                    ..linked
                };
            }
            let any = || by(Checker::published(self.model.store.dictionary.table()));
            let any = (self.falls_back && !linked.check.is_complete).then(any);
            any.filter(|it| it.check.is_complete).unwrap_or(linked)
        };
        let standard = match (&shape.section_schema, self.standard) {
            (None, standard) | (_, standard @ Standard::Linked) => standard,
            (Some(own), _) => Standard::declared_by(std::slice::from_ref(own), level),
        };
        match standard {
            Standard::Given(checker) => {
                let ruling = by(checker);
                let lacking = ruling.check.unknown.as_ref();
                let lacking = lacking
                    .map(|name| Check::Schema.error(format!("the schema has no entity {name}")));
                Ruling {
                    lacking: lacking.map(Box::new),
                    ..ruling
                }
            }
            Standard::Linked => by_modules(),
            Standard::Published(protocol, is_whole) => {
                let ruling = by(Checker::published(protocol));
                if ruling.check.is_complete {
                    return ruling;
                }
                let lacking = ruling.check.unknown.as_ref().filter(|_| is_whole);
                let message = lacking.map(|name| {
                    format!("{protocol}, which the file declares, has no entity {name}")
                });
                Ruling {
                    lacking: message.map(|message| Box::new(Check::Schema.warning(message))),
                    ..by_modules()
                }
            }
        }
    }
}
