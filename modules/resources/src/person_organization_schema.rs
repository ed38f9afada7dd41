//! People, organizations and addresses (ISO 10303-41).

use steparm_runtime::prelude::*;

/// Where post, calls and messages reach someone.
#[mim_entity]
pub struct address {
    pub internal_location: Option<String>,
    pub street_number: Option<String>,
    pub street: Option<String>,
    pub postal_box: Option<String>,
    pub town: Option<String>,
    pub region: Option<String>,
    pub postal_code: Option<String>,
    pub country: Option<String>,
    pub facsimile_number: Option<String>,
    pub telephone_number: Option<String>,
    pub electronic_mail_address: Option<String>,
    pub telex_number: Option<String>,
}

/// An address says something.
#[where_rule(
    address,
    WR1,
    express = "EXISTS(internal_location) OR EXISTS(street_number) OR EXISTS(street) \
        OR EXISTS(postal_box) OR EXISTS(town) OR EXISTS(region) \
        OR EXISTS(postal_code) OR EXISTS(country) OR EXISTS(facsimile_number) \
        OR EXISTS(telephone_number) OR EXISTS(electronic_mail_address) OR EXISTS(telex_number)"
)]
fn address_is_not_empty(this: Instance<'_>) -> Verdict {
    let parts = [
        address::internal_location,
        address::street_number,
        address::street,
        address::postal_box,
        address::town,
        address::region,
        address::postal_code,
        address::country,
        address::facsimile_number,
        address::telephone_number,
        address::electronic_mail_address,
        address::telex_number,
    ];
    ensure!(has_any(this, &parts), "every part of the address is absent")
}

/// A company, a department or any other body of people.
#[mim_entity]
pub struct organization {
    pub id: Option<String>,
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
}

/// Relates two organizations.
#[mim_entity]
pub struct organization_relationship {
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub relating_organization: Ref<organization>,
    pub related_organization: Ref<organization>,
}

/// What an organization is to the items that it is assigned to.
#[mim_entity]
pub struct organization_role {
    pub name: String,
}

/// An address of organizations.
#[mim_entity(subtype_of(address))]
pub struct organizational_address {
    #[set(1..)]
    pub organizations: Vec<Ref<organization>>,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
}

/// A human being.
#[mim_entity]
pub struct person {
    pub id: String,
    pub last_name: Option<String>,
    pub first_name: Option<String>,
    #[list(1..)]
    pub middle_names: Option<Vec<String>>,
    #[list(1..)]
    pub prefix_titles: Option<Vec<String>>,
    #[list(1..)]
    pub suffix_titles: Option<Vec<String>>,
}

/// A person has a last name or a first name.
#[where_rule(person, WR1, on = last_name, express = "EXISTS(last_name) OR EXISTS(first_name)")]
fn person_is_named(this: Instance<'_>) -> Verdict {
    ensure!(
        has_any(this, &[person::last_name, person::first_name]),
        "the person has neither a last name nor a first name"
    )
}

fn has_any(this: Instance<'_>, attributes: &[MimAttribute]) -> bool {
    attributes
        .iter()
        .any(|&attribute| this.value(attribute) != MimValue::Unset)
}

/// A person as a member of an organization.
#[mim_entity]
pub struct person_and_organization {
    pub the_person: Ref<person>,
    pub the_organization: Ref<organization>,
}

/// What a person in an organization is to the items that they are assigned to.
#[mim_entity]
pub struct person_and_organization_role {
    pub name: String,
}

/// An address of people.
#[mim_entity(subtype_of(address))]
pub struct personal_address {
    #[set(1..)]
    pub people: Vec<Ref<person>>,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
}
