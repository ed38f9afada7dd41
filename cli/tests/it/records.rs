//! `show --records`, and the lines of `apply` that change records.

use serde_json::json;

use crate::support::Scratch;

const APPLY: &str = "apply - samples/bracket.stp -o -";

#[test]
fn a_login_is_shown_and_changed() {
    let scratch = Scratch::new();
    let shown = scratch
        .run("show samples/bracket.stp --records --type person --json")
        .exits(0)
        .json();
    let person = json!({"id": "ae", "last_name": "Example", "first_name": "Ada",
        "middle_names": null, "prefix_titles": null, "suffix_titles": null});
    assert_eq!(
        shown,
        [json!({"ref": "#9", "mim": "PERSON", "record": person})]
    );
    let changed = scratch
        .pipe(r##"{"ref":"#9","record":{"id":"x"}}"##, APPLY)
        .exits(0)
        .stdout;
    assert_eq!(
        changed,
        scratch
            .text("samples/bracket.stp")
            .replace("PERSON('ae'", "PERSON('x'")
    );
}

#[test]
fn every_line_that_is_shown_applies_and_changes_nothing() {
    let scratch = Scratch::new();
    let lines = scratch
        .run("show samples/bracket.stp --records --json")
        .exits(0)
        .stdout;
    let original = scratch.text("samples/bracket.stp");
    assert_eq!(lines.lines().count(), original.matches("\n#").count());
    assert_eq!(scratch.pipe(lines, APPLY).exits(0).stdout, original);
}

#[test]
fn values_take_the_types_of_their_attributes() {
    let scratch = Scratch::new();
    for (line, record) in [
        (
            json!({"ref": "#33", "record": {"same_sense": false, "face_geometry": {"ref": "#131"}}}),
            "#33=ADVANCED_FACE('front',(#94),#131,.F.);",
        ),
        (
            json!({"ref": "#22", "record": {"prefix": "centi"}}),
            "SI_UNIT(.CENTI.,.METRE.)",
        ),
        (
            json!({"ref": "#25", "record": {"value_component": 1}}),
            "(LENGTH_MEASURE(1.),#22,",
        ),
        (
            json!({"ref": "#9", "record": {"middle_names": ["B"]}}),
            "'Ada',('B'),$,$);",
        ),
    ] {
        scratch
            .pipe(line.to_string(), APPLY)
            .exits(0)
            .prints(record);
    }
}

#[test]
fn a_wrong_line_is_refused_with_the_reason() {
    let scratch = Scratch::new();
    for (line, reason) in [
        (
            json!({"ref": "#9", "record": {"login": "x"}}),
            "no attribute `login`",
        ),
        (json!({"ref": "#9", "record": {"id": 5}}), "a string"),
        (
            json!({"ref": "#9", "mim": "PRODUCT", "record": {"id": "x"}}),
            "is a PERSON",
        ),
        (
            json!({"ref": "#33", "record": {"face_geometry": {"ref": "#9"}}}),
            "face_geometry",
        ),
        (json!({"ref": "#194", "remove": true}), "in use"),
    ] {
        let ran = scratch.pipe(line.to_string(), APPLY).says(reason);
        assert!(ran.status != Some(0) && ran.stdout.is_empty(), "{line}");
    }
}

#[test]
fn a_record_that_no_module_maps_is_removed() {
    let ran = Scratch::new()
        .pipe(r##"{"ref":"#2","remove":true}"##, APPLY)
        .exits(0);
    assert!(ran.stdout.contains("#1=") && !ran.stdout.contains("APPLICATION_PROTOCOL_DEFINITION"));
}
