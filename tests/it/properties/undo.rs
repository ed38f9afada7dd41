//! Whatever can be set can be cleared and removed, and the file is then as it was.

use std::collections::BTreeSet;

use steparm::{AnyRef, Error, Model, Value};
use steparm_runtime::schema::EntityDef;

use super::generate::{Generator, INSERTABLE, is_derived};
use super::{POPULATIONS, Population, impossible, instance_of};
use crate::support::text;

/// How often an entity is tried, since a random object may well break a rule.
const ATTEMPTS: usize = 5000;

/// Gives each of the `unset` attributes a value and takes it away, which only a rule may prevent. Those
/// that refuse the value stay in `unset`. Gives the objects that were made for the values.
fn set_and_clear(
    model: &mut Model,
    generator: &mut Generator,
    entity: &'static EntityDef,
    subject: AnyRef,
    unset: &mut BTreeSet<&str>,
) -> Vec<AnyRef> {
    let mut inserted = Vec::new();
    let object = model.object(subject).unwrap();
    for attribute in entity.attributes {
        // An object that is a second entity too may have the attribute under another name.
        if !unset.contains(attribute.name) || object.get(attribute.name).is_none() {
            continue;
        }
        let set = generator.attempt(model, |generator, model| {
            let value = generator.present(model, entity, attribute, 0)?;
            model.update_object(subject, |object| object.set(attribute.name, value))
        });
        if set.is_ok() {
            unset.remove(attribute.name);
        }
        inserted.extend(set.into_iter().flatten().map(|(reference, _)| reference));
        if let Err(error) = model.update_object(subject, |it| it.set(attribute.name, Value::Null)) {
            assert!(
                error.rule().is_some(),
                "{}.{} stays: {error}",
                entity.name,
                attribute.name
            );
        }
    }
    inserted
}

/// Removes users before what they use, whatever order that takes.
fn remove_all(model: &mut Model, mut objects: Vec<AnyRef>) -> Result<(), Error> {
    loop {
        let (count, mut refusal) = (objects.len(), None);
        objects.retain(|&it| {
            model.object(it).is_ok()
                && model
                    .remove(it)
                    .map_err(|error| refusal = Some(error))
                    .is_err()
        });
        match refusal {
            None => return Ok(()),
            Some(error) if objects.len() == count => return Err(error),
            Some(_) => {}
        }
    }
}

/// Inserts a random object, sets and clears its attributes, and removes it with all that was made for
/// it. Gives the object, or nothing if it was refused.
fn round_trip(
    model: &mut Model,
    generator: &mut Generator,
    entity: &'static EntityDef,
    unset: &mut BTreeSet<&str>,
) -> Result<Option<AnyRef>, Error> {
    let own = generator.own.clone();
    // One transaction, since some objects are accepted only together with a user.
    let subject = model.transaction(|model| {
        let Ok(inserted) = generator.attempt(model, |generator, model| {
            generator.insert(model, entity, 0).map(drop)
        }) else {
            return Ok(None);
        };
        let mut objects = Vec::from_iter(inserted.iter().rev().map(|(reference, _)| *reference));
        let subject = objects[0];
        objects.extend(set_and_clear(model, generator, entity, subject, unset));
        remove_all(model, objects).map(|()| Some(subject))
    });
    generator.own = own;
    subject
}

fn assert_as_it_was(model: &mut Model, original: &str, subject: AnyRef, context: &str) {
    let record = format!("{}=", instance_of(&subject.to_string()));
    let now = text(model);
    if now == original {
        return;
    }
    let only_in = |a: &str, b: &str| {
        String::from_iter(
            a.lines()
                .filter(|line| !b.contains(line) && !line.starts_with(&record)),
        )
    };
    assert_eq!(only_in(&now, original), "", "{context}");
    assert!(
        original.contains(&record),
        "{context}: lost {}",
        only_in(original, &now)
    );
    // It was put on another object's record, and the attributes that they share have changed.
    *model = Model::parse(original.to_owned()).unwrap();
}

#[test]
fn set_clear_remove_and_the_file_is_as_it_was() {
    for Population {
        level,
        seed,
        model: populated,
        generator,
        ..
    } in &*POPULATIONS
    {
        let (mut generator, original) = (generator.clone(), text(populated));
        let mut model = Model::parse(original.clone()).unwrap();
        let impossible = impossible(*level);
        for &entity in INSERTABLE.iter().filter(|it| !impossible.contains(it.name)) {
            let context = format!("{level}, seed {seed}, {}", entity.name);
            let optional = entity.attributes.iter().filter(|it| it.optional);
            let mut unset = BTreeSet::from_iter(optional.map(|it| it.name));
            unset.retain(|name| !is_derived(entity.name, name));
            let is_covered = (0..ATTEMPTS).any(|_| {
                let subject = round_trip(&mut model, &mut generator, entity, &mut unset);
                subject.expect(&context).is_some_and(|subject| {
                    assert_as_it_was(&mut model, &original, subject, &context);
                    unset.is_empty()
                })
            });
            assert!(
                is_covered,
                "{context}: never inserted, or never given {unset:?}"
            );
        }
    }
}
