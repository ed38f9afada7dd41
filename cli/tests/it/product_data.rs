//! `properties`, `set`, and what `info` and `bom` say of product data.

use std::fs;

use serde_json::{Value as Json, json};

use crate::support::{Scratch, corpus, repository};

/// A scratch folder with these files of `tests/cases`.
fn with_cases(names: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    for name in names {
        let case = repository().join("tests/cases").join(name);
        scratch.write(name, fs::read(case).unwrap());
    }
    scratch
}

fn column(lines: &[Json], key: &str) -> Json {
    lines.iter().map(|line| line[key].clone()).collect()
}

const USER: &str = "user-defined-properties.stp";
const STEEL: &str = "material-and-density.stp";
const ASSEMBLY: &str = "assembly-two-instances.stp";

#[test]
fn properties_are_listed_in_each_form() {
    let scratch = with_cases(&[USER]);
    let lines = scratch
        .run(&format!("properties {USER} --json"))
        .exits(0)
        .says_nothing()
        .json();
    assert_eq!(
        lines[1],
        json!({"file": USER, "ref": "#102", "item": "#103", "of": "#84", "product": "#81", "id": "BLOCK",
               "kind": "user", "name": "Weight", "value": 1.25, "unit": "kg", "doubtful": false})
    );
    assert_eq!(
        column(&lines, "value"),
        json!(["Example Works", 1.25, 12, 0.375, true, 77, 166.667])
    );
    assert_eq!(
        column(&lines, "unit"),
        json!([null, "kg", null, null, null, null, "mm^3"])
    );
    scratch
        .run(&format!("properties {USER} --csv"))
        .exits(0)
        .prints(&format!("{USER},BLOCK,#84,user,Weight,1.25,kg,"));
    scratch
        .run(&format!("properties {USER}"))
        .exits(0)
        .prints("BLOCK  #84  validation  volume");
}

#[test]
fn a_density_in_a_wrong_unit_is_called_doubtful() {
    let scratch = with_cases(&[STEEL]);
    scratch.write(
        "odd.stp",
        scratch.text(STEEL).replace("(#94,-3.)", "(#94,3.)"),
    );
    scratch
        .run("properties odd.stp")
        .exits(0)
        .prints("g*cm^3  doubtful");
    let lines = scratch
        .run(&format!("properties odd.stp {STEEL} --json"))
        .exits(0)
        .json();
    assert_eq!(
        column(&lines, "doubtful"),
        json!([false, true, false, false])
    );
    assert_eq!(
        column(&lines, "value"),
        json!(["Steel S235", 7.85, "Steel S235", 7.85])
    );
}

#[test]
fn a_part_is_looked_for_in_every_file() {
    let scratch = with_cases(&[USER, ASSEMBLY]);
    scratch
        .run(&format!(
            "set {ASSEMBLY} --part PIN --property A=1 -o {ASSEMBLY}"
        ))
        .exits(0);
    scratch
        .run(&format!(
            "set {ASSEMBLY} --part TOP --property B=2 -o {ASSEMBLY}"
        ))
        .exits(0);
    let lines = scratch
        .run(&format!("properties {USER} {ASSEMBLY} --part PIN --json"))
        .exits(0)
        .json();
    assert_eq!(column(&lines, "name"), json!(["A"]));
    scratch
        .run(&format!("properties {USER} --part BLOK"))
        .exits(2)
        .says("did you mean `BLOCK`");
}

#[test]
fn set_makes_every_kind_of_edit_at_once() {
    let scratch = Scratch::new();
    let edits = "--material Brass --density 8.5g/cm3 --property Note=a=b --measure Weight=1.25kg --measure Holes=4 \
                 --date released=2029-06-30 --header author=Ada --header author=Bo --header name=b.stp";
    scratch
        .run(&format!("set samples/bracket.stp {edits} -o set.stp"))
        .exits(0)
        .says_nothing();
    let lines = scratch.run("properties set.stp --json").exits(0).json();
    assert_eq!(
        column(&lines, "name"),
        json!(["material name", "density", "Note", "Weight", "Holes"])
    );
    assert_eq!(
        column(&lines, "value"),
        json!(["Brass", 8.5, "a=b", 1.25, 4])
    );
    assert_eq!(
        column(&lines, "unit"),
        json!([null, "g/cm^3", null, "kg", null])
    );
    let info = &scratch.run("info set.stp --json").json()[0];
    assert_eq!(
        (&info["header"]["author"], &info["header"]["name"]),
        (&json!(["Ada", "Bo"]), &json!("b.stp"))
    );
    scratch
        .run("show set.stp --type date_or_date_time_assignment")
        .prints("2029-06-30");
    assert_eq!(scratch.run("validate set.stp --json").exits(0).stdout, "");

    scratch
        .run(&format!("set set.stp {edits} -o twice.stp"))
        .exits(0);
    assert_eq!(
        scratch.run("properties twice.stp").stdout,
        scratch.run("properties set.stp").stdout
    );
    scratch
        .run("set set.stp --material Steel -o steel.stp")
        .exits(0)
        .says("the density stays 8.5 g/cm^3");
}

#[test]
fn setting_and_unsetting_gives_the_original_bytes() {
    let scratch = Scratch::new();
    scratch
        .run("set samples/bracket.stp --property A=x --measure B=2lb/in^3 -o set.stp")
        .exits(0);
    scratch
        .run("set set.stp --unset B --unset A -o unset.stp")
        .exits(0);
    assert_eq!(
        scratch.text("unset.stp"),
        scratch.text("samples/bracket.stp")
    );
}

#[test]
fn a_call_that_cannot_be_met_writes_nothing() {
    let scratch = with_cases(&[USER, ASSEMBLY]);
    for (arguments, message) in [
        (format!("{USER} --unset Wieght"), "did you mean `Weight`"),
        (
            format!("{USER} --measure W=2stone"),
            "`stone` is no known unit",
        ),
        (format!("{USER} --density 2kg"), "2 kg is no density"),
        (format!("{USER} --property Note"), "needs a name, then `=`"),
        (format!("{USER} --date due=2029-02-30"), "is no date"),
        (
            format!("{USER} --header autor=Ada"),
            "did you mean `author`",
        ),
        (
            format!("{USER} --item 87 --property A=1"),
            "cannot have properties",
        ),
        (
            format!("{USER} --part NUT --header name=x"),
            "no product has",
        ),
        (
            format!("{ASSEMBLY} --material Brass"),
            "pick one with --part or --item",
        ),
        (USER.to_owned(), "required arguments"),
    ] {
        scratch
            .run(&format!("set {arguments} -o out.stp"))
            .exits(2)
            .says(message);
        assert!(!scratch.path("out.stp").exists());
    }
    scratch
        .run(&format!("set {ASSEMBLY} --header author=Ada -o out.stp"))
        .exits(0);
}

#[cfg(unix)]
#[test]
fn a_date_replaces_that_of_a_view() {
    let scratch = Scratch::new();
    for role in ["creation date", "Creation_date"] {
        scratch
            .shell(&format!(
                "steparm set samples/bracket.stp --date '{role}=2020-01-02T03:04+09:00' -o set.stp"
            ))
            .exits(0);
        let dates = &scratch.run("info set.stp --json").json()[0]["dates"];
        assert_eq!(
            *dates,
            json!([{"role": "creation date", "date": "2020-01-02T03:04:00+09:00"}])
        );
    }
}

#[test]
fn the_second_edition_of_ap203_gets_no_date_on_a_product() {
    let scratch = Scratch::new();
    let second = "CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF";
    let trolley = String::from_utf8(scratch.read("samples/trolley.stp")).unwrap();
    scratch.write(
        "e2.stp",
        trolley.replace("AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }", second),
    );
    scratch
        .run("set e2.stp --part Wheel --date released=2029-06-30 -o set.stp")
        .exits(0)
        .says_nothing();
    scratch
        .run("show set.stp --type date_or_date_time_assignment")
        .prints("#19");
}

#[test]
fn a_date_takes_the_form_of_ap203() {
    let Some(file) = corpus("catia-v5-ap203-part.stp") else {
        return;
    };
    let scratch = Scratch::new();
    scratch.write("part.stp", fs::read(file).unwrap());
    scratch
        .run("set part.stp --date release_date=2029-06-30 -o set.stp")
        .exits(0)
        .says_nothing();
    scratch
        .run("info set.stp --json")
        .prints(r#"{"role":"release_date","date":"2029-06-30T00:00:00+00:00"}"#);
}

#[test]
fn info_says_what_a_file_is() {
    let scratch = with_cases(&[ASSEMBLY]);
    scratch
        .run(&format!(
            "set {ASSEMBLY} --part PIN --material Brass -o pins.stp"
        ))
        .exits(0);
    let info = &scratch.run("info pins.stp --json").exits(0).json()[0];
    let facts = ["length_units", "parts", "occurrences", "materials"].map(|key| info[key].clone());
    assert_eq!(facts, [json!(["mm"]), json!(1), json!(2), json!(["Brass"])]);
    assert_eq!(info["top_products"][0]["id"], "TOP");

    scratch
        .run("apply samples/certify.jsonl samples/bracket.stp -o certified.stp")
        .exits(0);
    let text = scratch.run("info certified.stp").exits(0).stdout;
    let screen = Vec::from_iter(text.lines().take(24)).join("\n");
    for fact in [
        "steparm samples",
        "BR-100",
        "#ff0000",
        "Ada Example",
        "creation date 2016-03-14",
        "ISO 9001 until 2029-06-30",
    ] {
        assert!(screen.contains(fact), "no `{fact}` in\n{screen}");
    }
}

#[test]
fn info_sums_up_the_approvals_of_a_real_file() {
    let Some(file) = corpus("solidworks-ap203-part.step") else {
        return;
    };
    let scratch = Scratch::new();
    scratch.write("part.stp", fs::read(file).unwrap());
    scratch
        .run("info part.stp")
        .exits(0)
        .prints("16 not_yet_approved")
        .prints("unclassified");
}

#[test]
fn bom_gives_materials_and_certificates() {
    let scratch = Scratch::new();
    let bare = &scratch
        .run("bom samples/bracket.stp --json")
        .exits(0)
        .json()[0];
    assert_eq!(
        (&bare["material"], &bare["certificates"]),
        (&json!(null), &json!([]))
    );

    scratch
        .run("apply samples/certify.jsonl samples/bracket.stp -o part.stp")
        .exits(0);
    scratch
        .run("set part.stp --material Brass -o part.stp")
        .exits(0);
    let line = &scratch.run("bom part.stp --json").exits(0).json()[0];
    assert_eq!(line["material"], "Brass");
    let certificate = &line["certificates"][0];
    assert_eq!(
        (&certificate["name"], &certificate["expires"]),
        (&json!("ISO 9001"), &json!("2029-06-30"))
    );
    scratch
        .run("bom part.stp --csv")
        .exits(0)
        .prints("Brass,ISO 9001 until 2029-06-30");
}
