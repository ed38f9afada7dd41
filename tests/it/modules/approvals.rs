//! Approval (1012), Security classification (1015) and Document assignment (1122), with AP203's forms.

use super::{ADA, BRACKET, FEBRUARY, ISO, NONE, some};
use crate::support::*;
use steparm::approval::*;
use steparm::date_time::DateOrDateTimeSelect::{CalendarDate, DateTime};
use steparm::date_time::jiff::civil::date;
use steparm::date_time::jiff::tz::TimeZone;
use steparm::document_assignment::*;
use steparm::person_organization::{Organization, PersonInOrganization};
use steparm::prelude::*;
use steparm::product_view_definition::{Product, ProductVersion};
use steparm::property_profile::Approvals;
use steparm::security_classification::*;

/// The status `#41`, and an approval `#42`.
const RELEASE: &str = "#41=APPROVAL_STATUS('approved'); #42=APPROVAL(#41,'release');";

fn given() -> String {
    [BRACKET, ADA, FEBRUARY, ISO, RELEASE].concat()
}

fn undated(model: &Model) -> Approval {
    Approval {
        status: at(model, 41),
        purpose: "tooling".into(),
        planned_date: None,
        actual_date: None,
    }
}

#[test]
fn approval_with_both_dates() {
    assert_maps("", "#100=APPROVAL_STATUS('withdrawn');", |_| {
        ApprovalStatus {
            status_name: "withdrawn".into(),
        }
    });
    assert_maps(
        &given(),
        "#100=APPROVAL(#41,'tooling');
         #101=APPROVAL_DATE_TIME(#21,#100); #102=OBJECT_ROLE('planned',$); #103=ROLE_ASSOCIATION(#102,#101);
         #104=APPROVAL_DATE_TIME(#24,#100); #105=OBJECT_ROLE('actual',$); #106=ROLE_ASSOCIATION(#105,#104);",
        |m| Approval {
            planned_date: Some(CalendarDate(at(m, 21))),
            actual_date: Some(DateTime(at(m, 24))),
            ..undated(m)
        },
    );
}

#[test]
fn a_date_with_no_role_is_the_actual_one_and_is_what_ap203_gets() {
    let records = "#100=APPROVAL(#41,'tooling'); #101=APPROVAL_DATE_TIME(#24,#100);";
    assert_maps_in(AP203, &given(), records, |m| Approval {
        actual_date: Some(DateTime(at(m, 24))),
        ..undated(m)
    });
}

#[test]
fn approval_assignment_in_both_forms() {
    assert_maps(
        &given(),
        "#100=APPLIED_APPROVAL_ASSIGNMENT(#42,(#3,#4,#6,#32));
         #101=OBJECT_ROLE('legal',$); #102=ROLE_ASSOCIATION(#101,#100);",
        |m| ApprovalAssignment {
            assigned_approval: at(m, 42),
            items: Vec::from(
                ["#3", "#4", "#6", "#32"].map(|it| ApprovalItem::Other(m.resolve(it).unwrap())),
            ),
            role: some("legal"),
        },
    );
    assert_maps_in(AP203, &given(), "#100=CC_DESIGN_APPROVAL(#42,(#4));", |m| {
        ApprovalAssignment {
            assigned_approval: at(m, 42),
            items: vec![ApprovalItem::of(at::<ProductVersion>(m, 4))],
            role: None,
        }
    });
}

#[test]
fn approval_relationship() {
    let given = given() + "#43=APPROVAL(#41,'tooling');";
    assert_maps(
        &given,
        "#100=APPROVAL_RELATIONSHIP('sequence','first',#42,#43);",
        |m| ApprovalRelationship {
            relation_type: "sequence".into(),
            description: some("first"),
            relating_approval: at(m, 42),
            related_approval: at(m, 43),
        },
    );
}

#[test]
fn an_approver_and_the_date_of_their_signature() {
    let signature = |who| {
        format!("#99=APPROVAL_ROLE('checker'); #100=APPROVAL_PERSON_ORGANIZATION(#{who},#42,#99);")
    };
    let ada = |m: &Model| ApprovingPersonOrganization {
        person_organization: at::<PersonInOrganization>(m, 13).into(),
        approval_date: Some(DateTime(at(m, 24))),
        authorized_approval: at(m, 42),
        role: some("checker"),
    };
    let dated = "#101=DATE_ROLE('sign off'); #102=APPLIED_DATE_ASSIGNMENT(#21,#101,(#100));";
    assert_maps(&given(), &(signature(12) + dated), |m| {
        ApprovingPersonOrganization {
            person_organization: at::<Organization>(m, 12).into(),
            approval_date: Some(CalendarDate(at(m, 21))),
            ..ada(m)
        }
    });
    let timed =
        "#101=DATE_TIME_ROLE('sign off'); #102=APPLIED_DATE_AND_TIME_ASSIGNMENT(#24,#101,(#100));";
    assert_maps(&given(), &(signature(13) + timed), ada);
    let timed = "#101=DATE_TIME_ROLE('sign_off_date'); #102=CC_DESIGN_DATE_AND_TIME_ASSIGNMENT(#24,#101,(#100));";
    assert_maps_in(AP203, &given(), &(signature(13) + timed), ada);
}

#[test]
fn security_classification_in_both_forms() {
    let level = "#50=SECURITY_CLASSIFICATION_LEVEL('secret'); #100=SECURITY_CLASSIFICATION('','export',#50);";
    assert_maps("", level, |_| SecurityClassification {
        classification_level: "secret".into(),
        description: some("export"),
    });
    let given = given() + &level.replace("#100", "#51");
    for (schema, keyword) in [
        (AP214, "APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT"),
        (AP203, "CC_DESIGN_SECURITY_CLASSIFICATION"),
    ] {
        let records = format!("#100={keyword}(#51,(#4));");
        assert_maps_in(schema, &given, &records, |m| {
            SecurityClassificationAssignment {
                classification: at(m, 51),
                items: vec![SecurityClassificationItem::of(at::<ProductVersion>(m, 4))],
            }
        });
        let mut model = model_in(schema, &[given.as_str(), &records].concat());
        assert_eq!(
            model.security_level(at::<Product>(&model, 3)),
            some("secret")
        );

        let level = at::<SecurityClassification>(&model, 51);
        let noon = date(2030, 1, 2)
            .at(12, 0, 0, 0)
            .to_zoned_datetime(TimeZone::UTC)
            .unwrap();
        model.set_date(level, "classification_date", noon).unwrap();
        model
            .assign(
                level,
                "classification_officer",
                at::<PersonInOrganization>(&model, 13),
            )
            .unwrap();
        assert_eq!(
            (model.dates(level).len(), model.people(level).len()),
            (1, 1)
        );
        assert!(model.schema_warnings().is_empty(), "{schema}");
    }
}

#[test]
fn approving_adds_to_earlier_approvals() {
    let mut model = model_in(
        AP214,
        &(given() + "#43=APPLIED_APPROVAL_ASSIGNMENT(#42,(#4));"),
    );
    let (bracket, acme) = (at::<Product>(&model, 3), at::<Organization>(&model, 12));
    model
        .approve(bracket, "tooling", acme, date(2030, 1, 2))
        .unwrap();
    model
        .approve(
            model.resolve("#32").unwrap(),
            "audit",
            acme,
            date(2030, 1, 3),
        )
        .unwrap();

    let [old, new] = &model.approvals(bracket)[..] else {
        panic!("{:?}", model.approvals(bracket))
    };
    assert_eq!((&*old.purpose, &old.date), ("release", &None));
    assert_eq!((&*new.status, &*new.purpose), ("approved", "tooling"));
    assert_eq!(
        (new.date.clone(), new.approvers[0].organization),
        (Some(date(2030, 1, 2).into()), acme)
    );
    assert_eq!(model.all_approvals().len(), 3);
    assert_eq!(text(&model).matches("APPROVAL_STATUS").count(), 1);
    assert_eq!(text(&model).matches("DATE_ROLE('sign off')").count(), 1);
    assert!(model.schema_warnings().is_empty() && errors(&model).is_empty());
}

#[test]
fn an_item_of_ap203_keeps_exactly_one_approval() {
    let pending = "#41=APPROVAL_STATUS('not_yet_approved'); #42=APPROVAL(#41,'');
        #43=CC_DESIGN_APPROVAL(#42,(#4,#6)); #44=APPROVAL_DATE_TIME(#24,#42);
        #45=APPROVAL_ROLE('approver'); #46=APPROVAL_PERSON_ORGANIZATION(#13,#42,#45);";
    let mut model = model_in(AP203, &[BRACKET, ADA, FEBRUARY, pending].concat());
    let ada = at::<PersonInOrganization>(&model, 13);
    let noon = date(2030, 1, 2)
        .at(12, 0, 0, 0)
        .to_zoned_datetime(TimeZone::UTC)
        .unwrap();
    let statuses =
        |model: &Model| Vec::from_iter(model.all_approvals().into_iter().map(|it| it.status));

    model
        .approve(at::<Product>(&model, 3), "release", ada, noon.clone())
        .unwrap();
    assert_eq!(statuses(&model), ["not_yet_approved", "approved"]);
    assert!(text(&model).contains("CC_DESIGN_APPROVAL(#42,(#6))"));
    model
        .approve(model.resolve("#6").unwrap(), "release", ada, noon)
        .unwrap();
    assert_eq!(statuses(&model), ["approved", "approved"]);
    assert!(!text(&model).contains("not_yet_approved") && !text(&model).contains("1999"));
    assert!(model.schema_warnings().is_empty());
    assert_eq!(errors(&model), NONE);
}

#[test]
fn every_approval_of_the_corpus_has_its_status_and_date() {
    let files = expected();
    let mut count = 0;
    for (path, _) in &files {
        let model = Model::open(path).unwrap();
        for approval in model.refs::<Approval>() {
            let approval = model.get(approval).unwrap();
            assert!(!model.get(approval.status).unwrap().status_name.is_empty());
            assert!(approval.actual_date.is_some(), "{}", path.display());
            count += 1;
        }
    }
    assert_eq!(count, if files.is_empty() { 0 } else { 29 });
}

/// A document `#52`, its version `#54`, the definition `#56` of that, and a file `#58`.
const MANUAL: &str = "
    #52=PRODUCT('M-1','Manual','',(#2));
    #53=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#52));
    #54=PRODUCT_DEFINITION_FORMATION('1','',#52);
    #55=PRODUCT_DEFINITION_CONTEXT('digital document definition',#1,'design');
    #56=PRODUCT_DEFINITION('pdf','',#54,#55);
    #57=DOCUMENT_TYPE('text');
    #58=DOCUMENT_FILE('manual.pdf','',$,#57,'',$);
    #59=DOCUMENT_REPRESENTATION_TYPE('digital',#58);";

#[test]
fn a_document_is_assigned_whole_or_in_part() {
    let stand_in = |kind, number| {
        format!(
            "#90=DOCUMENT_TYPE('configuration controlled document{kind}'); #91=DOCUMENT('','',$,#90);
             #92=DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,#91,#{number});"
        )
    };
    type Assigned = fn(&Model) -> AssignedDocumentSelect;
    let cases: [(_, _, Assigned); 4] = [
        (String::new(), 58, |m| {
            AssignedDocumentSelect::File(at(m, 58))
        }),
        (stand_in("", 52), 91, |m| {
            AssignedDocumentSelect::Document(at(m, 52))
        }),
        (stand_in(" version", 54), 91, |m| {
            AssignedDocumentSelect::DocumentVersion(at(m, 54))
        }),
        (stand_in(" definition", 56), 91, |m| {
            AssignedDocumentSelect::DocumentDefinition(at(m, 56))
        }),
    ];
    let given = [BRACKET, MANUAL].concat();
    let version = |m: &Model| DocumentedElementSelect::of(at::<ProductVersion>(m, 4));
    for (helpers, document, assigned) in cases {
        let whole = format!(
            "{helpers} #100=APPLIED_DOCUMENT_REFERENCE(#{document},'',(#4));
             #101=OBJECT_ROLE('mandatory',$); #102=ROLE_ASSOCIATION(#101,#100);"
        );
        assert_maps(&given, &whole, |m| DocumentAssignment {
            assigned_document: assigned(m),
            is_assigned_to: version(m),
            role: "mandatory".into(),
        });
        let part = format!(
            "{helpers} #100=APPLIED_DOCUMENT_USAGE_CONSTRAINT_ASSIGNMENT(#101,#102,(#4));
             #101=DOCUMENT_USAGE_CONSTRAINT(#{document},'clause 4',''); #102=DOCUMENT_USAGE_ROLE('mandatory',$);"
        );
        assert_maps(&given, &part, |m| PartialDocumentAssignment {
            assigned_document: assigned(m),
            is_assigned_to: version(m),
            role: "mandatory".into(),
            document_portion: "clause 4".into(),
        });
    }
    let misnamed = given + &stand_in("", 52).replace("'equivalence'", "'same'");
    assert_eq!(
        errors(&model(&misnamed)),
        ["document_product_equivalence.WR1"]
    );
}

#[test]
fn a_file_of_ap203_with_colours_gets_the_forms_of_ap203() {
    let schemas = "CONFIG_CONTROL_DESIGN','SHAPE_APPEARANCE_LAYER_MIM";
    let mut model = model_in(schemas, &[BRACKET, ADA].concat());
    let noon = date(2030, 1, 2).at(12, 0, 0, 0);
    let noon = noon.to_zoned_datetime(TimeZone::UTC).unwrap();
    let (bracket, ada) = (
        at::<Product>(&model, 3),
        at::<PersonInOrganization>(&model, 13),
    );
    model.approve(bracket, "release", ada, noon).unwrap();
    let text = text(&model);
    assert!(text.contains("CC_DESIGN_APPROVAL("), "{text}");
    assert!(!text.contains("ROLE_ASSOCIATION("), "{text}");
}
