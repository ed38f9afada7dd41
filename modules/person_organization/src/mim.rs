//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_resources::{
    address, id_attribute, id_attribute_select, name_attribute, name_attribute_select,
    organization, organization_relationship, organizational_address, person,
    person_and_organization, personal_address,
};

/// The address of one person at one organization.
#[mim_entity(
    subtype_of(organizational_address, personal_address),
    narrows(
        organizational_address.organizations: set(1..=1) of Ref<organization>,
        personal_address.people: set(1..=1) of Ref<person>
    )
)]
pub struct person_and_organization_address;

/// Exactly one `person_and_organization` joins the person and the organization.
#[where_rule(
    person_and_organization_address,
    WR1,
    express = "SIZEOF(QUERY(pao <* USEDIN(SELF\\personal_address.people[1], \
               'PERSON_ORGANIZATION_SCHEMA.PERSON_AND_ORGANIZATION.THE_PERSON') | \
               pao.the_organization :=: SELF\\organizational_address.organizations[1])) = 1"
)]
fn joined_once(this: Instance<'_>) -> Verdict {
    let count = joins(this).count();
    ensure!(
        count == 1,
        "{count} person_and_organization instances join its person and organization, not 1"
    )
}

/// Each `person_and_organization` whose person and organization both have this address.
pub(crate) fn joins(place: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let organizations = place.targets(organizational_address::organizations);
    let people = place.targets(personal_address::people).into_iter();
    people
        .flat_map(|one| one.users(person_and_organization::the_person))
        .filter(move |join| {
            let employer = join.target(person_and_organization::the_organization);
            employer.is_some_and(|employer| organizations.contains(&employer))
        })
}
