//! Seeded property tests. They name entities only as exceptions, so every linked module is covered.

mod generate;
#[cfg(feature = "express")]
mod in_express;
mod miswired;
mod undo;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::LazyLock;

use generate::{Generator, INSERTABLE, is_a};
use steparm::{AnyRef, Level, Model, Object, Registry, Severity, Value};
use steparm_runtime::schema::EntityDef;

/// Entities that are not abstract, but that a MIM file can hold only as one of their subtypes, or that
/// are only read from one.
const NO_MIM_FORM: &[&str] = &[
    "Axis_placement",
    "Curve_font",
    "Document_definition",
    "Qualified_property_value_representation",
    "Terminator",
];

/// Entities that global rules rule out: the only Information_product that can exist is a Software.
const RULED_OUT: &[&str] = &["Information_definition", "Information_version"];

/// Entities that need several values to agree, which chance seldom gives, so a population may lack them.
/// `undo` tries until it has them.
const RARE: &[&str] = &[
    "Component_upper_level_identification",
    "External_geometric_model",
    "Value_range",
    "Value_range_with_global_unit",
];

/// A rule that counts objects which its subject has no link to. An edit checks only what it touches, so
/// inserting another of those may break it.
const BROKEN_FROM_AFAR: &str = "Component_upper_level_identification.WR4";

/// A model with an object of every entity that it accepts.
struct Population {
    level: Level,
    seed: u64,
    model: Model,
    generator: Generator,
    /// The last refusal of each entity that was never accepted.
    missing: BTreeMap<&'static str, String>,
}

/// `STEPARM_SEEDS=50` tries more than the one seed that keeps the suite quick.
static POPULATIONS: LazyLock<Vec<Population>> = LazyLock::new(|| {
    let seeds = 0..std::env::var("STEPARM_SEEDS").map_or(1, |count| count.parse().unwrap());
    seeds
        .flat_map(|seed| [Level::Mim, Level::Arm].map(|level| populate(level, seed)))
        .collect()
});

fn impossible(level: Level) -> BTreeSet<&'static str> {
    NO_MIM_FORM
        .iter()
        .filter(|_| level == Level::Mim)
        .chain(RULED_OUT)
        .copied()
        .collect()
}

fn populate(level: Level, seed: u64) -> Population {
    let (mut model, mut generator) = (Model::with_level(level), Generator::new(seed));
    let mut missing: BTreeMap<_, _> = INSERTABLE
        .iter()
        .map(|entity| (entity.name, String::new()))
        .collect();
    for round in 0..200 {
        let is_worth_trying =
            |name: &str| round < 5 || !(impossible(level).contains(name) || RARE.contains(&name));
        let entities = INSERTABLE
            .iter()
            .filter(|entity| missing.contains_key(entity.name) && is_worth_trying(entity.name));
        let mut entities: Vec<_> = entities.copied().collect();
        // What is accepted only together with a user needs attempts at the users.
        for entity in entities.clone().into_iter().filter(|_| round > 1) {
            let uses = |user: &&EntityDef| {
                let mut types = user
                    .attributes
                    .iter()
                    .filter_map(|it| it.ty.member().name());
                types.any(|name| is_a(entity, name))
            };
            let users = Vec::from_iter(INSERTABLE.iter().copied().filter(uses));
            entities.extend(generator.rng.choice(users));
        }
        for entity in entities {
            match generator.attempt(&mut model, |generator, model| {
                generator.insert(model, entity, 0).map(drop)
            }) {
                Ok(inserted) => {
                    // An object that is put on another's record sets the attributes that they share.
                    let last_on_each = inserted
                        .iter()
                        .map(|it| (instance_of(&it.0.to_string()).to_owned(), it));
                    for (reference, object) in BTreeMap::from_iter(last_on_each).into_values() {
                        assert_reads_back(&model, *reference, object);
                    }
                }
                Err(error) => drop(missing.insert(entity.name, error.to_string())),
            }
        }
        missing.retain(|name, _| !generator.accepted.contains(name));
    }
    missing.retain(|name, _| !RARE.contains(name));
    Population {
        level,
        seed,
        model,
        generator,
        missing,
    }
}

fn assert_reads_back(model: &Model, reference: AnyRef, inserted: &Object) {
    let read = model.object(reference).unwrap();
    assert!(
        model
            .refs_named(inserted.type_name().split('+').next().unwrap())
            .unwrap()
            .contains(&reference),
        "{inserted:?} reads as {read:?}"
    );
    for (name, value) in inserted.attributes() {
        let read = read.get(name).unwrap();
        // A derived direction stands in for the one that was given.
        let is_derived = format!("{read:?}").contains(&format!("{reference}/{name}"))
            || generate::is_derived(inserted.type_name(), name);
        assert!(
            is_derived || text(read) == text(value),
            "{name} of {inserted:?} reads as {read:?}"
        );
    }
}

/// A value as text, with the members of an aggregate in order of their own text.
fn text(value: &Value) -> String {
    match value {
        Value::List(members) if members.iter().all(|member| member.as_reference().is_some()) => {
            format!("{:?}", members.iter().map(text).collect::<BTreeSet<_>>())
        }
        Value::Typed(name, value) => format!("{name}({})", text(value)),
        value => format!("{value:?}"),
    }
}

/// An object as text, less the attributes that it derives from other objects.
fn own_text(model: &Model, reference: AnyRef) -> String {
    let object = model.object(reference).unwrap();
    let own = (object.attributes()).filter(|(name, _)| model.derived(reference, name).is_err());
    format!("{} {:?}", object.type_name(), Vec::from_iter(own))
}

fn snapshot(model: &Model) -> BTreeMap<String, String> {
    let entry = |reference: AnyRef| (reference.to_string(), own_text(model, reference));
    model.all_refs().into_iter().map(entry).collect()
}

fn assert_valid(model: &Model) {
    let errors: Vec<_> = model
        .validate()
        .into_iter()
        .filter(|finding| {
            finding.severity() == Severity::Error && finding.rule() != BROKEN_FROM_AFAR
        })
        .collect();
    assert!(
        errors.is_empty(),
        "{}: {:?}",
        errors[0],
        model.quote(&errors[0])
    );
}

#[test]
fn every_entity_is_accepted() {
    for level in [Level::Mim, Level::Arm] {
        // With many seeds, chance leaves an entity out of one.
        let populations = || POPULATIONS.iter().filter(|it| it.level == level);
        let mut never = populations().next().unwrap().missing.clone();
        never.retain(|name, _| populations().all(|it| it.missing.contains_key(name)));
        let message = format!("{level}: never accepted: {never:#?}");
        assert!(never.keys().eq(&impossible(level)), "{message}");
    }
}

#[test]
fn what_is_accepted_is_valid_and_reads_the_same_after_saving() {
    for Population {
        level, seed, model, ..
    } in &*POPULATIONS
    {
        let reopened = Model::parse(model.to_bytes()).unwrap();
        assert_eq!(reopened.level(), *level);
        assert!(
            snapshot(&reopened) == snapshot(model),
            "{level}, seed {seed}"
        );
        assert_valid(&reopened);
    }
}

#[test]
fn the_same_edits_give_the_same_bytes() {
    let first = &POPULATIONS[0];
    assert!(populate(first.level, first.seed).model.to_bytes() == first.model.to_bytes());
}

/// Each object by its content, with references replaced by the content of their targets.
fn contents(model: &Model) -> Vec<String> {
    fn of_value(model: &Model, value: &Value, known: &mut BTreeMap<AnyRef, String>) -> String {
        match value {
            Value::Ref(target) => BuildHasherDefault::<DefaultHasher>::default()
                .hash_one(of_object(model, *target, known))
                .to_string(),
            // A direction that is normalised twice may differ in its last bits.
            Value::Real(number) => format!("{:.9}", number + 1e-12),
            Value::Typed(name, value) => format!("{name}({})", of_value(model, value, known)),
            Value::List(members) => format!(
                "{:?}",
                members
                    .iter()
                    .map(|member| of_value(model, member, known))
                    .collect::<Vec<_>>()
            ),
            value => format!("{value:?}"),
        }
    }
    fn of_object(model: &Model, reference: AnyRef, known: &mut BTreeMap<AnyRef, String>) -> String {
        if !known.contains_key(&reference) {
            let object = model.object(reference).unwrap();
            let values: Vec<_> = object
                .attributes()
                .map(|(_, value)| of_value(model, value, known))
                .collect();
            known.insert(reference, format!("{} {values:?}", object.type_name()));
        }
        known[&reference].clone()
    }
    let mut known = BTreeMap::new();
    model
        .all_refs()
        .into_iter()
        .map(|reference| of_object(model, reference, &mut known))
        .collect()
}

#[test]
fn mim_to_arm_to_mim_keeps_the_objects() {
    for Population {
        seed, model: mim, ..
    } in POPULATIONS.iter().filter(|it| it.level == Level::Mim)
    {
        let arm = mim.convert(Level::Arm).unwrap();
        assert!(arm.lost.is_empty(), "seed {seed}: {:?}", arm.lost);
        assert_valid(&arm.model);
        let back = Model::parse(arm.model.to_bytes())
            .unwrap()
            .convert(Level::Mim)
            .unwrap();
        assert!(back.lost.is_empty(), "seed {seed}: {:?}", back.lost);
        assert_valid(&back.model);

        let mut after = contents(&back.model);
        for object in contents(mim) {
            let at = after.iter().position(|other| *other == object);
            after.swap_remove(at.unwrap_or_else(|| panic!("seed {seed}: lost {object}")));
        }
        // Writing a placement makes instances for the directions that it derives others from.
        assert!(
            after.iter().all(|extra| extra.starts_with("Direction ")),
            "seed {seed}: gained {after:#?}"
        );
    }
}

/// The name and the keyword of the record on a line.
fn head(line: &str) -> Option<(&str, &str)> {
    let (name, body) = line.split_once('=').filter(|_| line.starts_with('#'))?;
    Some((name, body.split('(').next()?))
}

/// The text of each record, by number. steparm writes one on each line.
fn records(model: &Model) -> BTreeMap<String, String> {
    let text = String::from_utf8(model.to_bytes()).unwrap();
    let record = |line: &str| Some((head(line)?.0.to_owned(), line.to_owned()));
    text.lines().filter_map(record).collect()
}

fn instance_of(reference: &str) -> &str {
    reference.split('/').next().unwrap()
}

/// The shapes that go with a usage when it is removed.
fn placements_of(model: &Model, usage: AnyRef) -> Vec<AnyRef> {
    let mut shapes = model.refs_named("Contextual_item_shape").unwrap();
    shapes.retain(|&it| {
        model.object(it).unwrap().get("described_element") == Some(&Value::Ref(usage))
    });
    shapes
}

/// An update of one attribute, a removal or an insertion. Gives the objects that it may change.
fn random_edit(
    model: &mut Model,
    generator: &mut Generator,
) -> Result<Vec<AnyRef>, steparm::Error> {
    let subject = generator.pick(model.all_refs()).unwrap();
    let object = model.object(subject).unwrap();
    let entity = Registry::linked()
        .entity(Level::Arm, object.type_name().split('+').next().unwrap())
        .unwrap();
    let mut touched = Vec::new();
    let inserted = generator.attempt(model, |generator, model| {
        match (
            generator.rng.u8(..5),
            generator.rng.choice(entity.attributes),
        ) {
            (0, _) => generator.insert(model, entity, 0).map(drop),
            (1, _) | (_, None) => {
                touched.push(subject);
                touched.extend(placements_of(model, subject));
                model.remove(subject)
            }
            (_, Some(attribute)) => {
                let value = generator.attribute(model, entity, attribute, 0)?;
                touched.push(subject);
                model.update_object(subject, |object| object.set(attribute.name, value))
            }
        }
    })?;
    touched.extend(inserted.into_iter().map(|(reference, _)| reference));
    Ok(touched)
}

#[test]
fn edits_leave_other_objects_and_their_records_alone() {
    for Population {
        level,
        seed,
        model: populated,
        generator,
        ..
    } in &*POPULATIONS
    {
        let mut generator = generator.clone();
        let spaced = String::from_utf8(populated.to_bytes())
            .unwrap()
            .replace(");\n", ") /* kept */;\n");
        let mut model = Model::parse(spaced).unwrap();
        let (mut objects, mut texts, mut accepted) = (snapshot(&model), records(&model), 0);
        for step in 0..40 {
            let outcome = random_edit(&mut model, &mut generator);
            let (new_objects, new_texts) = (snapshot(&model), records(&model));
            let Ok(touched) = outcome else {
                assert!(
                    new_texts == texts && new_objects == objects,
                    "{level}, seed {seed}, step {step}: {outcome:?} changed the model"
                );
                continue;
            };
            accepted += 1;
            let touched: Vec<_> = touched
                .iter()
                .map(|reference| instance_of(&reference.to_string()).to_owned())
                .collect();
            let is_untouched = |reference: &str| {
                generator.own.contains(reference)
                    && !touched.iter().any(|it| it == instance_of(reference))
            };
            for (reference, before) in objects
                .iter()
                .filter(|(reference, _)| is_untouched(reference))
            {
                let number = instance_of(reference);
                let context = format!(
                    "{level}, seed {seed}, step {step}, editing {touched:?}: {}",
                    texts[number]
                );
                assert_eq!(texts.get(number), new_texts.get(number), "{context}");
                assert_eq!(
                    *before,
                    own_text(&model, model.resolve(reference).unwrap()),
                    "{context}"
                );
            }
            (objects, texts) = (new_objects, new_texts);
        }
        assert!(
            accepted >= 8,
            "{level}, seed {seed}: only {accepted} edits were accepted"
        );
        assert_eq!(snapshot(&Model::parse(model.to_bytes()).unwrap()), objects);
    }
}
