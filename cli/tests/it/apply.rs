//! Edit files.

use serde_json::json;

use crate::support::{PRODUCT, Ran, Scratch, part21};

const CERTIFICATE: &str =
    r#"{"ref":"iso","type":"Certification","attributes":{"name":"ISO 9001","kind":"quality"}}"#;
const ASSIGNMENT: &str = r##"{"ref":"audit","type":"Certification_assignment","attributes":{"assigned_certification":{"ref":"iso"},"items":[{"ref":"#4"}],"role":"audit"}}"##;

fn edit_pin(scratch: &Scratch, edits: impl AsRef<[u8]>) -> Ran {
    scratch.pipe(edits, "apply - pin.stp -o out.stp")
}

#[test]
fn no_edits_copy_the_file() {
    let scratch = Scratch::new();
    edit_pin(&scratch, "\n").exits(0).says_nothing();
    assert_eq!(scratch.read("out.stp"), scratch.read("pin.stp"));
}

#[test]
fn an_update_changes_only_the_given_attributes() {
    let scratch = Scratch::new();
    edit_pin(&scratch, r##"{"ref":"#3","attributes":{"name":"Dowel"}}"##)
        .exits(0)
        .says_nothing();
    assert_eq!(
        scratch.text("out.stp"),
        part21(&PRODUCT.replace("'Pin'", "'Dowel'"))
    );
}

#[test]
fn a_label_may_be_used_before_or_after_its_line() {
    let scratch = Scratch::new();
    edit_pin(&scratch, format!("{CERTIFICATE}\n{ASSIGNMENT}"))
        .exits(0)
        .says_nothing();
    let in_order = scratch.text("out.stp");
    edit_pin(&scratch, format!("{ASSIGNMENT}\n{CERTIFICATE}")).exits(0);
    assert_eq!(scratch.text("out.stp"), in_order);

    let certificate = &scratch.objects("out.stp", "certification")[0];
    let assignment = &scratch.objects("out.stp", "certification_assignment")[0];
    assert_eq!(
        assignment["attributes"],
        json!({
            "assigned_certification": {"ref": certificate["ref"], "type": "Certification"},
            "items": [{"ref": "#4", "type": "Product_version"}],
            "role": "audit",
        })
    );
}

/// Two lines that define a unit as twice the next one.
fn unit(label: usize, next: &str) -> String {
    format!(
        r#"{{"ref":"u{label}","type":"Conversion_based_unit","attributes":{{"name":"u","si_unit":false,"conversion_factor":{{"ref":"v{label}"}}}}}}
{{"ref":"v{label}","type":"Value_with_unit","attributes":{{"unit":{{"ref":"{next}"}},"value_component":{{"type":"length_measure","value":2.0}}}}}}
"#
    )
}

#[test]
fn a_long_chain_of_later_labels_needs_no_stack() {
    let scratch = Scratch::new();
    let mut edits: String = (0..50_000)
        .map(|label| unit(label, &format!("u{}", label + 1)))
        .collect();
    // The first insert is the last line's, so its mistake is met at the far end of the chain.
    edits += r#"{"ref":"u50000","type":"Length_unit","attributes":{"name":1}}"#;
    scratch
        .pipe(edits, "apply - -o out.stp")
        .exits(2)
        .says("line 100001: attribute `name`");
}

#[test]
fn a_circle_of_mandatory_references_is_refused() {
    Scratch::new()
        .pipe(unit(0, "u0"), "apply - -o out.stp")
        .exits(2)
        .says("circle (line 1, 2)");
}

#[test]
fn what_show_prints_applies_as_it_is() {
    let scratch = Scratch::new();
    let shown = scratch
        .run("show samples/bracket.stp --json")
        .exits(0)
        .stdout;
    scratch
        .pipe(shown, "apply - samples/bracket.stp -o out.stp")
        .exits(0)
        .says_nothing();
    assert_eq!(scratch.text("out.stp"), scratch.text("samples/bracket.stp"));
}

#[test]
fn without_a_file_every_ref_is_a_label() {
    let scratch = Scratch::new();
    edit_pin(&scratch, format!("{CERTIFICATE}\n{ASSIGNMENT}")).exits(0);
    let shown = scratch.run("show out.stp --json").exits(0).stdout;
    scratch.pipe(shown, "apply - -o new.stp").exits(0);
    scratch.run("validate new.stp").exits(0);
    let counts = |file| scratch.run(&format!("info {file} --json")).json()[0]["objects"].clone();
    let expected = json!({"Certification": 1, "Certification_assignment": 1, "Product": 1, "Product_version": 1});
    assert_eq!(counts("new.stp"), expected);
}

#[test]
fn a_select_member_that_is_no_entity_names_its_type() {
    let scratch = Scratch::new();
    let edits = r#"{"ref":"mm","type":"Length_unit","attributes":{"name":"millimetre","si_unit":true}}
        {"type":"Value_with_unit","attributes":{"unit":{"ref":"mm"},"value_component":{"type":"length_measure","value":1.0}}}"#;
    scratch.pipe(edits, "apply - -o new.stp").exits(0);
    assert!(scratch.text("new.stp").contains("LENGTH_MEASURE(1."));
    let value = &scratch.objects("new.stp", "value_with_unit")[0]["attributes"]["value_component"];
    assert_eq!(*value, json!({"type": "length_measure", "value": 1.0}));
}

#[test]
fn a_removal_waits_for_those_of_its_users() {
    let scratch = Scratch::new();
    let product = r##"{"ref":"#3","remove":true}"##;
    edit_pin(&scratch, product)
        .exits(2)
        .says("line 1")
        .says("#4");
    edit_pin(
        &scratch,
        format!("{product}\n{}", product.replace('3', "4")),
    )
    .exits(0);
    assert!(scratch.run("show out.stp").exits(0).stdout.is_empty());
}

#[test]
fn one_refused_edit_leaves_the_file_as_it_was() {
    let scratch = Scratch::new();
    let month = r#"{"type":"Calendar_date","attributes":{"year_component":2029,"month_component":13,"day_component":1}}"#;
    let ran = scratch.pipe(
        format!("{CERTIFICATE}\n{month}"),
        "apply - pin.stp -o pin.stp",
    );
    ran.exits(2).says("line 2").says("month_in_year_number.WR1");
    assert_eq!(scratch.text("pin.stp"), part21(PRODUCT));
}

#[test]
fn edit_files_may_come_from_any_editor() {
    let scratch = Scratch::new();
    let text = format!("{}\n{ASSIGNMENT}\n", CERTIFICATE.replace("ISO", "ГОСТ"));
    edit_pin(&scratch, &text).exits(0);
    let expected = scratch.text("out.stp");
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for variant in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        text.replace('\n', "\r\n \r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace(',', ",\n  ").into_bytes(),
    ] {
        edit_pin(&scratch, variant).exits(0).says_nothing();
        assert_eq!(scratch.text("out.stp"), expected);
    }
    edit_pin(&scratch, b"\n{\"ref\":\"\xc3\xce\"}")
        .exits(2)
        .says("line 2: the text is not UTF-8");
}

#[test]
fn a_mistake_names_its_line_and_the_nearest_name() {
    let scratch = Scratch::new();
    for (right, wrong, expected) in [
        ("\"role\"", "\"rol\"", &["`rol`", "`role`"][..]),
        (
            "Certification_assignment",
            "Certificaton_assignment",
            &["`Certification_assignment`"],
        ),
        ("attributes", "atributes", &["did you mean `attributes`?"]),
        (
            "\"iso\"",
            "\"isso\"",
            &["attribute `assigned_certification`", "did you mean `iso`?"],
        ),
        ("#4", "#44", &["attribute `items`", "#44"]),
        (
            "\"#4\"",
            "\"#4\",\"type\":\"Person\"",
            &["attribute `items`", "Product_version, not Person"],
        ),
        (
            "{\"ref\":\"iso\"}",
            "\"iso\"",
            &["a reference such as {\"ref\":\"iso\"}"],
        ),
        (
            "\"role\":\"audit\"",
            "\"role\":7",
            &["attribute `role`: expected a string, found 7"],
        ),
        (",\"role\":\"audit\"", "", &["role"]),
        (
            "\"ref\":\"audit\"",
            "\"ref\":\"iso\"",
            &["line 1 already has the label `iso`"],
        ),
        ("}}", "}", &["not valid JSON"]),
    ] {
        let edits = format!(
            "{CERTIFICATE}\r\n\r\n{}\r\n",
            ASSIGNMENT.replace(right, wrong)
        );
        let ran = edit_pin(&scratch, edits)
            .exits(2)
            .says("standard input: line 3: ");
        expected.iter().fold(ran, |ran, part| ran.says(part));
        assert!(!scratch.path("out.stp").exists());
    }
}

#[test]
fn editing_a_signed_file_warns() {
    let scratch = Scratch::new();
    scratch.write("pin.stp", part21(PRODUCT) + "SIGNATURE\nAAAA\nENDSEC;\n");
    edit_pin(&scratch, "").exits(0).says_nothing();
    edit_pin(&scratch, CERTIFICATE).exits(0).says("signed");
}

#[test]
fn an_item_that_the_declared_schema_does_not_take_warns() {
    let edits = format!("{CERTIFICATE}\n{}", ASSIGNMENT.replace("#4", "#3"));
    edit_pin(&Scratch::new(), edits)
        .exits(0)
        .says("warning: out.stp: ")
        .says("AP214");
}
