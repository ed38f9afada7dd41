//! The methods that the modules add to a model.

use super::{ADA, BRACKET, FEBRUARY, ISO, NONE};
use crate::support::*;
use steparm::certification::*;
use steparm::date_time::{Moment, jiff::Timestamp, jiff::civil::date};
use steparm::date_time_assignment::*;
use steparm::person_organization::{OrganizationOrPersonInOrganizationSelect as Who, *};
use steparm::person_organization_assignment::*;
use steparm::product_version::Versions;
use steparm::product_view_definition::*;
use steparm::qualifications::*;
use steparm::software::*;
use steparm::{Model, Ref};

fn bracket(
    model: &Model,
) -> (
    Ref<Product>,
    Ref<ProductVersion>,
    Ref<ProductViewDefinition>,
) {
    (at(model, 3), at(model, 4), at(model, 6))
}

#[test]
fn a_product_has_the_certifications_of_its_versions_and_views_each_once() {
    let mut model = model(&[BRACKET, ISO].concat());
    let ((product, version, view), iso) = (bracket(&model), at(&model, 32));
    assert_eq!(model.certifications(product), []);
    model.certify(version, iso, "audit").unwrap();
    assert_eq!(model.certifications(product), [iso]);
    assert_eq!(model.certifications(view), []);
    model.certify(view, iso, "audit").unwrap();
    assert_eq!(model.certifications(product), [iso]);
}

#[test]
fn a_product_has_its_own_dates_first_and_an_impossible_date_hides_no_other() {
    let model = model(&format!(
        "{BRACKET} {FEBRUARY}
         #41=DATE_TIME_ROLE('made'); #42=CC_DESIGN_DATE_AND_TIME_ASSIGNMENT(#24,#41,(#6));
         #43=DATE_ROLE('made'); #44=CALENDAR_DATE(2001,30,2); #45=APPLIED_DATE_ASSIGNMENT(#44,#43,(#3));
         #46=APPLIED_DATE_ASSIGNMENT(#21,#43,(#3));"
    ));
    let (product, version, _) = bracket(&model);
    let dates: Vec<_> = model
        .dates(product)
        .iter()
        .map(|d| format!("{} {}", d.role, d.moment))
        .collect();
    assert_eq!(dates, ["made 1999-02-10", "made 1999-02-10T10:22:00+09:00"]);
    assert_eq!(
        model.date(product, "made"),
        Some(Moment::Date(date(1999, 2, 10)))
    );
    assert_eq!(model.date(version, "sold"), None);
}

#[test]
fn setting_a_date_again_leaves_nothing_of_the_old_one() {
    let mut model = model(BRACKET);
    let (_, version, _) = bracket(&model);
    let noon: Timestamp = "2020-01-01T12:00Z".parse().unwrap();
    let first = model.set_date(version, "release", noon).unwrap();
    assert_eq!(model.date(version, "release"), Some(noon.into()));
    assert_eq!(
        model
            .set_date(version, "release", date(2021, 3, 4))
            .unwrap(),
        first
    );
    let added = "#7=CALENDAR_DATE(2021,4,3); #8=DATE_ROLE('release'); #9=APPLIED_DATE_ASSIGNMENT(#7,#8,(#4));";
    assert_records(&model, &[BRACKET, added].concat());
}

#[test]
fn setting_a_shared_date_leaves_the_other_items_and_users() {
    let given = [BRACKET, FEBRUARY, "#41=DATE_ROLE('release');"].concat();
    let mut model = model(&format!(
        "{given} #42=APPLIED_DATE_ASSIGNMENT(#21,#41,(#4,#6));"
    ));
    let (_, version, view) = bracket(&model);
    model
        .set_date(version, "release", date(2021, 3, 4))
        .unwrap();
    assert_eq!(model.date(view, "release"), Some(date(1999, 2, 10).into()));
    model.set_date(view, "release", date(2022, 5, 6)).unwrap();
    let added = "#51=CALENDAR_DATE(2021,4,3); #52=APPLIED_DATE_ASSIGNMENT(#51,#41,(#4));
                 #53=CALENDAR_DATE(2022,6,5); #54=APPLIED_DATE_ASSIGNMENT(#53,#41,(#6));";
    assert_records(&model, &(given + added));
}

#[test]
fn a_date_that_cannot_be_set_is_not_left_behind() {
    let mut model = model(ADA);
    let person = at::<Person>(&model, 11);
    refused(&mut model, |m| m.set_date(person, "born", date(1990, 1, 1)));
}

#[test]
fn a_product_has_the_people_of_its_views() {
    let mut model = model(&[BRACKET, ADA].concat());
    let (product, _, view) = bracket(&model);
    let (ada, acme) = (at(&model, 11), at::<Organization>(&model, 12));
    model
        .assign(view, "creator", Who::PersonInOrganization(at(&model, 13)))
        .unwrap();
    model.assign(product, "owner", acme).unwrap();
    let people: Vec<_> = model
        .people(product)
        .into_iter()
        .map(|p| (p.role, p.person, p.organization))
        .collect();
    assert_eq!(
        people,
        [
            ("owner".into(), None, acme),
            ("creator".into(), Some(ada), acme)
        ]
    );
}

#[test]
fn a_person_has_the_qualifications_held_in_an_organization_and_the_organization_has_not() {
    let mut model = model(ADA);
    let assigned_qualification_type = model.insert(QualificationType::new("Arc welding")).unwrap();
    let (ada, acme) = (at::<Person>(&model, 11), at::<Organization>(&model, 12));
    let member = at::<PersonInOrganization>(&model, 13);
    let [own, at_work, corporate] = [
        QualificationsSelect::of(ada),
        QualificationsSelect::of(member),
        QualificationsSelect::of(acme),
    ]
    .map(|received_by| QualificationAssignment {
        assigned_qualification_type,
        received_by,
    })
    .map(|held| model.insert(held).unwrap());
    assert_eq!(model.qualifications(ada), [own, at_work]);
    assert_eq!(model.qualifications(acme), [corporate]);
}

#[test]
fn products_and_software_from_nothing_are_valid() {
    let mut model = Model::new();
    let context = ViewDefinitionContext::new("mechanical design", "design");
    let product = model.insert(Product::new("BR-100", "Bracket")).unwrap();
    let versions = ["A", "B"].map(|id| model.insert(ProductVersion::new(product, id)).unwrap());
    let views = versions.map(|version| model.add_view(version, "main", context.clone()).unwrap());
    let [firmware, loader] = ["FW", "BL"].map(|id| model.insert(Software::new(id, id)).unwrap());
    let release = model.insert(SoftwareVersion::new(firmware, "1.0")).unwrap();

    assert_eq!(model.versions(product), versions);
    assert_eq!(model.views(versions[1]), [views[1]]);
    assert_eq!(model.refs::<ViewDefinitionContext>().count(), 1);
    assert_eq!(model.software_versions(firmware), [release]);
    assert_eq!(model.software_versions(loader), []);
    assert_eq!(errors(&Model::parse(text(&model)).unwrap()), NONE);
}

#[test]
fn a_date_in_the_form_of_ap203_is_set_in_that_form() {
    let made = |day: &str| {
        format!(
            "{BRACKET} #21=CALENDAR_DATE({day}); #22=COORDINATED_UNIVERSAL_TIME_OFFSET(0,$,.AHEAD.);
             #23=LOCAL_TIME(12,0,0.,#22); #24=DATE_AND_TIME(#21,#23);
             #41=DATE_TIME_ROLE('creation_date'); #42=CC_DESIGN_DATE_AND_TIME_ASSIGNMENT(#24,#41,(#6));"
        )
    };
    let mut model = model_in(AP203, &made("0,1,1"));
    let noon: Timestamp = "2020-03-04T12:00Z".parse().unwrap();
    model
        .set_date(bracket(&model).2, "creation_date", noon)
        .unwrap();
    assert_records(&model, &made("2020,4,3"));
}

#[test]
fn they_serve_an_arm_file_too() {
    let given = "#1=PRODUCT('BR-100',$,$); #2=PRODUCT_VERSION('A',$,#1); #3=CERTIFICATION('ISO 9001',$,'quality');";
    let mut model = model_in(AP239_ARM, given);
    let (product, version) = (at::<Product>(&model, 1), at::<ProductVersion>(&model, 2));
    let iso = at(&model, 3);
    model.certify(version, iso, "audit").unwrap();
    for year in [2029, 2030] {
        model
            .set_date(version, "release", date(year, 12, 31))
            .unwrap();
    }
    assert_eq!(model.certifications(product), [iso]);
    assert_eq!(
        model.date(product, "release"),
        Some(date(2030, 12, 31).into())
    );
    let added = "#4=CERTIFICATION_ASSIGNMENT(#3,(#2),'audit');
                 #5=CALENDAR_DATE(2030,12,31); #6=DATE_OR_DATE_TIME_ASSIGNMENT(#5,'release',(#2));";
    assert_records(&model, &[given, added].concat());
}
