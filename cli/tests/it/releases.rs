//! Runs the command lines of every release on the files that it wrote.

use std::fs;

use serde_json::{Value as Json, json};
use steparm::{Level, Registry};
use steparm_runtime::schema::EntityDef;

use crate::support::{Scratch, repository};

/// Whether the entity is the other one, or a subtype of it.
fn is_a(entity: &EntityDef, other: &str) -> bool {
    entity.name == other || entity.supertypes.iter().any(|above| is_a(above, other))
}

/// Whether an object of the type `now` is still of the type `then`. Either may join entities with `+`.
fn is_still(now: &Json, then: &Json) -> bool {
    let (Some(now), Some(then)) = (now.as_str(), then.as_str()) else {
        return false;
    };
    let entity = |name| Registry::linked().entity(Level::Arm, name);
    then.split('+')
        .all(|then| now.split('+').filter_map(entity).any(|now| is_a(now, then)))
}

/// Whether `now` says all that `then` did. It may have more keys, and a `type` may be a subtype.
fn covers(now: &Json, then: &Json) -> bool {
    match (now, then) {
        (Json::Object(now), Json::Object(then)) => then.iter().all(|(key, then)| {
            now.get(key)
                .is_some_and(|now| covers(now, then) || key == "type" && is_still(now, then))
        }),
        (Json::Array(now), Json::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| covers(now, then))
        }
        _ => now == then,
    }
}

#[test]
fn the_commands_of_each_release_still_work() {
    let releases = fs::read_dir(repository().join("tests/releases")).unwrap();
    let releases: Vec<_> = releases
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_dir())
        .collect();
    assert!(!releases.is_empty());
    for release in releases {
        let scratch = Scratch::new();
        for file in fs::read_dir(&release).unwrap().map(Result::unwrap) {
            fs::copy(
                file.path(),
                scratch.path(file.file_name().to_str().unwrap()),
            )
            .unwrap();
        }
        for line in scratch.text("commands.txt").lines() {
            let [status, output, arguments] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let ran = scratch.run(arguments).exits(status.parse().unwrap());
            if output == "-" {
                continue;
            }
            let mut now = ran.json().into_iter();
            for then in scratch.text(output).lines() {
                let parsed = serde_json::from_str(then).unwrap();
                assert!(
                    now.any(|now| covers(&now, &parsed)),
                    "`{arguments}` no longer prints {then}"
                );
            }
        }
    }
}

#[test]
fn only_a_type_may_become_a_subtype() {
    assert!(covers(
        &json!({"type": "Part"}),
        &json!({"type": "Product"})
    ));
    assert!(!covers(
        &json!({"type": "Product"}),
        &json!({"type": "Part"})
    ));
    assert!(!covers(&json!({"type": "Part"}), &json!({"type": null})));
    assert!(!covers(
        &json!({"name": "Part"}),
        &json!({"name": "Product"})
    ));
}
