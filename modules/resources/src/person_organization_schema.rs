//! People, organizations and addresses (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// Where post, calls and messages reach someone.
    pub address,
    /// A company, a department or any other body of people.
    pub organization,
    /// Relates two organizations.
    pub organization_relationship,
    /// What an organization is to the items that it is assigned to.
    pub organization_role,
    /// An address of organizations.
    pub organizational_address,
    /// A human being.
    pub person,
    /// A person as a member of an organization.
    pub person_and_organization,
    /// What a person in an organization is to the items that they are assigned to.
    pub person_and_organization_role,
    /// An address of people.
    pub personal_address,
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
