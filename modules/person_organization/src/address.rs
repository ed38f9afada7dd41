//! Addresses, and whose they are.

use crate::{Organization, OrganizationOrPersonInOrganizationSelect, PersonInOrganization, mim};
use steparm_runtime::prelude::*;

/// Where and how someone can be reached.
#[arm_entity]
#[mapping(address)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Address {
    /// What the address is known as.
    #[mapping(
        address = name_attribute_select
        name_attribute_select <- name_attribute.named_item
        name_attribute.attribute_value
    )]
    pub name: Option<String>,
    /// The number of the building.
    #[mapping(address.street_number)]
    pub street_number: Option<String>,
    /// The street.
    #[mapping(address.street)]
    pub street: Option<String>,
    /// The post office box.
    #[mapping(address.postal_box)]
    pub postal_box: Option<String>,
    /// The town.
    #[mapping(address.town)]
    pub town: Option<String>,
    /// The state, county or province.
    #[mapping(address.region)]
    pub region: Option<String>,
    /// The postal code.
    #[mapping(address.postal_code)]
    pub postal_code: Option<String>,
    /// The country.
    #[mapping(address.country)]
    pub country: Option<String>,
    /// The place within the site, for internal mail.
    #[mapping(address.internal_location)]
    pub internal_location: Option<String>,
    /// The fax number.
    #[mapping(address.facsimile_number)]
    pub facsimile_number: Option<String>,
    /// The telephone number.
    #[mapping(address.telephone_number)]
    pub telephone_number: Option<String>,
    /// The e-mail address.
    #[mapping(address.electronic_mail_address)]
    pub electronic_mail_address: Option<String>,
    /// The telex number.
    #[mapping(address.telex_number)]
    pub telex_number: Option<String>,
    /// The web address.
    #[mapping(
        address = id_attribute_select
        id_attribute_select <- id_attribute.identified_item
        id_attribute.attribute_value
    )]
    pub url: Option<String>,
}

/// An address has more than a name and a URL.
#[where_rule(
    Address,
    WR1,
    holds_in_mim,
    express = "EXISTS(street_number) OR EXISTS(street) OR EXISTS(postal_box) OR EXISTS(town) \
               OR EXISTS(region) OR EXISTS(postal_code) OR EXISTS(country) \
               OR EXISTS(internal_location) OR EXISTS(facsimile_number) \
               OR EXISTS(telephone_number) OR EXISTS(electronic_mail_address) \
               OR EXISTS(telex_number)"
)]
fn reaches_someone(this: Subject<'_, Address>) -> Verdict {
    let rest = Address {
        name: None,
        url: None,
        ..(*this).clone()
    };
    ensure!(
        rest != Address::default(),
        "the address has nothing but a name or a URL"
    )
}

/// The use of an address by organizations, or by a person in one.
///
/// In a MIM file it shares the instance of its address, so an address is assigned once.
#[arm_entity]
#[mapping(organizational_address)]
#[mapping(
    person_and_organization_address <= [personal_address] [organizational_address],
    departs = "An instance holds one person, so a Person_in_organization shares its assignment \
               with no other member."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct AddressAssignment {
    /// What the address is for, such as "delivery".
    #[mapping(organizational_address.description)]
    pub address_type: Option<String>,
    /// The address.
    #[mapping(IDENTICAL MAPPING)]
    pub assigned_address: Ref<Address>,
    /// Who is found there.
    #[set(1..)]
    #[mapping(
        with = located_person,
        to = PersonInOrganization,
        departs = "The printed path lacks its last node, and cannot say that its constraint \
                   returns to the instance where it began."
    )]
    #[mapping(
        organizational_address !{organizational_address => person_and_organization_address}
        organizational_address.organizations[i] -> organization,
        to = Organization,
        departs = "The constraint is added: the organization of a person's address is no member."
    )]
    pub located_person_organizations: Vec<OrganizationOrPersonInOrganizationSelect>,
}

/// The `person_and_organization` that joins the person and the organization of an address.
mod located_person {
    use crate::mim::{self, organizational_address, person_and_organization, personal_address};
    use steparm_runtime::{Error, Instance, InstanceMut, MimValue, Object, Value};

    pub fn read(address: Instance<'_>) -> Value {
        let joins: Vec<_> = mim::joins(address)
            .map(|join| join.reference().into())
            .collect();
        if joins.is_empty() {
            Value::Null
        } else {
            Value::List(joins)
        }
    }

    pub fn write(address: &mut InstanceMut<'_>, value: &Value, _: &Object) -> Result<bool, Error> {
        let view = address.view();
        let (true, Some([Value::Ref(member)])) = (
            view.is::<mim::person_and_organization_address>(),
            value.as_list(),
        ) else {
            return Ok(false);
        };
        let end = |attribute| {
            Some(
                view.model()
                    .instance(*member)?
                    .target(attribute)?
                    .reference(),
            )
        };
        let (Some(person), Some(organization)) = (
            end(person_and_organization::the_person),
            end(person_and_organization::the_organization),
        ) else {
            return Ok(false);
        };
        let (person, organization) = (address.refer(person)?, address.refer(organization)?);
        address.set(personal_address::people, MimValue::List(vec![person]))?;
        address.set(
            organizational_address::organizations,
            MimValue::List(vec![organization]),
        )?;
        Ok(true)
    }
}
