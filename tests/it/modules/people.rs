//! Person organization (1011) and Person organization assignment (1013).

use super::{ADA, BRACKET, NONE, some};
use crate::support::*;
use steparm::Model;
use steparm::person_organization::{OrganizationOrPersonInOrganizationSelect as Who, *};
use steparm::person_organization_assignment::{
    OrganizationOrPersonInOrganizationAssignment as Assignment,
    OrganizationOrPersonInOrganizationItem as Item,
};
use steparm::product_identification::Product;

#[test]
fn person() {
    let list = |words: &[&str]| Some(words.iter().map(|&word| word.to_owned()).collect());
    assert_maps(
        "",
        "#100=PERSON('auto','Example','Ada',('B','C'),('Dr'),('Jr'));",
        |_| Person {
            middle_names: list(&["B", "C"]),
            prefix_titles: list(&["Dr"]),
            suffix_titles: list(&["Jr"]),
            ..Person::new("Ada", "Example")
        },
    );
    let model = model(ADA);
    assert_eq!(model.label(at::<Person>(&model, 11)), "Person Ada Example");
}

#[test]
fn organization() {
    let acme = |_: &Model| Organization {
        id: some("AC"),
        name: "Acme".into(),
    };
    assert_maps("", "#100=ORGANIZATION('AC','Acme',$);", acme);
    assert_maps_in(AP203, "", "#100=ORGANIZATION('AC','Acme','');", acme);
}

#[test]
fn organization_relationship() {
    assert_maps(
        "#1=ORGANIZATION($,'Acme',$); #2=ORGANIZATION($,'Acme Marine',$);",
        "#100=ORGANIZATION_RELATIONSHIP('hierarchy','since 1999',#1,#2);",
        |m| OrganizationRelationship {
            relation_type: "hierarchy".into(),
            description: some("since 1999"),
            relating_organization: at(m, 1),
            related_organization: at(m, 2),
        },
    );
}

#[test]
fn person_in_organization() {
    assert_maps(
        "#1=PERSON('ae','Example',$,$,$,$); #2=ORGANIZATION($,'Acme',$);",
        "#100=PERSON_AND_ORGANIZATION(#1,#2); #3=NAME_ATTRIBUTE('welder',#100);",
        |m| PersonInOrganization {
            concerned_person: at(m, 1),
            containing_organization: at(m, 2),
            role: "welder".into(),
        },
    );
}

#[test]
fn a_person_in_organization_with_no_role_is_no_error() {
    let model = model_in(AP203, ADA);
    assert_eq!(
        model
            .get(at::<PersonInOrganization>(&model, 13))
            .unwrap()
            .role,
        ""
    );
    assert_eq!(errors(&model), NONE);
}

#[test]
fn address() {
    assert_maps(
        "",
        "#100=ADDRESS('Room 4','12','Quay St','PO 7','Exton','Shire','EX1','UK','fax','tel','a@example.com','telex');
         #1=NAME_ATTRIBUTE('Works',#100);
         #2=ID_ATTRIBUTE('https://example.com',#100);",
        |_| Address {
            name: some("Works"),
            street_number: some("12"),
            street: some("Quay St"),
            postal_box: some("PO 7"),
            town: some("Exton"),
            region: some("Shire"),
            postal_code: some("EX1"),
            country: some("UK"),
            internal_location: some("Room 4"),
            facsimile_number: some("fax"),
            telephone_number: some("tel"),
            electronic_mail_address: some("a@example.com"),
            telex_number: some("telex"),
            url: some("https://example.com"),
        },
    );
}

#[test]
fn an_address_needs_more_than_a_name_and_a_url() {
    let check = |town| {
        errors(&model_in(
            AP239_ARM,
            &format!("#1=ADDRESS('Works',$,$,$,{town},$,$,$,$,$,$,$,$,'url');"),
        ))
    };
    assert_eq!(check("'Exton'"), NONE);
    assert_eq!(check("$"), ["Address.WR1"]);
    let bare = Address {
        name: some("Works"),
        ..Address::default()
    };
    assert_eq!(
        refused(&mut model(""), |m| m.insert(bare)).rule(),
        Some("Address.WR1")
    );
}

const EXTON: &str = "$,$,$,$,'Exton',$,$,$,$,$,$,$";

/// The assignment has no instance of its own: it turns its address into a subtype.
fn assert_located(record: &str, who: impl Fn(&Model) -> Who) {
    let assignment = |model: &Model| AddressAssignment {
        address_type: some("delivery"),
        assigned_address: at(model, 100),
        located_person_organizations: vec![who(model)],
    };
    let (before, after) = (
        format!("{ADA} #100=ADDRESS({EXTON});"),
        format!("{ADA} #100={record};"),
    );
    let read = model(&after);
    assert_eq!(
        read.get(at::<AddressAssignment>(&read, 100)).unwrap(),
        assignment(&read)
    );
    assert_eq!(
        read.get(at::<Address>(&read, 100)).unwrap().town,
        some("Exton")
    );
    assert_eq!(errors(&read), NONE);

    let mut written = model(&before);
    let inserted = written.insert(assignment(&written)).unwrap();
    assert_records(&written, &after);
    written.remove(inserted).unwrap();
    assert_records(&written, &before);
}

#[test]
fn the_address_of_an_organization() {
    assert_located(
        &format!("ORGANIZATIONAL_ADDRESS({EXTON},(#12),'delivery')"),
        |m| Who::Organization(at(m, 12)),
    );
}

#[test]
fn the_address_of_a_person_in_an_organization() {
    let record = format!("PERSON_AND_ORGANIZATION_ADDRESS({EXTON},(#12),'delivery',(#11),$)");
    assert_located(&record, |m| Who::PersonInOrganization(at(m, 13)));
}

#[test]
fn the_person_of_an_address_is_in_its_organization() {
    let elsewhere = format!(
        "{ADA} #14=ORGANIZATION($,'Other',$);
         #100=PERSON_AND_ORGANIZATION_ADDRESS({EXTON},(#14),$,(#11),$);"
    );
    assert!(errors(&model(&elsewhere)).contains(&"person_and_organization_address.WR1".into()));
}

#[test]
fn one_address_cannot_hold_a_person_and_an_organization() {
    let mut model = model(&format!("{ADA} #100=ADDRESS({EXTON});"));
    let both = AddressAssignment {
        address_type: None,
        assigned_address: at(&model, 100),
        located_person_organizations: vec![
            Who::PersonInOrganization(at(&model, 13)),
            Who::Organization(at(&model, 12)),
        ],
    };
    assert_eq!(
        refused(&mut model, |m| m.insert(both)).kind(),
        steparm::ErrorKind::Unmappable
    );
}

fn owner(model: &Model, assigned_entity: Who) -> Assignment {
    let items = vec![Item::of(at::<Product>(model, 3))];
    Assignment {
        assigned_entity,
        role: "design_owner".into(),
        items,
    }
}

#[test]
fn an_assigned_organization() {
    assert_maps(
        &[BRACKET, ADA].concat(),
        "#101=ORGANIZATION_ROLE('design_owner'); #100=APPLIED_ORGANIZATION_ASSIGNMENT(#12,#101,(#3));",
        |m| owner(m, Who::Organization(at(m, 12))),
    );
}

#[test]
fn an_assigned_person_is_written_in_the_form_of_the_schema() {
    for (schema, family) in [(AP214, "APPLIED"), (AP242, "APPLIED"), (AP203, "CC_DESIGN")] {
        let records = format!(
            "#101=PERSON_AND_ORGANIZATION_ROLE('design_owner');
             #100={family}_PERSON_AND_ORGANIZATION_ASSIGNMENT(#13,#101,(#3));"
        );
        assert_maps_in(schema, &[BRACKET, ADA].concat(), &records, |m| {
            owner(m, Who::PersonInOrganization(at(m, 13)))
        });
    }
}
