//! Checks the value of one parameter against its type.

use super::basis::Openness;
use super::shape::{Checker, Parameter, ShapeCheck};
use super::types::{Domain, Expected, Kind, LONGEST_CHAIN, Name, Named, Types};
use crate::catalogue::{Type, Width};
use crate::mapping::to_arm;
use crate::part21::{ShapeId, Value};
use crate::schema::TypeRef;
use crate::store::{Derived, Key};
use crate::validate::finding::{Check, Finding, Severity};
use crate::validate::shared::{aggregate_faults, shortened, type_rule_faults};
use crate::{Binary, Model, Registry};

pub(super) struct ValueCheck<'a, 'f> {
    model: &'a Model,
    types: &'a Types,
    check_of: &'a dyn Fn(ShapeId) -> &'a ShapeCheck,
    parameter: &'a Parameter,
    faults: &'f mut Vec<Finding>,
}

impl<'a, 'f> ValueCheck<'a, 'f> {
    pub fn new(
        model: &'a Model,
        checker: &'a Checker,
        check_of: &'a dyn Fn(ShapeId) -> &'a ShapeCheck,
        parameter: &'a Parameter,
        faults: &'f mut Vec<Finding>,
    ) -> Self {
        ValueCheck {
            model,
            types: &checker.types,
            check_of,
            parameter,
            faults,
        }
    }

    pub fn parameter(&mut self, value: &Value) {
        let (parameter, first) = (self.parameter, self.faults.len());
        match (value, parameter.derived) {
            (Value::Derived, Derived::Yes | Derived::Maybe) => {}
            (_, Derived::Yes) => self.fail(
                Check::AttributeType,
                "is derived here, and must be written *",
            ),
            (Value::Unset, _) if parameter.optional => {}
            (Value::Unset, _) => self.fail(Check::Mandatory, "is mandatory, but has no value"),
            _ => {
                for expected in &parameter.types {
                    if self.faults.len() == first {
                        self.value(value, expected, 0);
                    }
                }
            }
        }
        for fault in &mut self.faults[first..] {
            fault.at = Some(parameter.position);
            fault.attribute = Some(format!("{}.{}", parameter.entity, parameter.name));
        }
    }

    #[cold]
    fn fail(&mut self, check: Check, problem: impl std::fmt::Display) {
        let Parameter { entity, name, .. } = self.parameter;
        self.faults
            .push(check.error(format!("{entity}.{name} {problem}")));
    }

    #[cold]
    fn mismatch(&mut self, wanted: impl std::fmt::Display, value: &Value) {
        let found = self.describe(value);
        self.fail(
            Check::AttributeType,
            format_args!("must be {wanted}, but is {found}"),
        );
    }

    fn describe(&self, value: &Value) -> String {
        let store = &self.model.store;
        match store.target(value) {
            Some(target) => format!("{value} ({})", store.keyword(target)),
            None => shortened(value.to_string()),
        }
    }

    /// All that an instance is. Empty where there is no telling, or a dangling reference has its own finding.
    fn lineage(&self, number: u64) -> &'a [Name] {
        let exchange = &self.model.store.exchange;
        let check = exchange
            .slot(number)
            .map(|slot| (self.check_of)(exchange.shape_of(slot)));
        check.map_or(&[], |check| &check.lineage)
    }

    /// `links` counts the defined types that have led to `expected` with no step into the value.
    fn value(&mut self, value: &Value, expected: &Expected, links: usize) {
        match (value, expected) {
            // A name from another file or section, which could be anything.
            (Value::Verbatim { .. }, _) => {}
            (_, Expected::Named(named)) => self.named(value, named, links),
            (_, Expected::Simple(ty)) if self.is_simply(value, ty) => {}
            (_, Expected::Simple(ty)) => self.mismatch(ty, value),
            (&Value::Ref(number), Expected::Entity(name, _))
                if {
                    let lineage = self.lineage(number);
                    lineage.is_empty() || lineage.contains(name)
                } => {}
            (_, Expected::Entity(_, name)) => self.mismatch(name, value),
            (Value::List(members), Expected::Aggregate(bounds, member, _)) => {
                for (check, problem) in
                    aggregate_faults(*bounds, members, Key::of, |it| self.describe(it))
                {
                    self.fail(check, problem);
                }
                let present = members
                    .iter()
                    .filter(|it| !(bounds.sparse && **it == Value::Unset));
                present.for_each(|value| self.value(value, member, 0));
            }
            (_, Expected::Aggregate(.., ty)) => self.mismatch(ty, value),
        }
    }

    fn is_simply(&self, value: &Value, ty: &Type) -> bool {
        let fits = |length: usize, width: &Width| {
            length == width.most || length < width.most && !width.fixed
        };
        match (value, ty) {
            (Value::Real(_), Type::Real | Type::Number)
            | (Value::Integer(_), Type::Integer | Type::Real | Type::Number)
            | (Value::String(_), Type::String(None))
            | (_, Type::Generic) => true,
            (Value::Real(number), Type::Integer) => {
                self.parameter.is_narrowed && number.fract() == 0.0
            }
            (Value::String(text), Type::String(Some(width))) => fits(text.chars().count(), width),
            (Value::Binary(digits), Type::Binary(width)) => Binary::from_digits(digits)
                .is_some_and(|bits| width.is_none_or(|width| fits(bits.0.len(), &width))),
            (Value::Enumeration(item), Type::Boolean) => item == "T" || item == "F",
            (Value::Enumeration(item), Type::Logical) => item == "T" || item == "F" || item == "U",
            _ => false,
        }
    }

    fn named(&mut self, value: &Value, named: &Named, links: usize) {
        let first = self.faults.len();
        match (&named.kind, value) {
            _ if links > LONGEST_CHAIN => {}
            (Kind::Select(domain), _) => self.select(value, named, domain),
            (_, Value::Typed(name, inner))
                if self.parameter.is_narrowed && self.specialises(name, |it| it == named.name) =>
            {
                return self.named(inner, named, 0);
            }
            (Kind::Defined(beneath), _) => self.value(value, beneath.get(self.types), links + 1),
            (Kind::Enumeration(items, openness), Value::Enumeration(item))
                if *openness == Openness::Partial
                    || items.iter().any(|it| it.eq_ignore_ascii_case(item)) => {}
            (Kind::Enumeration(items, _), _) => self.mismatch(
                format_args!("one of {}", shortened(items.join(", "))),
                value,
            ),
        }
        if let (Some(def), true) = (named.with_rules, self.faults.len() == first) {
            let mim = &Registry::linked().mim;
            let plain = || to_arm(value, TypeRef::Named(def), mim, &|_| None);
            type_rule_faults(self.model, mim, def, plain, self.faults);
        }
    }

    /// Whether the type that a keyword names is a wanted one, or another name for one.
    fn specialises(&self, keyword: &str, is_wanted: impl Fn(&str) -> bool) -> bool {
        let mut chain = self.types.chain(&keyword.to_ascii_lowercase());
        chain.any(|named| is_wanted(&named.name))
    }

    fn select(&mut self, value: &Value, select: &Named, domain: &Domain) {
        let is_member = match value {
            &Value::Ref(number) => match self.lineage(number) {
                [] => {
                    domain.openness != Openness::Extensible
                        || self.model.store.target(value).is_none()
                }
                lineage => lineage.iter().any(|name| domain.entities.contains(name)),
            },
            Value::Typed(name, inner) => {
                if let Some(member) = domain.values.get(name) {
                    return self.value(inner, member.get(self.types), 0);
                }
                if self.specialises(name, |it| {
                    domain.values.contains_key(&it.to_ascii_uppercase())
                }) {
                    return self.value(
                        inner,
                        &self.types.expected(&Type::Named(name.to_ascii_lowercase())),
                        0,
                    );
                }
                false
            }
            _ => return self.mismatch(format_args!("a member of {}", select.name), value),
        };
        if is_member || domain.openness == Openness::Partial {
            return;
        }
        let is_open = domain.openness == Openness::Extensible;
        let (found, hint) = (
            self.describe(value),
            if is_open {
                " in the linked modules"
            } else {
                ""
            },
        );
        self.fail(
            Check::SelectMember,
            format_args!("holds {found}, which is no member of {}{hint}", select.name),
        );
        if let Some(fault) = self.faults.last_mut().filter(|_| is_open) {
            fault.severity = Severity::Warning;
        }
    }
}
