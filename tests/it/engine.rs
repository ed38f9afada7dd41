//! Promises of the model that belong to no one module.

use steparm::certification::{Certification, CertificationAssignment};
use steparm::prelude::*;
use steparm::qualifications::QualificationAssignment;
use steparm::software::Software;
use steparm::{ErrorKind, Registry, Severity};

use crate::support::{at, errors, findings, model, model_in, text};

const CERTIFICATION: &str = "#1=CERTIFICATION('a','',#2);\n#2=CERTIFICATION_TYPE('k');";

#[test]
fn the_default_modules_compose() {
    Registry::linked().assert_sound();
}

#[test]
fn a_handle_is_never_another_object() {
    let (mut first, second) = (model(CERTIFICATION), model(CERTIFICATION));
    let foreign = at::<Certification>(&second, 1);
    assert_eq!(
        first.get(foreign).unwrap_err().kind(),
        ErrorKind::InvalidRef
    );

    let mut undone = None;
    let failed = first.transaction(|model| {
        undone = Some(model.insert(Certification::new("b", "k"))?);
        model.remove(foreign)
    });
    assert_eq!(failed.unwrap_err().kind(), ErrorKind::InvalidRef);
    let next = first.insert(Certification::new("c", "k")).unwrap();
    assert_eq!(
        next.to_string(),
        undone.unwrap().to_string(),
        "the number is free again"
    );
    assert_eq!(
        first.get(undone.unwrap()).unwrap_err().kind(),
        ErrorKind::InvalidRef
    );
}

#[test]
fn a_transaction_that_panics_is_undone() {
    let mut model = model(CERTIFICATION);
    let before = text(&model);
    let edits = std::panic::AssertUnwindSafe(|| {
        model.transaction(|model| -> Result<(), Error> {
            model.insert(Certification::new("b", "other"))?;
            std::panic::resume_unwind(Box::new(()))
        })
    });
    assert!(std::panic::catch_unwind(edits).is_err());
    assert_eq!(text(&model), before);
}

#[test]
fn a_dangling_reference_does_not_capture_a_new_instance() {
    let mut model = model("#1=CERTIFICATION('a','',#2);");
    model.insert(Certification::new("b", "k")).unwrap();
    assert_eq!(errors(&model), ["dangling_reference"]);
}

#[test]
fn a_short_name_is_read() {
    let model = model(&format!("{CERTIFICATION}#3=THING();#4=APCRAS(#1,(#3));"));
    let assignment = model.get(at::<CertificationAssignment>(&model, 4)).unwrap();
    assert_eq!(assignment.assigned_certification, at(&model, 1));
}

#[test]
fn a_long_category_gives_up_members_and_takes_them_back() {
    let mut model = Model::new();
    let all: Vec<_> = (0..1100)
        .map(|n| model.insert(Software::new(n.to_string(), "s")).unwrap())
        .collect();
    let before = text(&model);
    assert_eq!(
        before.matches("PRODUCT_RELATED_PRODUCT_CATEGORY").count(),
        2
    );
    let remove_some = |model: &mut Model| {
        all.iter()
            .step_by(9)
            .try_for_each(|&software| model.remove(software))
    };
    let undone = model.transaction(|model| remove_some(model).and_then(|()| model.remove(all[0])));
    assert_eq!(undone.unwrap_err().kind(), ErrorKind::InvalidRef);
    assert!(text(&model) == before);

    remove_some(&mut model).unwrap();
    let left = all
        .iter()
        .enumerate()
        .filter(|(n, _)| n % 9 != 0)
        .map(|(_, &software)| software);
    assert!(model.refs::<Software>().eq(left));
    assert_eq!(errors(&model), [""; 0]);
}

#[test]
fn removal_spares_an_object_that_a_constraint_only_looks_at() {
    let mut model = model(
        "#1=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);#2=CARTESIAN_POINT('',(0.,0.,0.));
         #3=AXIS2_PLACEMENT_3D('',#2,$,$);#4=SHAPE_REPRESENTATION('',(#3),#1);
         #5=REPRESENTATION_MAP(#3,#4);#6=MAPPED_ITEM('',#5,#3);",
    );
    model.remove(model.resolve("#6").unwrap()).unwrap();
    assert!(model.resolve("#4").is_ok() && model.resolve("#5").is_err());
}

#[test]
fn an_unknown_entity_may_be_the_user_that_an_object_needs() {
    let context = "#1=REPRESENTATION_CONTEXT('a','b');";
    assert_eq!(
        errors(&model(context)),
        ["Representation_context.representations_in_context"]
    );
    assert_eq!(
        errors(&model(&format!("{context}#2=OUR_OWN_MODEL('',(),#1);"))),
        [""; 0]
    );
}

#[test]
fn a_cycle_of_references_is_a_finding() {
    let model = model_in(
        "THINGS",
        "#1=THING(#2);#2=THING((#3));#3=THING(#1);#4=THING(#1,#2);",
    );
    assert_eq!(findings(&model, Severity::Warning), ["cycle"]);
}

#[test]
fn a_label_that_quotes_itself_ends() {
    let model = model_in("STEPARM_ARM_LF", "#1=SURFACE_COLOUR(#1);");
    let label = model.label(model.resolve("#1").unwrap());
    assert_eq!(label, "fill of ".repeat(8) + "Surface_colour");
}

#[test]
fn each_structural_fault_has_its_name() {
    for (records, rule) in [
        ("#3=CERTIFICATION('a','');", "attribute_count"),
        ("#3=CERTIFICATION(1,'',#2);", "attribute_type"),
        ("#3=CERTIFICATION('a','',#1);", "attribute_type"),
        ("#3=CERTIFICATION($,'',#2);", "mandatory"),
        ("#3=APPLIED_CERTIFICATION_ASSIGNMENT(#1,());", "bounds"),
        (
            "#3=THING();#4=APPLIED_CERTIFICATION_ASSIGNMENT(#1,(#3,#3));",
            "set_repeat",
        ),
        ("#3=CERTIFICATION_ASSIGNMENT(#1);", "abstract"),
        ("#3=(CALENDAR_DATE(1,1));", "attribute_count"),
        ("#3=CERTIFICATION_TYPE('a' 'b');", "syntax"),
    ] {
        assert_eq!(
            errors(&model(&format!("{CERTIFICATION}\n{records}"))),
            [rule],
            "{records}"
        );
    }
}

#[test]
fn an_object_that_lacks_a_reference_is_an_error_for_itself_alone() {
    let model = model(&format!(
        "{CERTIFICATION}#3=APPLIED_QUALIFICATION_TYPE_ASSIGNMENT('','',$,$,$,());"
    ));
    let broken = at::<QualificationAssignment>(&model, 3);
    assert_eq!(model.get(broken).unwrap_err().kind(), ErrorKind::Incomplete);
    assert!(
        model
            .object(broken)
            .unwrap()
            .get("received_by")
            .unwrap()
            .is_null()
    );
    assert_eq!(model.get(at::<Certification>(&model, 1)).unwrap().kind, "k");
}
