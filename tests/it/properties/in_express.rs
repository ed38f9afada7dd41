//! What a module says both in Rust and in EXPRESS must come to the same.

use std::collections::{BTreeMap, BTreeSet};

use steparm::{Level, Model, Object, Registry, Value};
use steparm_runtime::schema::{
    Context, EntityDef, Registration, RuleDef, RuleTarget, TypeKind, TypeRef,
};

use super::POPULATIONS;
use super::generate::{Generator, INSERTABLE, is_a};
use crate::support;

/// A real file has thousands of points. So many things of each entity are tried.
const SAMPLE: usize = 25;

#[derive(Default)]
struct Comparison {
    /// The first case for each rule or attribute.
    disagreements: BTreeMap<String, String>,
    broken: BTreeSet<String>,
}

fn rules() -> impl Iterator<Item = &'static RuleDef> {
    Registry::linked()
        .registrations()
        .iter()
        .filter_map(|it| match *it {
            Registration::Rule(rule) if rule.check.is_some() && rule.express.is_some() => {
                Some(rule)
            }
            _ => None,
        })
}

fn is_one(object: &Object, entity: &EntityDef) -> bool {
    let mut leaves = object
        .type_name()
        .split('+')
        .filter_map(|name| Registry::linked().entity(Level::Arm, name));
    entity.level == Level::Arm && leaves.any(|leaf| is_a(leaf, entity.name))
}

/// A rule in Rust passes an object that lacks a mandatory value, as it has no typed form.
fn is_complete(object: &Object) -> bool {
    let leaves = object
        .type_name()
        .split('+')
        .filter_map(|name| Registry::linked().entity(Level::Arm, name));
    leaves
        .flat_map(|leaf| leaf.attributes)
        .all(|it| it.optional || object.get(it.name).is_none_or(|value| !value.is_null()))
}

impl Comparison {
    fn rule(&mut self, rule: &RuleDef, context: Context<'_>, subject: impl Fn() -> String) {
        let (rust, express) = (
            rule.verdict(context).unwrap(),
            rule.verdict_in_express(context),
        );
        self.broken.extend(rust.is_err().then(|| rule.full_label()));
        if express.as_ref().map(Result::is_ok) != Ok(rust.is_ok()) {
            let case = || format!("{}: Rust says {rust:?}, EXPRESS {express:?}", subject());
            self.disagreements
                .entry(rule.full_label())
                .or_insert_with(case);
        }
    }

    fn object(&mut self, model: &Model, object: &Object) {
        let context = Context::Object(model, object);
        for rule in rules()
            .filter(|rule| matches!(rule.target, RuleTarget::Entity(it) if is_one(object, it)))
        {
            // Among the users of something, Rust finds the object as it is stored, and EXPRESS as it is given.
            let is_stored = || {
                model
                    .object(object.reference().unwrap())
                    .is_ok_and(|it| it == *object)
            };
            if rule
                .express
                .is_some_and(|it| it.contains("USEDIN") && !it.contains("USEDIN(SELF,"))
                && !is_stored()
            {
                continue;
            }
            self.rule(rule, context, || format!("{object:?}"));
        }
        for registration in Registry::linked().registrations() {
            if let Registration::Derived(def) = *registration
                && def.express.is_some()
                && is_one(object, def.entity)
                && let Some(derive) = def.derive
            {
                let (rust, express) = (derive(context), def.value_in_express(context));
                if express.as_ref().map(super::text) != Ok(super::text(&rust)) {
                    let case = || format!("{object:?}: Rust gives {rust:?}, EXPRESS {express:?}");
                    self.disagreements
                        .entry(format!("{}.{}", def.entity.name, def.name))
                        .or_insert_with(case);
                }
            }
        }
    }

    fn model(&mut self, model: &Model) -> Vec<Object> {
        let mut seen = BTreeMap::<_, usize>::new();
        let mut is_wanted = |name: String| {
            *seen
                .entry(name)
                .and_modify(|count| *count += 1)
                .or_default()
                < SAMPLE
        };
        let mut objects = model.all_refs();
        objects.retain(|&it| is_wanted(model.type_name(it).unwrap_or_default().to_owned()));
        let objects: Vec<_> = objects
            .into_iter()
            .filter_map(|it| model.object(it).ok())
            .filter(is_complete)
            .collect();
        objects.iter().for_each(|object| self.object(model, object));
        for rule in rules().filter(|rule| {
            rule.level() == Level::Mim && matches!(rule.target, RuleTarget::Entity(_))
        }) {
            let records = model
                .mim_records_named(rule.target_name())
                .unwrap_or_default();
            for instance in records
                .into_iter()
                .filter_map(|it| model.instance(it))
                .take(SAMPLE)
            {
                self.rule(rule, Context::Instance(instance), || {
                    format!("{instance:?}")
                });
            }
        }
        objects
    }

    #[track_caller]
    fn assert_agreement(&self, fewest_broken: usize) {
        assert!(self.disagreements.is_empty(), "{:#?}", self.disagreements);
        assert!(
            self.broken.len() >= fewest_broken,
            "only {:?} were ever broken",
            self.broken
        );
    }
}

#[test]
fn rules_of_types_agree_around_every_small_number() {
    let (mut comparison, model) = (Comparison::default(), Model::new());
    let of_types: Vec<_> = rules()
        .filter_map(|rule| match rule.target {
            RuleTarget::Type(def) if matches!(def.kind, TypeKind::Defined(_)) => {
                Some((rule, TypeRef::Named(def).underlying()))
            }
            _ => None,
        })
        .collect();
    for &(rule, ty) in &of_types {
        let values: Vec<_> = match ty {
            TypeRef::Integer => (-2..=62).chain([366, 367]).map(Value::Integer).collect(),
            TypeRef::String => rule
                .express
                .unwrap()
                .split('\'')
                .chain([""])
                .map(Value::from)
                .collect(),
            _ => (-4..=124)
                .map(|half| Value::Real(f64::from(half) / 2.0))
                .collect(),
        };
        for value in &values {
            comparison.rule(rule, Context::Value(&model, value), || format!("{value:?}"));
        }
    }
    let labels: BTreeSet<_> = of_types.iter().map(|(rule, _)| rule.full_label()).collect();
    comparison.assert_agreement(labels.len());
}

#[test]
fn rules_agree_on_the_corpus() {
    let mut comparison = Comparison::default();
    for (path, _) in support::expected() {
        comparison.model(&Model::open(path).unwrap());
    }
    comparison.assert_agreement(0);
}

/// What a model accepts keeps the rules, so each value is also swapped for ones that may not.
#[test]
fn rules_agree_on_generated_objects() {
    let mut comparison = Comparison::default();
    for population in &*POPULATIONS {
        let mut model = Model::parse(population.model.to_bytes()).unwrap();
        let mut generator = Generator::new(population.seed);
        let objects = comparison.model(&model);
        let has_rule = |object: &&Object| {
            rules().any(|rule| matches!(rule.target, RuleTarget::Entity(it) if is_one(object, it)))
        };
        let mut per_type = BTreeMap::new();
        per_type.extend(
            objects
                .iter()
                .filter(has_rule)
                .map(|object| (object.type_name(), object)),
        );
        for object in per_type.into_values() {
            let entity = INSERTABLE.iter().find(|it| object.type_name() == it.name);
            for (entity, attribute) in entity
                .iter()
                .flat_map(|entity| entity.attributes.iter().map(move |it| (entity, it)))
            {
                let mut values = match object.get(attribute.name) {
                    Some(Value::Integer(_)) => {
                        [-1, 0, 1, 23, 24, 59, 60].map(Value::Integer).to_vec()
                    }
                    Some(Value::Real(_)) => [-0.5, 0.0, 1.0, 1.5].map(Value::Real).to_vec(),
                    Some(Value::String(_)) => vec![Value::from("other")],
                    Some(Value::List(members)) => {
                        vec![Value::List(members[members.len().min(1)..].to_vec())]
                    }
                    _ => Vec::new(),
                };
                let of_its_type = |name| {
                    object
                        .attribute_type(name)
                        .is_ok_and(|ty| ty.to_string() == attribute.ty.to_string())
                };
                values.extend(
                    object
                        .attributes()
                        .filter(|&(name, _)| of_its_type(name))
                        .map(|(_, value)| value.clone()),
                );
                values.extend(attribute.optional.then_some(Value::Null));
                for _ in 0..3 {
                    let mut fresh = None;
                    let made = generator.attempt(&mut model, |generator, model| {
                        fresh = Some(generator.attribute(model, entity, attribute, 1)?);
                        Ok(())
                    });
                    values.extend(fresh.filter(|_| made.is_ok()));
                }
                for value in values {
                    let mut changed = object.clone();
                    changed.set(attribute.name, value).unwrap();
                    if is_complete(&changed) {
                        comparison.object(&model, &changed);
                    }
                }
            }
        }
    }
    comparison.assert_agreement(20);
}
