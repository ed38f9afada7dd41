//! Each record is judged by the published structure of the protocol that its file declares.

use steparm::{Model, Severity, ValidateOptions};

use crate::support::{self, AP203, AP214, AP242, errors, findings, model, model_in};

const AP214_E3: &str = "AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }";

/// Two points, a direction and a vertex, for records of geometry that no module maps.
const GEOMETRY: &str = "#1=CARTESIAN_POINT('',(0.,0.,0.)); #2=CARTESIAN_POINT('',(1.,0.,0.));
    #3=DIRECTION('',(1.,0.,0.)); #4=VERTEX_POINT('',#1); #5=VECTOR('',#3,1.); #6=LINE('',#1,#5);
    #7=EDGE_CURVE('',#4,#4,#6,.T.);";

/// The rules that `#9` breaks beside [`GEOMETRY`].
fn faults(schema: &str, record: &str) -> Vec<String> {
    let model = model_in(schema, &format!("{GEOMETRY} #9={record};"));
    let report = model.validate();
    let is_on_it = |it: &&steparm::Finding| {
        it.severity() == Severity::Error && it.reference() == model.resolve("#9").ok()
    };
    let on_it = report.findings().iter().filter(is_on_it);
    on_it.map(|it| it.rule().to_owned()).collect()
}

#[test]
fn each_kind_of_fault_is_found_in_a_record_that_no_module_maps() {
    for (record, rule) in [
        ("VERTEX_POINT('')", "attribute_count"),
        ("VECTOR('',#3,'long')", "attribute_type"),
        ("VERTEX_POINT('',$)", "mandatory"),
        ("VERTEX_POINT('',#3)", "attribute_type"),
        ("VERTEX_POINT('',#99)", "dangling_reference"),
        ("ORIENTED_EDGE('',#4,*,#7,.T.)", "attribute_type"),
        ("EDGE_CURVE('',*,#4,#6,.T.)", "attribute_type"),
        ("EDGE_CURVE('',#4,#4,#6,.U.)", "attribute_type"),
        ("GEOMETRIC_SET('',(#3))", "select_member"),
        ("GEOMETRIC_SET('',(#1,#1))", "set_repeat"),
        ("POLYLINE('',(#1))", "bounds"),
        ("POLY_LOOP('',(#1,#2,#1))", "set_repeat"),
        (
            "TRIMMED_CURVE('',#6,(#1),(#2),.T.,.SOMEHOW.)",
            "attribute_type",
        ),
        (
            "TRIMMED_CURVE('',#6,(LENGTH_MEASURE(0.)),(#2),.T.,.PARAMETER.)",
            "select_member",
        ),
        (
            "(CURVE() GEOMETRIC_REPRESENTATION_ITEM() POINT() REPRESENTATION_ITEM(''))",
            "geometric_representation_item.ONEOF",
        ),
        ("(APPROVAL_ROLE('') APPROVAL_STATUS(''))", "combination"),
    ] {
        assert_eq!(faults(AP242, record), [rule], "{record}");
    }
    assert_eq!(faults(AP242, "ORIENTED_EDGE('',*,*,#7,.T.)"), [""; 0]);
    let abstract_one =
        model("#1=ACTION_METHOD('m',$,'','');#2=ACTION('a',$,#1);#3=ACTION_ASSIGNMENT(#2);");
    assert_eq!(errors(&abstract_one), ["abstract"]);
}

#[test]
fn a_file_is_judged_by_its_own_protocol() {
    // AP203 demands a description, and has no `exact`.
    let method = "#1=ACTION_METHOD('m',$,'','');";
    let offset = "#1=COORDINATED_UNIVERSAL_TIME_OFFSET(0,$,.EXACT.);";
    for (records, rule) in [(method, "mandatory"), (offset, "attribute_type")] {
        assert_eq!(errors(&model_in(AP203, records)), [rule]);
        for schema in [
            AP214,
            "AUTOMOTIVE_DESIGN_CC2",
            AP242,
            "CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF",
        ] {
            assert_eq!(errors(&model_in(schema, records)), [""; 0], "{schema}");
        }
    }
}

#[test]
fn only_the_third_edition_of_ap214_must_derive_the_dimensions_of_an_inch() {
    let faults = |schema, dimensions| {
        errors(&model_in(
            schema,
            &format!(
                "#1=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.)); #2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);
                 #3=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.); #4=(CONVERSION_BASED_UNIT('inch',#2) LENGTH_UNIT() NAMED_UNIT({dimensions}));"
            ),
        ))
        .len()
    };
    let both = |schema| (faults(schema, "#3"), faults(schema, "*"));
    assert_eq!([AP203, AP214, AP214_E3].map(both), [(0, 1), (0, 0), (1, 0)]);
}

#[test]
fn an_entity_that_the_protocol_lacks_is_named() {
    let file = include_str!("../cases/ap203-with-foreign-entity.stp");
    let report = Model::parse(file).unwrap().validate();
    let says = |it: &steparm::Finding| {
        it.message() == "AP203, which the file declares, has no entity triangulated_face"
    };
    assert!(report.findings().iter().any(says), "{report:?}");
}

#[test]
fn ap203_may_add_a_schema_for_colours() {
    let colour = "#1=COLOUR_RGB('',1.,0.,'blue');";
    assert!(findings(&model_in(AP203, colour), Severity::Warning).contains(&"schema".into()));
    let extended = model_in("CONFIG_CONTROL_DESIGN','SHAPE_APPEARANCE_LAYER_MIM", colour);
    assert_eq!(errors(&extended), ["attribute_type"]);
    assert!(!findings(&extended, Severity::Warning).contains(&"schema".into()));
}

#[test]
fn a_later_edition_may_hold_entities_that_the_table_lacks() {
    let later = model_in(
        &format!("{AP242} {{ 1 0 10303 442 4 1 4 }}"),
        "#1=NEWLY_PUBLISHED('');",
    );
    let report = later.validate();
    assert_eq!(report.findings(), []);
    assert_eq!(report.unchecked()["NEWLY_PUBLISHED"], 1);
}

#[test]
fn the_arm_does_not_repeat_what_the_mim_has_said() {
    let model = model("#1=CERTIFICATION('c','p',$);");
    let report = model.validate_with(&ValidateOptions::new().pedantic(true));
    let found = report
        .findings()
        .iter()
        .map(|it| (it.severity(), it.rule()));
    assert_eq!(Vec::from_iter(found), [(Severity::Error, "mandatory")]);
}

#[test]
fn a_real_file_has_no_unchecked_instance_that_its_protocol_declares() {
    let Some(schemas) = support::folder("STEPARM_SCHEMAS") else {
        return;
    };
    let entities = |file: &str| {
        let text = std::fs::read(schemas.join(file)).unwrap();
        let text = String::from_utf8_lossy(&text).to_ascii_uppercase();
        let words = Vec::from_iter(
            text.split(|it: char| it.is_whitespace() || it == ';')
                .filter(|it| !it.is_empty()),
        );
        let declared = words.windows(2).filter(|pair| pair[0] == "ENTITY");
        std::collections::BTreeSet::from_iter(declared.map(|pair| pair[1].to_owned()))
    };
    let protocols = [
        (AP203, entities("ap203_aim_lf.exp")),
        (AP214, entities("ap214_aim_lf.exp")),
        (AP242, entities("ap242_mim_lf.exp")),
    ];
    let mut judged = 0;
    for (path, _) in support::expected() {
        let Ok(model) = Model::open(&path) else {
            continue;
        };
        let declares = |name: &str| {
            model
                .header()
                .schemas
                .iter()
                .any(|it| it.to_ascii_uppercase().starts_with(name))
        };
        let Some((_, declared)) = protocols.iter().find(|(name, _)| declares(name)) else {
            continue;
        };
        for keywords in model.validate().unchecked().keys() {
            assert!(
                !keywords.split('+').all(|it| declared.contains(it)),
                "{}: {keywords}",
                path.display()
            );
        }
        judged += 1;
    }
    assert!(judged > 20 || support::corpus().is_none());
}
