//! The published schemas. Expected text is the standards', with white space made uniform.

use std::collections::BTreeSet;

use steparm::publish::{Format, render};
use steparm::{ErrorKind, Level, Registry};
use steparm_express::{Library, Source};
use steparm_runtime::catalogue::{Declaration, Definition, NamedType, Structure};

const LEVELS: [Level; 2] = [Level::Arm, Level::Mim];

#[track_caller]
fn assert_says(module: &str, level: Level, format: Format, expected: &[&str]) {
    let text = render(Some(module), level, format).unwrap();
    let words = Vec::from_iter(text.split_whitespace()).join(" ");
    for expected in expected {
        assert!(words.contains(expected), "`{expected}` is not in:\n{text}");
    }
}

/// What a long form declares. Every name in it, in its rules too, must resolve.
fn long_form(module: Option<&str>, level: Level) -> Structure {
    let text = render(module, level, Format::LongForm).unwrap();
    let library = Library::new(steparm_express::parse(Source::new("long form", text)).unwrap());
    let problems = library.problems(library.schemas());
    assert!(
        problems.is_empty(),
        "{}",
        Vec::from_iter(problems.iter().map(ToString::to_string)).join("\n")
    );
    library.structure_of_all(library.schemas())
}

#[test]
fn the_summary_gives_parts_identifiers_imports_and_short_names() {
    let expected = [
        "date_time_assignment (ISO/TS 10303-1014, edition 1)",
        "{ iso standard 10303 part(1014) version(1) }",
        "imports date_time",
        "APDTAS (applied_date_assignment)",
    ];
    assert_says(
        "Date-Time-Assignment",
        Level::Arm,
        Format::Summary,
        &expected,
    );
}

#[test]
fn an_unknown_module_names_the_nearest() {
    let error = render(Some("certfication"), Level::Arm, Format::Express).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnknownName);
    assert!(
        error.to_string().contains("did you mean `certification`?"),
        "{error}"
    );
    assert!(render(Some("resources"), Level::Arm, Format::Express).is_err());
}

#[test]
fn the_short_forms_of_certification() {
    let arm = [
        "part(1044) version(1) schema(1) certification-arm(1) }",
        "SCHEMA Certification_arm;",
        "TYPE certification_item = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;",
        "ENTITY Certification; name : STRING; description : OPTIONAL STRING; kind : STRING; END_ENTITY;",
    ];
    assert_says("certification", Level::Arm, Format::Express, &arm);
    let mim = [
        "USE FROM certification_schema (certification, certification_type);",
        "USE FROM management_resources_schema (certification_assignment);",
        "ENTITY applied_certification_assignment SUBTYPE OF (certification_assignment); \
         items : SET [1:?] OF certification_item; END_ENTITY;",
    ];
    assert_says("certification", Level::Mim, Format::Express, &mim);
}

#[test]
fn short_forms_use_the_syntax_of_edition_2() {
    let says = |module, expected| assert_says(module, Level::Arm, Format::Express, expected);
    says(
        "qualifications",
        &[
            "USE FROM Certification_arm;",
            "TYPE qualifications_certification_item = EXTENSIBLE GENERIC_ENTITY SELECT \
         BASED_ON certification_item WITH (Qualification_assignment);",
        ],
    );
    says(
        "software",
        &[
            r"ENTITY Software SUBTYPE OF (Information_product); UNIQUE UR1 : SELF\Product.id; END_ENTITY;",
            r"SUBTYPE OF (Information_version); SELF\Product_version.of_product : Software; END_ENTITY;",
            "RULE software_version_constraint FOR (Product_version); WHERE WR1 : ",
        ],
    );
    says(
        "document_definition",
        &[
            r"SELF\Product_view_definition.defined_version RENAMED associated_document_version : Document_version;",
        ],
    );
    says(
        "appearance_assignment",
        &[
            "SUBTYPE_CONSTRAINT aa_representation_item_subtypes FOR Representation_item; \
         ONEOF (Styled_element, Styled_model_replication); END_SUBTYPE_CONSTRAINT;",
            "DERIVE styled_geometry : SET [0:?] OF Geometric_model := ",
        ],
    );
}

#[test]
fn the_core_modules_give_every_expression() {
    for module in [
        "certification",
        "date_time_assignment",
        "qualifications",
        "software",
        "appearance_assignment",
    ] {
        for level in LEVELS {
            let text = render(Some(module), level, Format::Express).unwrap();
            assert!(!text.contains("no EXPRESS expression"), "{text}");
        }
    }
}

#[test]
fn long_forms_are_of_edition_1_and_declare_all_that_they_name() {
    for level in LEVELS {
        let text = render(None, level, Format::LongForm).unwrap();
        assert!(text.contains(&format!("SCHEMA STEPARM_{level}_LF;")));
        for word in [
            "EXTENSIBLE",
            "BASED_ON",
            "SUBTYPE_CONSTRAINT",
            "RENAMED",
            " FROM ",
        ] {
            assert!(!text.contains(word), "{word} is in the {level} long form");
        }
        let schema = long_form(None, level);
        let mut named = BTreeSet::new();
        // TYPEOF and USEDIN take names as 'SCHEMA.NAME' and 'SCHEMA.NAME.ATTRIBUTE'.
        let strings = text
            .split('\'')
            .filter(|s| s.contains('.') && !s.contains(char::is_whitespace));
        for qualified in strings.map(str::to_lowercase) {
            let parts = Vec::from_iter(qualified.split('.'));
            assert!(parts[0].starts_with("steparm_"), "{qualified}");
            named.insert(parts[1].into());
        }
        named.retain(|name: &String| !name.is_empty() && !schema.contains_key(name));
        assert!(
            named.is_empty(),
            "the {level} long form does not declare {named:?}"
        );
    }
}

#[test]
fn a_long_form_resolves_selects_with_the_modules_that_it_holds() {
    let members = |module| match long_form(Some(module), Level::Arm).remove("certification_item") {
        Some(Declaration::Type(NamedType {
            definition: Definition::Select(members),
            ..
        })) => members.names,
        other => panic!("{other:?}"),
    };
    assert_eq!(members("certification"), ["steparm_no_member"]);
    assert_eq!(members("qualifications"), ["qualification_assignment"]);
    let constraint = "ONEOF (mapped_item, styled_item)";
    assert_says(
        "appearance_assignment",
        Level::Mim,
        Format::LongForm,
        &[constraint],
    );
}

#[test]
fn mapping_tables_hold_the_paths_and_mark_departures() {
    let says = |module, expected| assert_says(module, Level::Arm, Format::Mapping, expected);
    says(
        "certification",
        &[
            "| `description` | `certification.purpose` | |",
            "| `kind` | `certification_type.description` | \
         `certification.kind -> certification_type certification_type.description` |",
        ],
    );
    says("software", &["product_category.name = 'software'"]);
    says(
        "qualifications",
        &[
            "## Added to `Certification_assignment` of `certification`",
            "**Departs:**",
        ],
    );
}

#[test]
fn json_has_every_module_with_both_levels() {
    let json = |module| -> serde_json::Value {
        serde_json::from_str(&render(module, Level::Arm, Format::Json).unwrap()).unwrap()
    };
    let count = json(None)["modules"].as_array().unwrap().len();
    assert_eq!(count, Registry::linked().module_names().len());
    let module = &json(Some("certification"))["modules"][0];
    assert_eq!(module["part"], 1044);
    assert_eq!(module["mim"]["entities"][0]["short_name"], "APCRAS");
    let description = &module["arm"]["entities"][0]["attributes"][1];
    assert_eq!(description["optional"], true);
    assert_eq!(
        description["mappings"][0]["element"],
        "certification.purpose"
    );
}

#[test]
fn json_names_each_protocol_that_demands_a_string_once() {
    let json = render(Some("resources"), Level::Mim, Format::Json).unwrap();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let entities = json["modules"][0]["mim"]["entities"].as_array().unwrap();
    let required_in = |entity: &str, position: usize| {
        let entity = entities.iter().find(|it| it["name"] == entity).unwrap();
        entity["attributes"][position]["required_in"].to_string()
    };
    assert_eq!(required_in("product", 2), r#"["AP203"]"#);
    // Only the ARM of AP239 demands a last name.
    assert_eq!(required_in("person", 1), "[]");
}

#[test]
fn a_diagram_shows_entities_attributes_and_imports() {
    let expected = [
        ">Certification<",
        ">items S[1:?]<",
        ">(EX) (GE) certification_item<",
    ];
    assert_says("certification", Level::Arm, Format::Svg, &expected);
    assert_says(
        "software",
        Level::Arm,
        Format::Svg,
        &[">Information_product_arm.<", ">(RT) of_product<"],
    );
    assert!(
        render(None, Level::Arm, Format::Svg)
            .unwrap()
            .contains(">Qualifications_arm<")
    );
}

/// Left, top, right and bottom.
type Area = [f64; 4];

fn area(node: roxmltree::Node<'_, '_>) -> Area {
    let number = |name| node.attribute(name).unwrap().parse::<f64>().unwrap();
    let (x, y) = (number("x"), number("y"));
    match node.tag_name().name() {
        "text" => [
            x - number("textLength") / 2.0,
            y - 10.0,
            x + number("textLength") / 2.0,
            y + 3.0,
        ],
        _ => [x, y, x + number("width"), y + number("height")],
    }
}

fn overlap(a: Area, b: Area) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

fn holds(outer: Area, inner: Area) -> bool {
    outer[0] <= inner[0] && outer[1] <= inner[1] && inner[2] <= outer[2] && inner[3] <= outer[3]
}

fn assert_is_legible(svg: &str, name: &str) {
    let document = roxmltree::Document::parse(svg).unwrap();
    let size = |name| {
        document
            .root_element()
            .attribute(name)
            .unwrap()
            .parse::<f64>()
            .unwrap()
    };
    for page in document.descendants().filter(|node| node.has_tag_name("g")) {
        let offset = page.attribute("transform").unwrap().split(['(', ' ', ')']);
        let offset = Vec::from_iter(offset.filter_map(|number| number.parse::<f64>().ok()));
        let canvas = [
            -offset[0],
            -offset[1],
            size("width") - offset[0],
            size("height") - offset[1],
        ];
        let boxes = Vec::from_iter(
            page.children()
                .filter(|n| n.attribute("class") == Some("symbol"))
                .map(area),
        );
        let texts = Vec::from_iter(page.children().filter(|n| n.has_tag_name("text")).map(area));
        for areas in [&boxes, &texts] {
            for (at, &a) in areas.iter().enumerate() {
                assert!(holds(canvas, a), "{name}: {a:?} is off the canvas");
                assert!(
                    !areas[..at].iter().any(|&b| overlap(a, b)),
                    "{name}: {a:?} overlaps"
                );
            }
        }
        for &text in &texts {
            let is_cut = boxes
                .iter()
                .any(|&frame| overlap(frame, text) && !holds(frame, text));
            assert!(!is_cut, "{name}: a box cuts the text at {text:?}");
        }
    }
}

#[test]
fn no_diagram_has_overlapping_boxes_or_clipped_text() {
    let modules = Registry::linked().module_names().into_iter().map(Some);
    for module in modules.chain([None]) {
        for level in LEVELS
            .into_iter()
            .filter(|&level| (module, level) != (Some("resources"), Level::Arm))
        {
            let svg = render(module, level, Format::Svg).unwrap();
            assert_is_legible(&svg, &format!("{module:?} {level}"));
        }
    }
}
