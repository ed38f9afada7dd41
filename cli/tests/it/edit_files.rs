//! The forms that an edit file takes, and the header line.

use serde_json::{Value as Json, json};

use crate::support::Scratch;

#[test]
fn an_array_of_edits_does_what_its_lines_do() {
    let scratch = Scratch::new();
    let apply = |edits: &str| {
        scratch
            .pipe(edits, "apply - samples/bracket.stp -o -")
            .exits(0)
            .stdout
    };
    let lines = scratch.text("samples/certify.jsonl");
    let edits: Json = lines
        .lines()
        .map(|line| line.parse::<Json>().unwrap())
        .collect();
    for array in [format!("{edits}"), format!("\u{feff}{edits:#}\r\n")] {
        assert_eq!(apply(&array), apply(&lines));
    }
    assert_eq!(apply("[ ]"), scratch.text("samples/bracket.stp"));
}

#[test]
fn a_mistake_names_its_line() {
    let scratch = Scratch::new();
    let good = r##"{"ref":"#3","attributes":{"name":"x"}}"##;
    for (edits, message) in [
        (
            r##"GOOD|{"ref":"#3","ref":"#4"}"##,
            "line 2: the key `ref` is repeated",
        ),
        (
            r#"{"attributes":{|"name":"a",|"NAME":"b"}}"#,
            "line 3: the key `NAME` is repeated",
        ),
        (
            r#"[|{"attributes":{"items":[{"ref":"a",|"ref":"b"}]}}]"#,
            "line 3: the key `ref`",
        ),
        (r##"[|GOOD,||{"ref":"#99"}|]"##, "line 4: "),
        (r##"[GOOD,{"ref":"#99"}]"##, "line 1: edit 2: "),
        (
            "[|GOOD|GOOD]",
            "line 3: not valid JSON: expected `,` or `]`",
        ),
        ("[GOOD,|]", "line 2: not valid JSON: a comma"),
        ("|[GOOD|", "line 2: not valid JSON: the array is not closed"),
        ("[|  {oops}]", "line 2: not valid JSON at column 4"),
        (
            r#"GOOD|{"header":{"auther":"x"}}"#,
            "did you mean `author`?",
        ),
        (
            r#"{"header":{"name":["a","b"]}}"#,
            "line 1: `name` takes one text",
        ),
        (
            r#"{"header":{"author":[1]}}"#,
            "line 1: `author`: expected a string",
        ),
        (
            r##"{"header":{},"ref":"#3"}"##,
            "line 1: `header` takes an edit of its own",
        ),
        (r##"{"header":{"name":"x"}}|{"ref":"#99"}"##, "line 2: "),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let edits = edits.replace("GOOD", good).replace('|', line_end);
            scratch
                .pipe(edits, "apply - pin.stp -o out.stp")
                .exits(2)
                .says(message);
            assert!(!scratch.path("out.stp").exists());
        }
    }
}

#[test]
fn a_header_line_changes_its_fields_alone() {
    let scratch = Scratch::new();
    let apply = |header: Json| {
        scratch
            .pipe(
                json!({"header": header}).to_string(),
                "apply - pin.stp -o -",
            )
            .exits(0)
    };
    let before = scratch.text("pin.stp");
    let changed = apply(
        json!({"author": ["Zoë", "B"], "organization": "O", "time_stamp": "2029-06-30T08:00:00Z"}),
    );
    let expected = r"'2029-06-30T08:00:00Z',('Zo\X2\00EB\X0\','B'),('O')";
    assert_eq!(
        changed.says_nothing().stdout,
        before.replace("'2026-01-01T00:00:00',(''),('')", expected)
    );
    let shown = scratch.run("info pin.stp --json").json().remove(0);
    assert_eq!(apply(shown["header"].clone()).says_nothing().stdout, before);
    apply(json!({"time_stamp": "today"})).says("2029-06-30T14:05:00");
    apply(json!({"name": "n".repeat(257)})).says("256 characters");
}

#[test]
fn edits_of_edition_3_files_and_of_archives_validate() {
    let scratch = Scratch::new();
    for name in [
        "two-data-sections.stp",
        "value-instance.stp",
        "print-directives.stp",
        "deflate64.zip",
        "bzip2.zip",
        "compress.stp.Z",
    ] {
        let case = crate::support::repository().join("tests/cases").join(name);
        scratch.write(name, std::fs::read(case).unwrap());
        scratch
            .run(&format!("apply samples/certify.jsonl {name} -o {name}"))
            .exits(0)
            .says_nothing();
        scratch
            .run(&format!("validate {name}"))
            .exits(0)
            .prints("0 errors, 0 warnings");
        assert_eq!(scratch.objects(name, "certification").len(), 1, "{name}");
    }
}
