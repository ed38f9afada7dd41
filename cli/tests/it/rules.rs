//! `validate` with `--schema`, `--allow` and `--pedantic`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use crate::support::{Scratch, corpus, part21, repository, skip};

const SCHEMA: &str = "SCHEMA automotive_design;
TYPE mass = REAL; WHERE wr1 : SELF > 0; END_TYPE;
ENTITY box SUPERTYPE OF (ONEOF (tin, carton)); id : STRING; weight : mass; inner : SET OF box;
INVERSE outer : SET [0:1] OF box FOR inner;
UNIQUE ur1 : id;
WHERE
  wr1 : SIZEOF(QUERY(b <* inner |
          b.weight > weight)) = 0;
  wr2 : (id <> 'odd') OR is_sealed(SELF);
END_ENTITY;
ENTITY tin SUBTYPE OF (box); END_ENTITY;
ENTITY carton SUBTYPE OF (box); END_ENTITY;
RULE no_empty_tins FOR (tin); WHERE wr1 : SIZEOF(QUERY(t <* tin | SIZEOF(t.inner) = 0)) = 0; END_RULE;
END_SCHEMA;";

fn scratch(records: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("boxes.exp", SCHEMA);
    scratch.write("a.stp", part21(records));
    scratch
}

#[test]
fn every_kind_of_rule_points_at_its_record() {
    let ran = scratch(
        "#1=BOX('a',-1.,());\n#2=BOX('b',1.,(#3));\n#3=BOX('b',2.,());\n#4=BOX('c',9.,(#3));\n#5=TIN('d',1.,());\n\
         #6=(BOX('e',1.,(#1))CARTON()TIN());\n#7=BOX('f',$,());\n#8=BARREL();",
    )
    .run("validate a.stp --schema boxes.exp --json")
    .exits(1)
    .json();
    let found: Vec<_> = ran
        .iter()
        .map(|it| format!("{} {}", it["ref"], it["rule"]).replace('"', ""))
        .collect();
    let expected = [
        "#1 mass.WR1",
        "#2 box.WR1",
        "#3 box.outer",
        "#3 box.UR1",
        "#5 no_empty_tins.WR1",
        "#6 box.ONEOF",
        "#7 mandatory",
        "#8 schema",
    ];
    assert_eq!(found, expected);
    assert_eq!(
        ran[1]["message"],
        "it breaks line 7 of the schema, `wr1 : SIZEOF(QUERY(b <* inner | b.weight > weight)) = 0`"
    );
    assert_eq!(
        ran[3]["message"],
        "it has the same values as #2, against line 5 of the schema, `ur1 : id`"
    );
}

#[test]
fn a_rule_at_fault_is_listed_and_fails_nothing() {
    let scratch = scratch("#1=BOX('odd',1.,());");
    let reason = "for #1, `is_sealed` is no function or entity (line 9)";
    let ran = scratch.run("validate a.stp --schema boxes.exp").exits(0);
    ran.prints(&format!("not evaluated: 1 rule\n    box.WR2: {reason}"))
        .says("boxes.exp:9:26: `is_sealed` is not declared");
    scratch
        .run("validate a.stp --schema boxes.exp --json")
        .says(reason);
}

#[test]
fn another_schema_is_said_first() {
    let scratch = scratch("#1=BOX('a',0.,());");
    scratch.write(
        "a.stp",
        scratch.text("a.stp").replace("AUTOMOTIVE_DESIGN", "IFC4"),
    );
    let ran = scratch
        .run("validate a.stp --schema boxes.exp --json")
        .json();
    assert_eq!(
        ran[0]["message"],
        "the file declares IFC4, but is checked against automotive_design"
    );
    assert_eq!(ran[1]["rule"], "mass.WR1");
}

#[test]
fn an_unusable_schema_is_located() {
    let scratch = scratch("");
    scratch.write("cut.exp", "SCHEMA s;\nENTITY e");
    scratch.write("short.exp", "SCHEMA s; USE FROM t; END_SCHEMA;");
    for (schema, message) in [
        ("cut.exp", "cut.exp:2:9: expected `;`"),
        ("short.exp", "a long form is needed"),
        ("none.exp", "none.exp: "),
    ] {
        scratch
            .run(&format!("validate a.stp --schema {schema}"))
            .exits(2)
            .says(message);
    }
}

#[test]
fn what_is_allowed_is_counted_and_passes() {
    let scratch = scratch("#1=BOX('a',9.,(#2,#2));\n#2=BOX('a',1.,());");
    let run = |flags| scratch.run(&format!("validate a.stp {flags} --schema boxes.exp"));
    run("--allow box.ur1 --allow set_repeat:box.id")
        .exits(1)
        .prints("allowed: 1 box.ur1\n");
    run("--allow box --allow set_repeat:box.inner")
        .exits(0)
        .prints("allowed: 1 box, 1 set_repeat:box.inner\n");
    run("a.stp --allow box --allow set_repeat")
        .exits(0)
        .prints("\nallowed: 2 box, 2 set_repeat\n");
}

#[test]
fn what_only_the_arm_asks_for_needs_pedantic() {
    let scratch = scratch(
        "#1=PERSON('p','A',$,$,$,$);\n#2=ORGANIZATION($,'B','');\n#3=PERSON_AND_ORGANIZATION(#1,#2);",
    );
    scratch
        .run("validate a.stp")
        .exits(0)
        .prints("0 errors, 0 warnings");
    scratch
        .run("validate a.stp --pedantic")
        .exits(0)
        .prints("Person_in_organization.role");
}

/// The long form of each protocol, and the name that its files declare.
pub fn long_forms() -> Vec<(PathBuf, &'static str)> {
    let Some(folder) = std::env::var_os("STEPARM_SCHEMAS") else {
        skip("STEPARM_SCHEMAS is not set");
        return Vec::new();
    };
    let all = [
        ("ap203_aim_lf.exp", "CONFIG_CONTROL_DESIGN"),
        ("ap214_aim_lf.exp", "AUTOMOTIVE_DESIGN"),
        ("ap242_mim_lf.exp", "AP242_"),
    ];
    all.map(|(file, name)| (repository().join(&folder).join(file), name))
        .into()
}

/// The real files that declare a schema first, and have at most so many bytes.
pub fn real_files(schema: &str, most_bytes: u64) -> Vec<PathBuf> {
    let assemblies = std::env::var_os("STEPARM_ASSEMBLIES").map(|folder| repository().join(folder));
    let entries = corpus("")
        .into_iter()
        .chain(assemblies)
        .flat_map(|folder| folder.read_dir().unwrap());
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| {
        let declares = |model: steparm::Model| {
            model
                .header()
                .schemas
                .first()
                .is_some_and(|it| it.to_uppercase().starts_with(schema))
        };
        path.is_file()
            && path.metadata().unwrap().len() <= most_bytes
            && steparm::Model::open(path).is_ok_and(declares)
    });
    files.sort();
    files
}

#[test]
fn the_manual_names_each_published_rule_that_real_files_break_or_cannot_be_judged_by() {
    let manual = std::fs::read_to_string(repository().join("docs/rules.md")).unwrap();
    let mut unlisted = BTreeSet::new();
    for (long_form, name) in long_forms() {
        let schema = steparm::Schema::open(long_form).unwrap();
        for path in real_files(name, u64::MAX) {
            let report = steparm::Model::open(path)
                .unwrap()
                .validate_against(&schema, &Default::default());
            let published = report
                .findings()
                .iter()
                .filter(|it| it.message().contains(" of the schema, `"));
            let rules = published
                .map(|it| it.rule())
                .chain(report.unevaluated().keys().map(String::as_str));
            let is_listed = |rule: &str| {
                [rule, rule.split('.').next().unwrap()]
                    .iter()
                    .any(|it| manual.contains(&format!("`{it}`")))
            };
            unlisted.extend(rules.filter(|rule| !is_listed(rule)).map(str::to_owned));
        }
    }
    assert_eq!(unlisted, BTreeSet::new());
}
