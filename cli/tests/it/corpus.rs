//! The main job on files that CAD systems wrote.

use std::fs;

use serde_json::json;

use crate::support::{Scratch, corpus};

const NAME: &str = r"O'Neil \ Ж";

/// Certifies the first version in the file, and returns what `show` printed before.
fn certify(file: &str) -> Option<String> {
    let original = fs::read(corpus(file)?).unwrap();
    let scratch = Scratch::new();
    scratch.write("part.stp", &original);
    let shown = scratch.run("show part.stp").exits(0).stdout;

    let version = scratch.objects("part.stp", "product_version")[0]["ref"].clone();
    let edits = scratch.text("samples/certify.jsonl");
    let edits = edits
        .replace("\"#6\"", &version.to_string())
        .replace("\"ISO 9001\"", &json!(NAME).to_string());
    scratch.pipe(edits, "apply - part.stp -o out.stp").exits(0);

    let saved = scratch.read("out.stp");
    let kept = original
        .iter()
        .zip(&saved)
        .take_while(|(old, new)| old == new)
        .count();
    let (added, rest) = saved[kept..].split_at(saved.len() - original.len());
    assert!(rest == &original[kept..], "more than one place differs");
    let added = str::from_utf8(added).unwrap();
    assert!(added.contains(r"'O''Neil \\ \X2\0416\X0\'"), "{added}");
    let is_crlf = original.windows(2).any(|pair| pair == b"\r\n");
    let records = added.matches(';').count();
    assert_eq!(added.matches('\n').count(), records);
    assert_eq!(
        added.matches("\r\n").count(),
        if is_crlf { records } else { 0 }
    );

    let last = |entity| scratch.objects("out.stp", entity).pop().unwrap();
    let certificate = last("certification");
    assert_eq!(certificate["attributes"]["name"], NAME);
    let assignment = &last("certification_assignment")["attributes"];
    assert_eq!(
        assignment["assigned_certification"]["ref"],
        certificate["ref"]
    );
    assert_eq!(assignment["items"][0]["ref"], version);
    let expiry = &last("date_or_date_time_assignment")["attributes"];
    assert_eq!(expiry["role"], "expiry date");
    assert_eq!(expiry["items"][0]["ref"], certificate["ref"]);
    scratch
        .run("show out.stp --type date_or_date_time_assignment")
        .prints("2029-06-30");
    Some(shown)
}

#[test]
fn a_catia_part_is_certified() {
    let Some(shown) = certify("catia-v5-ap203-part.stp") else {
        return;
    };
    for part in [
        "\"Part1\"",
        "2023-09-16 15:01",
        "\"creation_date\"",
        "\"design_owner\"",
        "#22 Person",
    ] {
        assert!(shown.contains(part), "no `{part}`");
    }
}

#[test]
fn an_inventor_part_is_certified() {
    let Some(shown) = certify("inventor-ap214-dates-and-escapes.stp") else {
        return;
    };
    for part in [
        "\"R_0,25W__D1,8__L3,2",
        "2021-06-05 00:00",
        "\"creation_date\"",
    ] {
        assert!(shown.contains(part), "no `{part}`");
    }
}
