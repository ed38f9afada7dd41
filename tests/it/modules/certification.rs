//! Certification (1044).

use super::{ADA, BRACKET, ISO, some};
use crate::support::*;
use steparm::ErrorKind;
use steparm::certification::*;
use steparm::product_view_definition::{Product, ProductVersion, ProductViewDefinition};

#[test]
fn certification() {
    assert_maps(
        "",
        "#1=CERTIFICATION_TYPE('quality'); #100=CERTIFICATION('ISO 9001','yearly audit',#1);",
        |_| Certification {
            description: some("yearly audit"),
            ..Certification::new("ISO 9001", "quality")
        },
    );
}

#[test]
fn an_absent_description_is_an_empty_purpose_and_the_type_is_reused() {
    assert_maps(ISO, "#100=CERTIFICATION('ISO 13485','',#31);", |_| {
        Certification::new("ISO 13485", "quality")
    });
}

#[test]
fn certification_assignment() {
    assert_maps(
        &[BRACKET, ISO].concat(),
        "#100=APPLIED_CERTIFICATION_ASSIGNMENT(#32,(#3,#4,#6));
         #101=OBJECT_ROLE('supplier audit',$);
         #102=ROLE_ASSOCIATION(#101,#100);",
        |m| CertificationAssignment {
            assigned_certification: at(m, 32),
            items: vec![
                CertificationItem::of(at::<Product>(m, 3)),
                CertificationItem::of(at::<ProductVersion>(m, 4)),
                CertificationItem::of(at::<ProductViewDefinition>(m, 6)),
            ],
            role: "supplier audit".into(),
        },
    );
}

#[test]
fn the_form_of_ap203_is_read() {
    let supplied = "
        #41=PRODUCT_DEFINITION('supplied','',#4,#5);
        #42=SUPPLIED_PART_RELATIONSHIP('','','',#6,#41);
        #100=CC_DESIGN_CERTIFICATION(#32,(#42));";
    let model = model_in(AP203, &[BRACKET, ISO, supplied].concat());
    let expected = CertificationAssignment {
        assigned_certification: at(&model, 32),
        items: vec![CertificationItem::Other(model.resolve("#42").unwrap())],
        role: String::new(),
    };
    assert_eq!(
        model
            .get(at::<CertificationAssignment>(&model, 100))
            .unwrap(),
        expected
    );
}

#[test]
fn changing_a_shared_kind_leaves_the_other_certification() {
    let mut model = model(&[ISO, "#33=CERTIFICATION('ISO 13485','',#31);"].concat());
    let (first, second) = (
        at::<Certification>(&model, 32),
        at::<Certification>(&model, 33),
    );
    model
        .update(first, |c| c.kind = "quality system".into())
        .unwrap();
    assert_eq!(model.get(second).unwrap().kind, "quality");
    assert_records(
        &model,
        "#1=CERTIFICATION_TYPE('quality');        #2=CERTIFICATION('ISO 13485','',#1);
         #3=CERTIFICATION_TYPE('quality system'); #4=CERTIFICATION('ISO 9001','',#3);",
    );
}

#[test]
fn a_certification_in_use_is_not_removed() {
    let mut model = model(&[BRACKET, ISO].concat());
    let iso = at::<Certification>(&model, 32);
    let assignment = model
        .certify(at::<ProductVersion>(&model, 4), iso, "audit")
        .unwrap();

    let error = refused(&mut model, |m| m.remove(iso));
    assert_eq!(
        (error.kind(), error.users()),
        (ErrorKind::InUse, &[assignment.any()][..])
    );
    assert!(
        error.to_string().contains(&assignment.to_string()),
        "{error}"
    );

    model.remove(assignment).unwrap();
    model.remove(iso).unwrap();
    assert_records(&model, BRACKET);
}

#[test]
fn an_assignment_needs_items_that_can_be_certified() {
    let mut model = model(&[ADA, ISO].concat());
    let (iso, person) = (at(&model, 32), model.resolve("#11").unwrap());
    let error = refused(&mut model, |m| m.certify(person, iso, "audit")).to_string();
    assert!(
        error.contains("certification_item") && error.contains("Person"),
        "{error}"
    );

    let empty = CertificationAssignment {
        assigned_certification: iso,
        items: vec![],
        role: "audit".into(),
    };
    assert_eq!(
        refused(&mut model, |m| m.insert(empty)).kind(),
        ErrorKind::Violation
    );
}
