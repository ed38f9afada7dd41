//! Runs the command lines of every release on the files that it wrote.

use std::fs;

use serde_json::Value as Json;

use crate::support::{Scratch, repository};

/// Whether `now` says all that `then` did. It may have more keys.
fn covers(now: &Json, then: &Json) -> bool {
    match (now, then) {
        (Json::Object(now), Json::Object(then)) => then
            .iter()
            .all(|(key, then)| now.get(key).is_some_and(|now| covers(now, then))),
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
