//! `import`. That its crates compile and work is for `.ci/import.sh`.

use std::fs;

use crate::support::{Ran, STEPARM, Scratch, repository};

/// A scratch folder with a copy of `tests/import`.
fn with_modules() -> Scratch {
    let scratch = Scratch::new();
    for module in ["overhaul", "awkward", "library/crew", "library/workshop"] {
        fs::create_dir_all(scratch.path(module)).unwrap();
        for entry in fs::read_dir(repository().join("tests/import").join(module)).unwrap() {
            let entry = entry.unwrap();
            fs::copy(entry.path(), scratch.path(module).join(entry.file_name())).unwrap();
        }
    }
    scratch
}

fn import_overhaul(scratch: &Scratch, more: &str) -> Ran {
    scratch.run(&format!("import overhaul --library library -o out {more}"))
}

#[track_caller]
fn holds(scratch: &Scratch, file: &str, parts: &[&str]) {
    let text = scratch.text(file);
    for part in parts {
        assert!(text.contains(part), "no `{part}` in {file}:\n{text}");
    }
}

#[test]
fn a_module_becomes_a_crate_with_its_imports_inside() {
    let scratch = with_modules();
    (import_overhaul(&scratch, "").exits(0).says_nothing())
        .prints("out: 2 crates (overhaul, crew)")
        .prints("mapping rows: 16, of which 1 to mend");
    let lib = [
        "#[select(based_on = CertificationItem)]",
        "    #[arm(renames = note)]\n    pub site: String,\n    pub sheet: Ref<ProcedureSheet>,",
        "has no attribute `statos`; the nearest name is\n    // `status`.",
        "    //   action_status.statos\n    #[arm(unmapped)]\n    pub author: Option<String>,",
    ];
    holds(&scratch, "out/src/lib.rs", &lib);
    let manifest = [
        r#"crew = { path = "imports/crew" }"#,
        r#"default-features = false, features = ["certification", "express"]"#,
    ];
    holds(&scratch, "out/Cargo.toml", &manifest);
    let shared = ["pub struct Crew {", "pub struct Workshop {"];
    holds(&scratch, "out/imports/crew/src/lib.rs", &shared);
}

#[test]
fn the_crate_is_the_same_without_rustfmt() {
    let scratch = with_modules();
    import_overhaul(&scratch, "").exits(0);
    let mut command = scratch.command(STEPARM);
    command.args(["import", "overhaul/module.xml", "--library", "library"]);
    let ran = command.args(["-o", "bare"]).env("PATH", "").output();
    assert!(ran.unwrap().status.success());
    for file in ["Cargo.toml", "src/lib.rs", "src/mim.rs"] {
        let [out, bare] = ["out", "bare"].map(|it| scratch.text(&format!("{it}/{file}")));
        assert_eq!(out, bare);
    }
}

#[test]
fn our_module_stands_for_an_import_only_if_it_agrees() {
    let scratch = with_modules();
    let ours = scratch.run("schema certification").exits(0).stdout;
    scratch.write("library/certification_arm.exp", &ours);
    (import_overhaul(&scratch, "").exits(0).says_nothing()).prints("from steparm: certification");

    let later = ours.replace("kind : STRING", "kind : INTEGER");
    scratch.write("library/certification_arm.exp", later);
    (import_overhaul(&scratch, "--force").exits(0))
        .prints("3 crates")
        .says("steparm's own `certification` is not used: it declares `Certification` otherwise")
        .says("`default-features = false`");
    holds(
        &scratch,
        "out/imports/certification/src/lib.rs",
        &["pub kind: i64,"],
    );
    holds(&scratch, "out/Cargo.toml", &[r#"features = ["express"]"#]);
}

#[test]
fn no_file_is_replaced_unasked() {
    let scratch = with_modules();
    fs::create_dir_all(scratch.path("out/src")).unwrap();
    scratch.write("out/src/mim.rs", "mine");
    import_overhaul(&scratch, "")
        .exits(2)
        .says("mim.rs: this file exists");
    assert_eq!(scratch.text("out/src/mim.rs"), "mine");
    assert_eq!(fs::read_dir(scratch.path("out")).unwrap().count(), 1);

    import_overhaul(&scratch, "--force").exits(0);
    holds(&scratch, "out/src/mim.rs", &["pub struct field_overhaul"]);
}

#[cfg(unix)]
#[test]
fn no_link_leads_out_of_the_folder() {
    let scratch = with_modules();
    scratch
        .shell("mkdir out elsewhere && ln -s ../elsewhere out/src")
        .exits(0);
    import_overhaul(&scratch, "--force").exits(2).says("a link");
    assert_eq!(fs::read_dir(scratch.path("elsewhere")).unwrap().count(), 0);
}

#[test]
fn what_rests_on_an_undeclared_name_is_left_out() {
    let scratch = with_modules();
    (scratch.run("import awkward -o out").exits(0))
        .says("`Orphan` of Std_arm is left out: nothing declares `Nowhere`")
        .says("`Ward` of Std_arm is left out: it rests on `Orphan`");
    let notes = [
        "// Left out: WHERE WR2: nothing declares `nowhere`.",
        "// Left out: `few`: it rests on `ward`.",
    ];
    holds(&scratch, "out/src/lib.rs", &notes);
    assert!(!scratch.text("out/src/lib.rs").contains("struct Ward"));
}

#[test]
fn a_select_may_be_narrowed_to_an_extensible_one_and_not_to_a_wider_one() {
    let scratch = with_modules();
    scratch.run("import awkward -o out").exits(0);
    let lines = [
        "pub keeper: SomeKeepers,",
        "// Left out: the redeclaration of `keeper`: `strangers` does not narrow `keeper`.",
    ];
    holds(&scratch, "out/src/lib.rs", &lines);
}

#[test]
fn checking_tells_a_syntax_error_from_an_undeclared_name() {
    let scratch = with_modules();
    let check = |arguments: &str| scratch.run(&format!("import --check {arguments}"));
    check("library/crew --library library")
        .exits(0)
        .says_nothing();
    check("library/crew")
        .exits(1)
        .says("`Workshop_arm` is no schema");
    check("awkward/arm.exp")
        .exits(1)
        .says("arm.exp:7:50: `Nowhere`");

    scratch.write("library/crew/arm.exp", "SCHEMA Crew_arm;\nENTITY;");
    check("library").exits(2).says("arm.exp:2:7");
    import_overhaul(&scratch, "").exits(2).says("arm.exp:2:7");
    assert!(!scratch.path("out").exists());
    check("missing.exp").exits(2).says("missing.exp");
    scratch.run("import overhaul").exits(2).says("--check");
}

#[test]
fn a_damaged_table_is_an_error() {
    let scratch = with_modules();
    for text in ["<module><ae></module>".to_owned(), "<a>".repeat(100_000)] {
        scratch.write("overhaul/module.xml", text);
        import_overhaul(&scratch, "").exits(2).says("module.xml");
        scratch
            .run("import --check overhaul")
            .exits(2)
            .says("module.xml");
    }
}

#[test]
fn endless_hierarchies_are_cut_short() {
    let scratch = Scratch::new();
    let mut schema = "SCHEMA ladder; ENTITY a0; END_ENTITY; ENTITY b0; END_ENTITY;".to_owned();
    for (below, step) in (0..100).zip(1..) {
        for side in ["a", "b"] {
            schema += &format!("ENTITY {side}{step} SUBTYPE OF (a{below}, b{below}); END_ENTITY;");
        }
    }
    scratch.write("ladder.exp", schema + "END_SCHEMA;");
    (scratch.run("import ladder.exp -o out").exits(0))
        .prints("ARM entities: 18,")
        .says("`a9` of ladder is left out");
}
