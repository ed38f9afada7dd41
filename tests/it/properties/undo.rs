//! Whatever can be set can be cleared and removed, and the file is then as it was.

use steparm::{AnyRef, Error, Model, Value};
use steparm_runtime::schema::EntityDef;

use super::generate::{Generator, INSERTABLE, is_derived};
use super::{POPULATIONS, Population, instance_of};
use crate::support::text;

/// How often an entity is tried, since a random object may well break a rule.
const ATTEMPTS: usize = 400;

/// Gives each optional attribute a value and takes it away. Only a rule may stand in the way.
fn set_and_clear(
    model: &mut Model,
    generator: &mut Generator,
    entity: &'static EntityDef,
    subject: AnyRef,
) -> Vec<AnyRef> {
    let mut inserted = Vec::new();
    for attribute in entity.attributes.iter().filter(|it| it.optional) {
        let object = model.object(subject).unwrap();
        if is_derived(&object, attribute.name) {
            continue;
        }
        let set = generator.attempt(model, |generator, model| {
            let value = generator.attribute(model, entity, attribute, 0)?;
            model.update_object(subject, |object| object.set(attribute.name, value))
        });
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
        let accepted = generator.accepted.clone();
        for &entity in INSERTABLE.iter().filter(|it| accepted.contains(it.name)) {
            let (own, context) = (
                generator.own.clone(),
                format!("{level}, seed {seed}, {}", entity.name),
            );
            // One transaction, since some objects are accepted only together with a user.
            let subject = model.transaction(|model| {
                let insert = |generator: &mut Generator, model: &mut Model| {
                    generator.insert(model, entity, 0).map(drop)
                };
                let inserted = (0..ATTEMPTS)
                    .find_map(|_| generator.attempt(model, insert).ok())
                    .expect(&context);
                let mut objects =
                    Vec::from_iter(inserted.iter().rev().map(|(reference, _)| *reference));
                let subject = objects[0];
                objects.extend(set_and_clear(model, &mut generator, entity, subject));
                remove_all(model, objects).map(|()| subject.to_string())
            });
            let (record, now) = (
                format!("{}=", instance_of(&subject.expect(&context))),
                text(&model),
            );
            let only_in = |a: &str, b: &str| {
                String::from_iter(
                    a.lines()
                        .filter(|line| !b.contains(line) && !line.starts_with(&record)),
                )
            };
            assert_eq!(only_in(&now, &original), "", "{context}");
            if original.contains(&record) {
                // It was put on another object's record, and the attributes that they share have changed.
                model = Model::parse(original.clone()).unwrap();
            } else {
                assert!(
                    now == original,
                    "{context}: lost {}",
                    only_in(&original, &now)
                );
            }
            generator.own = own;
        }
    }
}
