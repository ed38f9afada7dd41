//! `info` and `show`.

use serde_json::json;

use crate::support::{PRODUCT, Scratch, part21};

#[test]
fn info_counts_instances_and_objects() {
    let info = &Scratch::new()
        .run("info pin.stp --json")
        .exits(0)
        .says_nothing()
        .json()[0];
    assert_eq!(info["schemas"], json!(["AUTOMOTIVE_DESIGN"]));
    assert_eq!(info["instances"], 4);
    assert_eq!(info["objects"], json!({"Product": 1, "Product_version": 1}));
}

#[test]
fn info_says_when_a_file_is_of_another_family() {
    let ifc = part21("#1=IFCPERSON($,'a',$,$,$,$,$,$);").replace("AUTOMOTIVE_DESIGN", "IFC4");
    Scratch::new()
        .pipe(ifc, "info -")
        .exits(0)
        .prints("the linked modules do not describe");
}

#[test]
fn show_prints_a_line_of_json_for_each_object() {
    let expected = r##"{"ref":"#3","type":"Product","attributes":{"id":"P-1","name":"Pin","description":null}}
{"ref":"#4","type":"Product_version","attributes":{"id":"A","description":null,"of_product":{"ref":"#3","type":"Product"}}}
"##;
    assert_eq!(
        Scratch::new()
            .pipe(part21(PRODUCT), "show - --json")
            .exits(0)
            .stdout,
        expected
    );
}

#[test]
fn a_reference_to_an_unmapped_instance_gives_its_keyword() {
    let scratch = Scratch::new();
    scratch.write(
        "dated.stp",
        part21(
            "#1=CALENDAR_DATE(1999,10,2);\n#2=DATE_ROLE('due');\n#3=APPLIED_DATE_ASSIGNMENT(#1,#2,(#5));
             #4=CONTRACT_TYPE('sale');\n#5=CONTRACT('','',#4);",
        ),
    );
    let items =
        &scratch.objects("dated.stp", "date_or_date_time_assignment")[0]["attributes"]["items"];
    assert_eq!(
        *items,
        json!([{"ref": "#5", "type": null, "mim": "CONTRACT"}])
    );
}

#[test]
fn the_type_ignores_case_and_includes_subtypes() {
    let scratch = Scratch::new();
    assert_eq!(
        scratch.objects("samples/bracket.stp", "PRODUCT")[0]["type"],
        "Part"
    );
    scratch
        .run("show pin.stp --type prodcut")
        .exits(2)
        .says("`Product`");
}

#[test]
fn a_person_sees_labels_beside_references() {
    let shown = Scratch::new()
        .run("show samples/bracket.stp")
        .exits(0)
        .says_nothing();
    shown
        .prints("#9 Person Ada Example")
        .prints("#19 2016-03-14 10:22");
}

#[test]
fn the_encoding_can_be_given() {
    let scratch = Scratch::new();
    let text = part21(PRODUCT);
    let (before, after) = text.split_once("Pin").unwrap();
    scratch.write(
        "raw.stp",
        [before.as_bytes(), b"\xd8\xf2\xe8\xf4\xf2", after.as_bytes()].concat(),
    );
    scratch
        .run("show raw.stp --encoding windows-1251")
        .exits(0)
        .prints("Штифт");
    scratch
        .run("show raw.stp --encoding windows-1252")
        .exits(0)
        .prints("Øòèôò");
    scratch
        .run("info raw.stp --encoding cp1251")
        .exits(0)
        .prints("windows-1251");
    scratch
        .run("info raw.stp --encoding klingon")
        .exits(2)
        .says("klingon");
}
