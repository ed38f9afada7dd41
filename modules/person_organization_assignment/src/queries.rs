//! Common jobs with the people of an item.

use crate::{
    OrganizationOrPersonInOrganizationAssignment as Assignment,
    OrganizationOrPersonInOrganizationItem as Item,
};
use steparm_person_organization::{
    Organization, OrganizationOrPersonInOrganizationSelect as Who, Person,
};
use steparm_runtime::{Sealed, prelude::*};

/// An organization, or a person in one, that has a part in an item.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Party {
    /// What the part is.
    pub role: String,
    /// The person; `None` where the organization as a whole is assigned.
    pub person: Option<Ref<Person>>,
    /// The organization.
    pub organization: Ref<Organization>,
    /// The object that says so.
    pub assignment: Ref<Assignment>,
}

/// Finds and assigns the people and organizations of an item.
pub trait People: Sealed {
    /// The people and organizations of an item, then those of what it [includes](Model::scope).
    ///
    /// An assignment that cannot be read is left out; [`Model::validate`] reports it.
    fn people(&self, item: impl Into<AnyRef>) -> Vec<Party>;

    /// Gives an organization, or a person in one, a part in an item.
    ///
    /// `who` is a `Ref<Organization>` or a `Ref<PersonInOrganization>`. The standard assigns no
    /// person alone.
    ///
    /// # Errors
    /// If no linked module lets the item have people.
    fn assign(
        &mut self,
        item: impl Into<AnyRef>,
        role: &str,
        who: impl Into<Who>,
    ) -> Result<Ref<Assignment>, Error>;
}

impl People for Model {
    fn people(&self, item: impl Into<AnyRef>) -> Vec<Party> {
        let read = |assignment| {
            let Assignment {
                assigned_entity,
                role,
                ..
            } = self.get(assignment).ok()?;
            let (person, organization) = match assigned_entity {
                Who::Organization(organization) => (None, organization),
                Who::PersonInOrganization(member) => {
                    let member = self.get(member).ok()?;
                    (
                        Some(member.concerned_person),
                        member.containing_organization,
                    )
                }
            };
            Some(Party {
                role,
                person,
                organization,
                assignment,
            })
        };
        self.referrers_in_scope(item)
            .into_iter()
            .filter_map(read)
            .collect()
    }

    fn assign(
        &mut self,
        item: impl Into<AnyRef>,
        role: &str,
        who: impl Into<Who>,
    ) -> Result<Ref<Assignment>, Error> {
        let items = vec![Item::Other(item.into())];
        self.insert(Assignment {
            assigned_entity: who.into(),
            role: role.into(),
            items,
        })
    }
}
