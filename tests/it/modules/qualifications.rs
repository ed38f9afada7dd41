//! Qualifications (1244).

use super::{ADA, FEBRUARY, ISO, NONE, some};
use crate::support::*;
use steparm::certification::{CertificationAssignment, CertificationItem};
use steparm::classification_assignment::{ClassificationAssignment, ClassificationItem};
use steparm::date_time::DateOrDateTimeSelect as When;
use steparm::date_time_assignment::{DateOrDateTimeAssignment, DateOrDateTimeItem};
use steparm::person_organization::OrganizationOrPersonInOrganizationSelect as Who;
use steparm::person_organization_assignment::{
    OrganizationOrPersonInOrganizationAssignment, OrganizationOrPersonInOrganizationItem,
};
use steparm::qualifications::*;
use steparm::{Model, Ref, Severity};

const WELDING: &str = "#41=QUALIFICATION_TYPE('q1','Arc welding',$);";

/// The person `#11` holds the type `#41` by `#43`.
fn welder(more: &str) -> String {
    format!(
        "{ADA} {WELDING} {more}
         #42=QUALIFICATION_TYPE_ROLE('r1','holder',$);
         #43=APPLIED_QUALIFICATION_TYPE_ASSIGNMENT('a1','',$,#41,#42,(#11));"
    )
}

fn held(model: &Model) -> Ref<QualificationAssignment> {
    at(model, 43)
}

/// Both ways, and the records break no rule.
#[track_caller]
fn assert_valid<T>(given: &str, records: &str, object: impl Fn(&Model) -> T)
where
    T: steparm::Instantiable + std::fmt::Debug + PartialEq,
{
    assert_maps(given, records, object);
    assert_eq!(errors(&model(&[given, records].concat())), NONE);
}

#[test]
fn qualification_type() {
    assert_valid(
        "",
        "#100=QUALIFICATION_TYPE('auto','Arc welding','process 111');",
        |_| QualificationType {
            name: "Arc welding".into(),
            description: some("process 111"),
        },
    );
}

#[test]
fn qualification_type_relationship() {
    assert_valid(
        &[WELDING, "#42=QUALIFICATION_TYPE('q2','Pipe welding',$);"].concat(),
        "#100=QUALIFICATION_TYPE_RELATIONSHIP('auto','prerequisite','one year',#41,#42);",
        |m| QualificationTypeRelationship {
            name: "prerequisite".into(),
            description: some("one year"),
            relating: at(m, 41),
            related: at(m, 42),
        },
    );
}

#[test]
fn all_three_kinds_of_receiver() {
    type Receiver = fn(&Model) -> QualificationsSelect;
    let receivers: [(u64, Receiver); 3] = [
        (11, |m| QualificationsSelect::Person(at(m, 11))),
        (12, |m| QualificationsSelect::Organization(at(m, 12))),
        (13, |m| {
            QualificationsSelect::PersonInOrganization(at(m, 13))
        }),
    ];
    for (number, receiver) in receivers {
        let records = format!(
            "#101=QUALIFICATION_TYPE_ROLE('auto','holder',$);
             #100=APPLIED_QUALIFICATION_TYPE_ASSIGNMENT('auto','',$,#41,#101,(#{number}));"
        );
        assert_valid(&[ADA, WELDING].concat(), &records, |m| {
            QualificationAssignment {
                assigned_qualification_type: at(m, 41),
                received_by: receiver(m),
            }
        });
    }
}

#[test]
fn a_receiver_of_another_kind_is_read() {
    let model = model(
        &welder("#7=POSITION_IN_ORGANIZATION('p','foreman',$);").replace("(#11));", "(#7));"),
    );
    let other = QualificationsSelect::Other(model.resolve("#7").unwrap());
    assert_eq!(model.get(held(&model)).unwrap().received_by, other);
}

#[test]
fn the_role_that_the_file_has_is_reused() {
    let record = "#100=APPLIED_QUALIFICATION_TYPE_ASSIGNMENT('auto','',$,#41,#42,(#12));";
    assert_valid(&welder(""), record, |m| QualificationAssignment {
        assigned_qualification_type: at(m, 41),
        received_by: QualificationsSelect::Organization(at(m, 12)),
    });
}

#[test]
fn of_several_receivers_the_first_is_read_and_the_rest_are_kept_and_reported() {
    let with = |receivers: &str| welder("").replace("(#11));", &format!("({receivers}));"));
    let warnings = |model: &Model| findings(model, Severity::Warning);
    let mut model = model(&with("#11,#12"));
    let received_by = model.get(held(&model)).unwrap().received_by;
    assert_eq!(received_by, QualificationsSelect::Person(at(&model, 11)));
    assert_eq!(errors(&model), NONE);
    assert_eq!(
        warnings(&model).len(),
        warnings(&crate::support::model(&with("#11"))).len() + 1
    );

    let member = QualificationsSelect::PersonInOrganization(at(&model, 13));
    model
        .update(held(&model), |held| held.received_by = member)
        .unwrap();
    assert_records(&model, &with("#13,#12"));
}

#[test]
fn certified() {
    assert_valid(
        &welder(ISO),
        "#100=APPLIED_CERTIFICATION_ASSIGNMENT(#32,(#43));
         #101=OBJECT_ROLE('evidence',$); #102=ROLE_ASSOCIATION(#101,#100);",
        |m| CertificationAssignment {
            assigned_certification: at(m, 32),
            items: vec![CertificationItem::of(held(m))],
            role: "evidence".into(),
        },
    );
}

#[test]
fn classified() {
    assert_valid(
        &welder("#51=CLASS('Joining',$);"),
        "#101=CLASSIFICATION_ROLE('class membership',$);
         #100=APPLIED_CLASSIFICATION_ASSIGNMENT(#51,#101,(#41));",
        |m| ClassificationAssignment {
            assigned_class: at(m, 51),
            items: vec![ClassificationItem::of(at::<QualificationType>(m, 41))],
            role: None,
        },
    );
}

#[test]
fn dated_in_both_forms() {
    let until = |m: &Model, assigned_date| DateOrDateTimeAssignment {
        assigned_date,
        role: "valid until".into(),
        items: vec![DateOrDateTimeItem::of(held(m))],
    };
    assert_valid(
        &welder(FEBRUARY),
        "#101=DATE_ROLE('valid until'); #100=APPLIED_DATE_ASSIGNMENT(#21,#101,(#43));",
        |m| until(m, When::CalendarDate(at(m, 21))),
    );
    assert_valid(
        &welder(FEBRUARY),
        "#101=DATE_TIME_ROLE('valid until'); #100=APPLIED_DATE_AND_TIME_ASSIGNMENT(#24,#101,(#43));",
        |m| until(m, When::DateTime(at(m, 24))),
    );
}

#[test]
fn assigned_to_an_organization_and_to_a_person_in_one() {
    let issuer = |m: &Model, assigned_entity| OrganizationOrPersonInOrganizationAssignment {
        assigned_entity,
        role: "issuer".into(),
        items: vec![
            OrganizationOrPersonInOrganizationItem::of(held(m)),
            OrganizationOrPersonInOrganizationItem::of(at::<QualificationType>(m, 41)),
        ],
    };
    assert_valid(
        &welder(""),
        "#101=ORGANIZATION_ROLE('issuer'); #100=APPLIED_ORGANIZATION_ASSIGNMENT(#12,#101,(#43,#41));",
        |m| issuer(m, Who::Organization(at(m, 12))),
    );
    assert_valid(
        &welder(""),
        "#101=PERSON_AND_ORGANIZATION_ROLE('issuer');
         #100=APPLIED_PERSON_AND_ORGANIZATION_ASSIGNMENT(#13,#101,(#43,#41));",
        |m| issuer(m, Who::PersonInOrganization(at(m, 13))),
    );
}

#[test]
fn a_type_of_qualification_cannot_be_certified() {
    use steparm::certification::Certifications;
    let mut model = model(&welder(ISO));
    let (welding, iso) = (at::<QualificationType>(&model, 41), at(&model, 32));
    let error = refused(&mut model, |m| m.certify(welding, iso, "evidence")).to_string();
    assert!(
        error.contains("certification_item") && error.contains("Qualification_type"),
        "{error}"
    );
}
