//! Checks a record against the declarations of its entities, at either level.

use super::finding::{Check, Finding};
use super::{aggregate_faults, rule_fault, subtype_faults, type_rule_faults};
use crate::mapping::to_arm;
use crate::part21::{Record, Shape, Slot, Value};
use crate::registry::AttrId;
use crate::schema::{Context, Level, TypeDef, TypeKind, TypeRef};
use crate::store::{Derived, Layout, Position, Store};
use crate::{Instance, Model};

/// What holds for all instances of one shape, worked out once.
pub(super) struct ShapeCheck {
    faults: Vec<Finding>,
    /// How many parameters each part has, where every keyword is declared.
    counts: Vec<usize>,
    /// Types that subtypes narrow attributes to.
    narrowed: Vec<(AttrId, TypeRef)>,
    rules: Vec<&'static crate::schema::RuleDef>,
}

impl ShapeCheck {
    pub fn new(store: &Store, shape: &Shape, layout: &Layout) -> Self {
        let dictionary = store.dictionary;
        let mut check = ShapeCheck {
            faults: Vec::new(),
            counts: Vec::new(),
            narrowed: Vec::new(),
            rules: Vec::new(),
        };
        check.faults = subtype_faults(dictionary, &layout.entities, layout.is_declared);
        if layout.is_declared {
            check.counts = vec![0; shape.keywords.len()];
            layout
                .parameters
                .iter()
                .for_each(|parameter| check.counts[parameter.position.part] += 1);
        }
        for (known, _) in layout.known.iter().filter(|(known, place)| {
            known.declared.is_some() && place.is_none() && layout.is_declared
        }) {
            check.faults.push(Check::AttributeCount.error(format!(
                "the complex instance lacks its supertype {}",
                known.name
            )));
        }
        for info in layout.entities.iter().map(|&entity| &dictionary[entity]) {
            check.narrowed.extend(
                info.def
                    .narrows
                    .iter()
                    .filter_map(|&(name, ty)| Some((dictionary.attribute(name)?, ty))),
            );
            match dictionary.level {
                Level::Mim => check.rules.extend(&info.rules),
                Level::Arm => check.narrowed.extend(
                    info.fields
                        .iter()
                        .copied()
                        .zip(info.def.attributes.iter().map(|def| def.ty)),
                ),
            }
        }
        check
    }

    pub fn run(&self, model: &Model, slot: Slot, record: &Record, faults: &mut Vec<Finding>) {
        let (store, layout) = (&model.store, model.store.layout(slot));
        faults.extend(self.faults.iter().cloned());
        let keywords = &store.exchange.shapes()[store.exchange.shape_of(slot).0 as usize].keywords;
        for ((keyword, part), &count) in keywords.iter().zip(&record.parts).zip(&self.counts) {
            if part.len() != count {
                // With one too many or too few, there is no telling which parameter is which.
                return faults.push(Check::AttributeCount.error(format!(
                    "{keyword} has {count} attributes, not {}",
                    part.len()
                )));
            }
        }
        for parameter in &layout.parameters {
            let Position { part, index } = parameter.position;
            let Some(value) = record.parts.get(part).and_then(|part| part.get(index)) else {
                continue;
            };
            let info = &store.dictionary[parameter.attribute];
            let narrowed = self
                .narrowed
                .iter()
                .rev()
                .find(|(attribute, _)| *attribute == parameter.attribute);
            let first = faults.len();
            let mut check = ValueCheck {
                model,
                attribute: parameter.attribute,
                faults,
            };
            match (value, parameter.derived) {
                (Value::Derived, Derived::Yes | Derived::Maybe) => {}
                (_, Derived::Yes) => check.fail(
                    Check::AttributeType,
                    "is derived here, and must be written *".to_owned(),
                ),
                (Value::Unset, _) if info.def.optional => {}
                (Value::Unset, _) => check.fail(
                    Check::Mandatory,
                    "is mandatory, but has no value".to_owned(),
                ),
                _ => check.value(value, narrowed.map_or(info.def.ty, |&(_, ty)| ty)),
            }
            faults[first..]
                .iter_mut()
                .for_each(|fault| fault.at = Some(parameter.position));
        }
        for rule in &self.rules {
            let at = || {
                rule.on.and_then(|name| {
                    layout.position(store.dictionary.attribute(crate::schema::AttributeName {
                        entity: rule.target_name(),
                        name,
                    })?)
                })
            };
            faults.extend(
                rule_fault(rule, Context::Instance(Instance::new(model, slot)))
                    .map(|fault| Finding { at: at(), ..fault }),
            );
        }
    }
}

struct ValueCheck<'a> {
    model: &'a Model,
    attribute: AttrId,
    faults: &'a mut Vec<Finding>,
}

impl ValueCheck<'_> {
    fn sentence(&self, problem: &str) -> String {
        let dictionary = self.model.store.dictionary;
        let info = &dictionary[self.attribute];
        format!(
            "{}.{} {problem}",
            dictionary.name(info.owner),
            info.def.name
        )
    }

    fn fail(&mut self, check: Check, problem: String) {
        self.faults.push(check.error(self.sentence(&problem)));
    }

    fn describe(&self, value: &Value) -> String {
        let store = &self.model.store;
        match store.target(value) {
            Some(target) => format!("{value} ({})", store.keyword(target)),
            None => super::shortened(value.to_string()),
        }
    }

    fn value(&mut self, value: &Value, ty: TypeRef) {
        let store = &self.model.store;
        let fits = match (value, ty) {
            (Value::String(_), TypeRef::String)
            | (Value::Integer(_), TypeRef::Integer | TypeRef::Real | TypeRef::Number)
            | (Value::Real(_), TypeRef::Real | TypeRef::Number) => true,
            // A name from another file or section, which could be anything.
            (Value::Verbatim(_), _) => true,
            (Value::Enumeration(item), TypeRef::Boolean) => item == "T" || item == "F",
            (Value::Ref(number), TypeRef::Entity(name)) => {
                store.exchange.slot(*number).is_none_or(|target| {
                    let layout = store.layout(target);
                    layout.is_opaque
                        || store
                            .dictionary
                            .entity(name)
                            .is_none_or(|entity| layout.is(entity))
                })
            }
            (Value::List(members), TypeRef::Aggregate(bounds, member)) => {
                let describe = |member: &Value| self.describe(member);
                for (check, problem) in
                    aggregate_faults(bounds, members, crate::store::Key::of, describe)
                {
                    self.fail(check, problem);
                }
                return members.iter().for_each(|value| self.value(value, *member));
            }
            (_, TypeRef::Named(def)) => return self.named(value, def),
            _ => false,
        };
        if !fits {
            self.fail(
                Check::AttributeType,
                format!("must be {ty}, but is {}", self.describe(value)),
            );
        }
    }

    fn named(&mut self, value: &Value, def: &'static TypeDef) {
        let dictionary = self.model.store.dictionary;
        let first = self.faults.len();
        match (&def.kind, value) {
            (TypeKind::Defined(inner), _) => self.value(value, *inner),
            (TypeKind::Enumeration(items), Value::Enumeration(item))
                if items.iter().any(|known| known.eq_ignore_ascii_case(item)) => {}
            (TypeKind::Enumeration(items), _) => {
                self.fail(
                    Check::AttributeType,
                    format!(
                        "must be one of {}, but is {}",
                        items.join(", "),
                        self.describe(value)
                    ),
                );
            }
            (TypeKind::Select(_), _) => self.select(value, def),
        }
        // The rules of an ARM type are run on the object, whatever the file's level.
        if self.faults.len() == first && dictionary.level == Level::Mim {
            let plain = || to_arm(value, TypeRef::Named(def), dictionary, &|_| None);
            type_rule_faults(self.model, dictionary, def, plain, self.faults);
        }
    }

    fn select(&mut self, value: &Value, def: &'static TypeDef) {
        let store = &self.model.store;
        let Some(domain) = store.dictionary.named(def.name).map(|info| &info.domain) else {
            return;
        };
        let is_member = match value {
            Value::Ref(number) => store.exchange.slot(*number).is_none_or(|target| {
                let layout = store.layout(target);
                layout.is_opaque && !domain.extensible
                    || domain.entities.iter().any(|&entity| layout.is(entity))
            }),
            Value::Typed(name, inner) => match store.dictionary.typed_member(def, name) {
                Some(member) => return self.named(inner, member),
                None => false,
            },
            Value::Verbatim(_) => true,
            _ => {
                return self.fail(
                    Check::AttributeType,
                    format!(
                        "must be a member of {}, but is {}",
                        def.name,
                        self.describe(value)
                    ),
                );
            }
        };
        if is_member || domain.partial {
            return;
        }
        let problem = format!(
            "holds {}, which is no member of {}",
            self.describe(value),
            def.name
        );
        if domain.extensible {
            self.faults.push(
                Check::SelectMember
                    .warning(self.sentence(&format!("{problem} in the linked modules"))),
            );
        } else {
            self.fail(Check::SelectMember, problem);
        }
    }
}
