//! Class (1070), Classification assignment (1114) and Identification assignment (1021).

use super::{BRACKET, some};
use crate::support::*;
use steparm::class::*;
use steparm::classification_assignment::*;
use steparm::identification_assignment::*;
use steparm::product_identification::Product;

#[test]
fn class_and_its_subtypes() {
    let records =
        |keyword| format!("#100={keyword}('Bolt','threaded'); #1=ID_ATTRIBUTE('C-7',#100);");
    let (id, name) = (|| "C-7".to_owned(), || "Bolt".to_owned());
    assert_maps("", &records("CLASS"), |_| Class {
        id: id(),
        name: name(),
        description: some("threaded"),
    });
    assert_maps("", &records("CLASS_BY_EXTENSION"), |_| ClassByExtension {
        id: id(),
        name: name(),
        description: some("threaded"),
    });
    assert_maps("", &records("CLASS_BY_INTENSION"), |_| ClassByIntension {
        id: id(),
        name: name(),
        description: some("threaded"),
    });
}

#[test]
fn a_class_is_not_of_both_subtypes() {
    let both = model_in(
        AP239_ARM,
        "#1=(CLASS('C-7','Bolt',$)CLASS_BY_EXTENSION()CLASS_BY_INTENSION());",
    );
    assert_eq!(errors(&both).len(), 1, "{:?}", errors(&both));
    assert!(
        errors(&model_in(
            AP239_ARM,
            "#1=CLASS_BY_EXTENSION('C-7','Bolt',$);"
        ))
        .is_empty()
    );
}

#[test]
fn the_role_of_a_classification_is_a_description_that_may_be_absent() {
    for (written, role) in [("'catalogue'", some("catalogue")), ("$", None)] {
        assert_maps(
            &[
                BRACKET,
                "#7=CLASS('Bolt',$); #8=CLASSIFICATION_ROLE('other','unrelated');",
            ]
            .concat(),
            &format!(
                "#101=CLASSIFICATION_ROLE('class membership',{written});
                 #100=APPLIED_CLASSIFICATION_ASSIGNMENT(#7,#101,(#3));"
            ),
            |m| ClassificationAssignment {
                assigned_class: at(m, 7),
                items: vec![ClassificationItem::of(at::<Product>(m, 3))],
                role: role.clone(),
            },
        );
    }
}

#[test]
fn identification_assignment() {
    assert_maps(
        BRACKET,
        "#101=IDENTIFICATION_ROLE('catalogue number','of 2016');
         #100=APPLIED_IDENTIFICATION_ASSIGNMENT('K-42',#101,(#3));",
        |m| IdentificationAssignment {
            identifier: "K-42".into(),
            role: "catalogue number".into(),
            description: some("of 2016"),
            items: vec![IdentificationItem::of(at::<Product>(m, 3))],
        },
    );
}
