//! Checks an ARM object against its declaration and its rules.

use std::ops::ControlFlow::{Break, Continue};

use super::finding::{Check, Finding, Severity};
use super::shared::{aggregate_faults, rule_fault, shortened, type_rule_faults};
use crate::object::Facet;
use crate::part21::Slot;
use crate::registry::{Dictionary, EntityId, Field, Kind, Op, Way};
use crate::schema::{Context, RuleDef, TypeDef, TypeKind, TypeRef};
use crate::store::Position;
use crate::{AnyRef, Model, Object, Registry, Value};

/// What an object's own values break, before it is written.
pub(crate) fn edit_faults(model: &Model, object: &Object) -> Vec<Finding> {
    let mut faults = subtype_faults(&Registry::linked().arm, &object.kind.entities, true);
    for (field, value) in std::iter::zip(&object.kind.fields, &object.values) {
        field_faults(model, object.kind, field, value, &mut faults);
    }
    // An edit is refused with its first fault, so the most telling comes first: a global rule says
    // more than the type error that comes with it, and an importing module's more than its import's.
    let refuses = |rule: &RuleDef| !rule.warning && !rule.by_users;
    let mut global = Vec::new();
    rule_faults(
        model,
        object,
        |rule| refuses(rule) && rule.global.is_some(),
        &mut global,
    );
    faults.splice(0..0, global.into_iter().rev());
    rule_faults(
        model,
        object,
        |rule| refuses(rule) && rule.global.is_none(),
        &mut faults,
    );
    faults
}

/// What the objects on a record break of the global rules that only an edit of a MIM-level file checks.
pub(crate) fn unwritable(model: &Model, slot: Slot) -> Vec<Finding> {
    let (reader, mut faults) = (model.reader(), Vec::new());
    for (reference, kind) in reader.objects(slot) {
        let is_wanted = |rule: &RuleDef| {
            rule.global.is_some() && rule.holds_in_mim && !rule.warning && !rule.by_users
        };
        rule_faults(
            model,
            &reader.object(reference, kind),
            is_wanted,
            &mut faults,
        );
    }
    faults
}

/// ONEOF, and ABSTRACT and TOTAL_OVER if these are all the entities that the thing is.
pub(super) fn subtype_faults(
    dictionary: &Dictionary,
    entities: &[EntityId],
    is_complete: bool,
) -> Vec<Finding> {
    let mut faults = Vec::new();
    for &entity in entities {
        let info = &dictionary[entity];
        let has_subtype = || {
            entities
                .iter()
                .any(|&other| other != entity && dictionary.is(other, entity))
        };
        if is_complete && info.def.is_abstract && !has_subtype() {
            faults.push(Check::Abstract.error(format!(
                "{} is abstract: only its subtypes have instances",
                info.def.name
            )));
        }
        for &(label, group) in info.total_over.iter().filter(|_| is_complete) {
            if !entities
                .iter()
                .any(|&it| group.contains(&dictionary.name(it)))
            {
                let message = format!("a {} must be one of {}", info.def.name, group.join(", "));
                faults.push(Finding::labelled(label.to_owned(), message));
            }
        }
        for (label, group) in &info.one_of {
            let mut present = group.iter().filter(|name| {
                dictionary
                    .entity(name)
                    .is_some_and(|subtype| entities.contains(&subtype))
            });
            if let (Some(first), Some(second)) = (present.next(), present.next()) {
                faults.push(Finding::labelled(
                    label.clone(),
                    format!("it is both {first} and {second}, which exclude each other"),
                ));
            }
        }
    }
    faults
}

pub(crate) fn depends_on_users(kind: &Kind) -> bool {
    let arm = &Registry::linked().arm;
    kind.rules.iter().any(|rule| rule.by_users && !rule.warning)
        || kind
            .entities
            .iter()
            .any(|&entity| !arm[entity].def.inverses.is_empty())
}

/// What an object breaks by having too few or too many users.
pub(crate) fn user_faults(model: &Model, object: &Object) -> Vec<Finding> {
    let mut faults = Vec::new();
    rule_faults(
        model,
        object,
        |rule| rule.by_users && !rule.warning,
        &mut faults,
    );
    inverse_faults(model, object, &mut faults);
    faults
}

pub(super) fn rule_faults(
    model: &Model,
    object: &Object,
    wanted: impl Fn(&RuleDef) -> bool,
    faults: &mut Vec<Finding>,
) {
    for rule in object.kind.rules.iter().filter(|rule| wanted(rule)) {
        faults.extend(
            rule_fault(rule, Context::Object(model, object)).map(|fault| {
                let field = object
                    .kind
                    .fields
                    .iter()
                    .find(|field| Some(field.def.name) == rule.on);
                Finding {
                    at: object
                        .reference
                        .zip(field)
                        .and_then(|(reference, field)| place(model, reference, field)),
                    ..fault
                }
            }),
        );
    }
}

pub(super) fn inverse_faults(model: &Model, object: &Object, faults: &mut Vec<Finding>) {
    let arm = &Registry::linked().arm;
    for def in object.kind.entities.iter().map(|&entity| arm[entity].def) {
        for inverse in def.inverses {
            let (Some(reference), Some(entity)) = (object.reference, arm.entity(inverse.of.entity))
            else {
                continue;
            };
            let (fewest, most) = inverse
                .aggregate
                .map_or((1, Some(1)), |bounds| (bounds.lower, bounds.upper));
            let enough = most.map_or(fewest, |most| most + 1);
            let (attribute, mut count) = (arm.attribute(inverse.of), 0);
            let _ = model.reader().referrers(
                reference,
                entity,
                &|field| Some(field.id) == attribute,
                &mut |_| {
                    count += 1;
                    if count >= enough {
                        Break(())
                    } else {
                        Continue(())
                    }
                },
            );
            let store = &model.store;
            let problem = match most {
                // An entity that nobody knows may be a subtype of the one that must use it.
                _ if count < fewest
                    && store
                        .all_users(reference.slot)
                        .any(|user| store.layout(user).is_unknown_to_the_arm()) =>
                {
                    continue;
                }
                _ if count < fewest => format!(
                    "at least {fewest} {}, but is that of {count}",
                    inverse.of.entity
                ),
                Some(most) if count > most => {
                    format!("at most {most} {}, but is that of more", inverse.of.entity)
                }
                _ => continue,
            };
            let message = format!("it must be the {} of {problem}", inverse.of.name);
            faults.push(Finding::labelled(
                format!("{}.{}", def.name, inverse.name),
                message,
            ));
        }
    }
}

/// Where a field's value is in the object's own record, or the reference that leads to it.
pub(super) fn place(model: &Model, reference: AnyRef, field: &Field) -> Option<Position> {
    let layout = model.store.layout(reference.slot);
    field
        .routes(model.level())
        .iter()
        .find_map(|route| match route.way {
            Way::Direct(attribute) => layout.position(attribute),
            Way::Path(ops) => match ops.iter().find(|op| op.moves())? {
                Op::Forward(attribute, _) => layout.position(*attribute),
                _ => None,
            },
            _ => None,
        })
}

pub(super) fn field_faults(
    model: &Model,
    kind: &Kind,
    field: &Field,
    value: &Value,
    faults: &mut Vec<Finding>,
) {
    let mut check = ValueCheck {
        model,
        kind,
        field,
        faults,
    };
    match value {
        Value::Null if field.def.optional => {}
        Value::Null => check.fail(
            Check::Mandatory,
            "is mandatory, but has no value".to_owned(),
        ),
        value => check.value(value, field.def.ty),
    }
}

/// A value, for a message.
pub(crate) fn describe(model: &Model, value: &Value) -> String {
    shortened(match value {
        Value::Null => "nothing".to_owned(),
        Value::Boolean(truth) => truth.to_string(),
        Value::Unknown => "unknown".to_owned(),
        Value::Binary(bits) => format!("%{bits}"),
        Value::Integer(number) => number.to_string(),
        Value::Real(number) => format!("{number:?}"),
        Value::String(text) | Value::Enumeration(text) => format!("'{text}'"),
        Value::Ref(reference) => model.describe(*reference),
        Value::List(_) => "a list".to_owned(),
        Value::Typed(name, value) => format!("{name}({})", describe(model, value)),
        Value::Derived(object) => format!("a derived {object}"),
    })
}

struct ValueCheck<'a> {
    model: &'a Model,
    kind: &'a Kind,
    field: &'a Field,
    faults: &'a mut Vec<Finding>,
}

impl ValueCheck<'_> {
    fn fail(&mut self, check: Check, problem: String) {
        let attribute = format!("{}.{}", self.kind.name, self.field.def.name);
        let fault = check.error(format!("{attribute} {problem}"));
        self.faults.push(Finding {
            attribute: Some(attribute),
            ..fault
        });
    }

    fn describe(&self, value: &Value) -> String {
        describe(self.model, value)
    }

    fn value(&mut self, value: &Value, ty: TypeRef) {
        let fits = match (value, ty) {
            (Value::String(_), TypeRef::String)
            | (Value::Integer(_), TypeRef::Integer)
            | (Value::Boolean(_), TypeRef::Boolean | TypeRef::Logical)
            | (Value::Unknown, TypeRef::Logical)
            | (Value::Binary(_), TypeRef::Binary) => true,
            (Value::Real(number), TypeRef::Real | TypeRef::Number) => number.is_finite(),
            // The mapping that derives an object for this field gives it the field's type.
            (
                Value::Ref(AnyRef {
                    facet: Facet::Derived(attribute, _),
                    ..
                }),
                TypeRef::Entity(_),
            ) if *attribute == self.field.id => true,
            (Value::Ref(reference), TypeRef::Entity(name)) => self.model.is_named(*reference, name),
            (Value::List(members), TypeRef::Aggregate(bounds, member)) => {
                let describe = |member: &Value| self.describe(member);
                for (check, problem) in
                    aggregate_faults(bounds, members, Value::as_reference, describe)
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
        let (first, items) = (self.faults.len(), || Registry::linked().arm.items(def));
        match (&def.kind, value) {
            (TypeKind::Defined(inner), _) => self.value(value, *inner),
            (TypeKind::Enumeration(_), Value::Enumeration(item))
                if items().contains(&item.as_str()) => {}
            (TypeKind::Enumeration(_), _) => {
                self.fail(
                    Check::AttributeType,
                    format!(
                        "must be one of {}, but is {}",
                        items().join(", "),
                        self.describe(value)
                    ),
                );
            }
            (TypeKind::Select(_), _) => self.select(value, def),
        }
        if self.faults.len() == first {
            type_rule_faults(
                self.model,
                &Registry::linked().arm,
                def,
                || Some(value.clone()),
                self.faults,
            );
        }
    }

    fn select(&mut self, value: &Value, def: &'static TypeDef) {
        let arm = &Registry::linked().arm;
        let Some(domain) = arm.named(def.name).map(|info| &info.domain) else {
            return;
        };
        match value {
            Value::Ref(reference)
                if domain
                    .entities
                    .iter()
                    .any(|&entity| self.model.is_entity(*reference, entity)) =>
            {
                return;
            }
            Value::Typed(name, inner) => {
                if let Some(member) = arm.typed_member(def, name) {
                    return self.named(inner, member);
                }
            }
            _ => {}
        }
        let hint = if domain.extensible {
            " in the linked modules"
        } else {
            ""
        };
        self.fail(
            Check::SelectMember,
            format!(
                "holds {}, which is no member of {}{hint}",
                self.describe(value),
                def.name
            ),
        );
        if let Some(fault) = self.faults.last_mut().filter(|_| domain.extensible) {
            fault.severity = Severity::Warning;
        }
    }
}
