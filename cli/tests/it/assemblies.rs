//! `tree`, `bom`, and the assemblies of `colours`, `paint` and `apply`.

use serde_json::{Value as Json, json};

use crate::support::{Scratch, part21, repository};

/// A scratch folder with these files of `tests/cases`.
fn with_cases(names: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    for name in names {
        let bytes = std::fs::read(repository().join("tests/cases").join(name));
        scratch.write(name, bytes.unwrap());
    }
    scratch
}

/// These keys of each line.
fn columns(scratch: &Scratch, command: &str, keys: &[&str]) -> Json {
    let lines = scratch.run(&format!("{command} --json")).exits(0).json();
    let row = |line: Json| keys.iter().map(|&key| line[key].clone()).collect::<Json>();
    lines.into_iter().map(row).collect()
}

#[test]
fn a_line_of_the_tree_says_where_a_part_is_and_how_it_looks() {
    let scratch = with_cases(&["instance-hidden-null-style.stp"]);
    let lines = scratch
        .run("tree instance-hidden-null-style.stp --json")
        .exits(0)
        .says_nothing()
        .json();
    let expected = json!({
        "path": ["#127"], "name": "R2", "product": "#81", "id": "PIN", "version": "A", "quantity": 1,
        "placement": [[1, 0, 0, 20], [0, 1, 0, 0], [0, 0, 1, 0]], "colour": "#808080", "visible": false,
        "external": null, "transparency": 0, "product_name": "PIN", "view": "#84", "source": null,
    });
    assert_eq!(
        (lines.len(), &lines[0]["path"], &lines[2]),
        (3, &json!([]), &expected)
    );
    // Siblings that look different are not folded.
    scratch
        .run("tree instance-hidden-null-style.stp")
        .prints("R1 #122  #808080\n")
        .prints("R2 #127  #808080; hidden");
}

#[test]
fn a_file_with_one_part_gives_one_line() {
    let scratch = Scratch::new();
    for command in ["tree", "bom"] {
        assert_eq!(
            columns(
                &scratch,
                &format!("{command} samples/bracket.stp"),
                &["id", "quantity"]
            ),
            json!([["BR-100", 1]])
        );
    }
}

#[test]
fn a_name_in_the_parts_list_is_no_formula() {
    let scratch = Scratch::new();
    scratch.write(
        "odd.stp",
        scratch
            .text("samples/trolley.stp")
            .replace("'WH-22','Wheel'", r"'=1+1','\X2\8ECA8F2A\X0\, big'"),
    );
    let csv = scratch.run("bom odd.stp --csv").exits(0).stdout;
    assert!(
        csv.starts_with('\u{feff}') && csv.contains("'=1+1") && csv.contains("\"車輪, big\",A,4"),
        "{csv}"
    );
}

#[test]
fn other_files_are_named_and_followed() {
    let scratch = with_cases(&["external-reference.stp", "assembly-two-instances.stp"]);
    let keys = ["id", "quantity", "external"];
    assert_eq!(
        columns(&scratch, "bom external-reference.stp", &keys),
        json!([["PIN", 1, "parts/pin.stp"]])
    );
    scratch
        .run("tree external-reference.stp")
        .says_nothing()
        .prints("; in parts/pin.stp");
    std::fs::remove_file(scratch.path("pin.stp")).unwrap();
    scratch
        .run("bom external-reference.stp --follow")
        .exits(0)
        .says("no such file")
        .prints("PIN");

    std::fs::create_dir(scratch.path("parts")).unwrap();
    scratch.write("parts/pin.stp", scratch.read("assembly-two-instances.stp"));
    assert_eq!(
        columns(
            &scratch,
            "bom external-reference.stp --follow",
            &["quantity", "product"]
        ),
        json!([[2, "#81"]])
    );
    let tree = columns(
        &scratch,
        "tree external-reference.stp --follow",
        &["path", "colour"],
    );
    assert_eq!(
        json!([tree[0], tree[3]]),
        json!([[[], "#808080"], [["#35", "#127"], "#808080"]])
    );
}

#[test]
fn a_followed_part_keeps_what_the_assembly_says_of_it() {
    let scratch = Scratch::new();
    let case = with_cases(&["external-reference.stp"]).read("external-reference.stp");
    scratch.write("plain.stp", case);
    let version = &columns(&scratch, "show plain.stp --type product_version", &["ref"])[0][0];
    let edits = String::from_utf8(scratch.read("samples/certify.jsonl")).unwrap();
    scratch.write("edits.jsonl", edits.replace("\"#6\"", &version.to_string()));
    scratch
        .run("apply edits.jsonl plain.stp -o certified.stp")
        .exits(0);
    scratch
        .run("set certified.stp --part PIN --material Brass -o top.stp")
        .exits(0);
    std::fs::create_dir(scratch.path("parts")).unwrap();
    for (edit, material) in [("--property a=b", "Brass"), ("--material Steel", "Steel")] {
        scratch
            .run(&format!("set samples/bracket.stp {edit} -o parts/pin.stp"))
            .exits(0);
        let line = &scratch.run("bom top.stp --follow --json").json()[0];
        let certificate = &line["certificates"][0];
        assert_eq!(
            json!([
                line["id"],
                line["material"],
                certificate["name"],
                certificate["source"]
            ]),
            json!(["BR-100", material, "ISO 9001", null])
        );
    }
}

#[test]
fn a_vast_tree_is_refused_unless_it_is_cut() {
    let scratch = Scratch::new();
    let level = |n: usize| {
        let usages = [3, 4].map(|at| {
            format!(
                "#{n}{at}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#{n}2,#{}2,$);",
                n - 1
            )
        });
        let usages = if n > 1 {
            usages.concat()
        } else {
            String::new()
        };
        format!(
            "#{n}0=PRODUCT('P{n}','',$,(#2));#{n}1=PRODUCT_DEFINITION_FORMATION('',$,#{n}0);#{n}2=PRODUCT_DEFINITION('',$,#{n}1,#3);{usages}\n"
        )
    };
    let contexts = "#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT_DEFINITION_CONTEXT('',#1,'');";
    scratch.write(
        "vast.stp",
        part21(&format!(
            "{contexts}{}",
            (1..=41).map(level).collect::<String>()
        )),
    );
    scratch
        .run("tree vast.stp")
        .exits(2)
        .says("10,000,000")
        .says("--depth");
    assert_eq!(
        scratch
            .run("tree vast.stp --depth 3 --json")
            .exits(0)
            .json()
            .len(),
        15
    );
    assert_eq!(
        columns(&scratch, "bom vast.stp", &["quantity"]),
        json!([[1u64 << 40]])
    );

    scratch.write(
        "cycle.stp",
        scratch.text("vast.stp").replace("#22,#12", "#22,#32"),
    );
    scratch
        .run("validate cycle.stp")
        .exits(1)
        .prints("cyclic_usages.WR1");
    scratch
        .run("tree cycle.stp --depth 1")
        .exits(0)
        .says("is left out");
}

#[test]
fn an_occurrence_is_painted_and_named() {
    let scratch = Scratch::new();
    for item in ["#22/#24", "22/24"] {
        scratch
            .run(&format!(
                "paint samples/trolley.stp --item {item} --colour red -o out.stp"
            ))
            .exits(0)
            .says_nothing();
    }
    scratch
        .run("colours out.stp")
        .prints("#ff0000  1 solid, 3 faces; only in rear/left (#22/#24)");
    let lines = columns(&scratch, "colours out.stp", &["rgb", "occurrences"]);
    assert!(
        lines
            .as_array()
            .unwrap()
            .contains(&json!([[1, 0, 0], [["#22", "#24"]]]))
    );
    scratch.run("validate out.stp").exits(0);
    scratch
        .run("paint samples/trolley.stp --item #20/#24 --hide -o out.stp")
        .exits(2)
        .says("no component");
}

#[test]
fn a_part_is_picked_by_its_id_or_its_name() {
    let scratch = Scratch::new();
    for name in ["WH-22", "Wheel", "wheel"] {
        scratch
            .run(&format!(
                "paint samples/trolley.stp --part {name} --hide -o out.stp"
            ))
            .exits(0);
        assert_eq!(
            scratch
                .run("tree out.stp --json")
                .stdout
                .matches(r#""visible":false"#)
                .count(),
            4
        );
    }
    scratch
        .run("paint samples/trolley.stp --part Weel --hide -o out.stp")
        .exits(2)
        .says("did you mean `Wheel`");
    scratch.write(
        "two.stp",
        scratch
            .text("samples/trolley.stp")
            .replace("'Deck',$", "'Wheel',$"),
    );
    scratch
        .run("paint two.stp --part Wheel --hide -o out.stp")
        .exits(2)
        .says("#11")
        .says("#17");
}

#[test]
fn apply_adds_moves_renames_and_removes() {
    let scratch = Scratch::new();
    let rows = json!([[0, -1, 0, 5], [1, 0, 0, 6], [0, 0, 1, 7]]);
    let add = |parent: &str, child: &str| {
        let views = json!({"relating_view": {"ref": parent}, "related_view": {"ref": child}});
        json!({"type": "Next_assembly_usage", "attributes": views, "name": "spare", "placement": rows})
    };
    let apply =
        |edits: Json| scratch.pipe(edits.to_string(), "apply - samples/trolley.stp -o out.stp");
    let edits = json!([
        add("#7", "#16"),
        {"ref": "#20", "name": "floor", "placement": rows},
        {"ref": "#17", "remove": true, "with_shape": true},
        {"ref": "#24", "remove": true},
        {"ref": "#25", "remove": true},
    ]);
    apply(edits).exits(0).says_nothing();
    let tree = columns(&scratch, "tree out.stp --depth 1", &["name", "placement"]);
    assert_eq!(
        json!([tree[1], tree[4], tree[5]]),
        json!([["floor", rows], ["spare", rows], null])
    );
    assert_eq!(
        columns(&scratch, "bom out.stp", &["id", "quantity"]),
        json!([["DK-10", 1], ["AX-21", 3]])
    );
    scratch.run("validate out.stp").exits(0);

    for (edit, message) in [
        (add("#10", "#7"), "hold itself"),
        (
            json!({"ref": "#17", "remove": true, "with_shape": true}),
            "still used by #24",
        ),
        (json!({"ref": "#17", "with_shape": true}), "goes with"),
        (json!({"ref": "#17", "name": "x"}), "`attributes`"),
        (json!({"ref": "#20", "placement": [1, 2, 3]}), "three rows"),
    ] {
        apply(edit).exits(2).says(message);
    }
}

#[test]
fn bodies_are_named_and_what_has_no_colour_is_listed_on_request() {
    let scratch = with_cases(&[
        "multibody-face-colours-only.stp",
        "hidden-body-no-colour.stp",
        "multibody-names-no-colour.stp",
    ]);
    scratch
        .run("colours multibody-face-colours-only.stp")
        .prints("#80 Base\n    #000000  4 faces\n  #154 Label\n    #ffff00");
    scratch
        .run("colours hidden-body-no-colour.stp")
        .prints("#154 hidden\n    no colour  1 solid, 4 faces; hidden");
    assert_eq!(
        columns(&scratch, "colours hidden-body-no-colour.stp", &["ref"]),
        json!([])
    );
    let all = columns(
        &scratch,
        "colours hidden-body-no-colour.stp --all",
        &["ref", "rgb", "visible"],
    );
    assert_eq!(
        json!([all[4], all[9]]),
        json!([["#80", null, true], ["#154", null, false]])
    );
    scratch
        .run("colours multibody-names-no-colour.stp --all")
        .prints("#80 Housing")
        .prints("face #48 inlet");
}
