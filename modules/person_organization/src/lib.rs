//! Person organization, ISO/TS 10303-1011: people, organizations and their addresses.
//!
//! ```
//! # mod steparm { pub use steparm_person_organization as person_organization; pub use steparm_runtime::*; }
//! use steparm::person_organization::{Organization, Person, PersonInOrganization};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let ada = model.insert(Person::new("Ada", "Example"))?;
//! let acme = model.insert(Organization::new("Acme"))?;
//! let welder = model.insert(PersonInOrganization::new(ada, acme, "welder"))?;
//! assert_eq!(model.label(welder), "Ada Example at Acme");
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

mod address;
pub mod mim;

pub use address::{Address, AddressAssignment};

module! { name = "person_organization", part = 1011 }

/// An organization, or a person acting for one.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OrganizationOrPersonInOrganizationSelect {
    /// The organization as a whole.
    Organization(Ref<Organization>),
    /// One of its people.
    PersonInOrganization(Ref<PersonInOrganization>),
}

impl From<Ref<Organization>> for OrganizationOrPersonInOrganizationSelect {
    fn from(member: Ref<Organization>) -> Self {
        Self::of(member)
    }
}

impl From<Ref<PersonInOrganization>> for OrganizationOrPersonInOrganizationSelect {
    fn from(member: Ref<PersonInOrganization>) -> Self {
        Self::of(member)
    }
}

/// A company, a department or another administrative body.
#[arm_entity]
#[mapping(organization)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Organization {
    /// A code that identifies it.
    #[mapping(organization.id)]
    pub id: Option<String>,
    /// What it is called.
    #[mapping(organization.name)]
    pub name: String,
}

impl Organization {
    /// An organization with no id.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            id: None,
            name: name.into(),
        }
    }
}

/// How two organizations stand to each other.
#[arm_entity]
#[mapping(organization_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct OrganizationRelationship {
    /// The kind of relation, such as "hierarchy".
    #[mapping(organization_relationship.name)]
    pub relation_type: String,
    /// More about it.
    #[mapping(organization_relationship.description)]
    pub description: Option<String>,
    /// The first organization; in a hierarchy, the upper one.
    #[mapping(organization_relationship.relating_organization -> organization)]
    pub relating_organization: Ref<Organization>,
    /// The second, which is the dependent one if either is.
    #[mapping(organization_relationship.related_organization -> organization)]
    pub related_organization: Ref<Organization>,
}

/// A human being.
#[arm_entity]
#[mapping(person, default(person.id = auto))]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Person {
    /// The family name.
    #[mapping(person.last_name)]
    pub last_name: String,
    /// The first given name.
    #[mapping(person.first_name)]
    pub first_name: Option<String>,
    /// The other given names.
    #[list(1..)]
    #[mapping(person.middle_names)]
    pub middle_names: Option<Vec<String>>,
    /// Titles before the name, such as "Dr".
    #[list(1..)]
    #[mapping(person.prefix_titles)]
    pub prefix_titles: Option<Vec<String>>,
    /// Titles after the name, such as "Jr".
    #[list(1..)]
    #[mapping(person.suffix_titles)]
    pub suffix_titles: Option<Vec<String>>,
}

impl Person {
    /// A person with no middle names or titles.
    pub fn new(first_name: impl Into<String>, last_name: impl Into<String>) -> Self {
        Self {
            first_name: Some(first_name.into()),
            last_name: last_name.into(),
            ..Self::default()
        }
    }

    fn name(&self) -> String {
        words([self.first_name.as_deref().unwrap_or(""), &self.last_name])
    }
}

/// A person as a member of an organization.
#[arm_entity]
#[mapping(person_and_organization)]
#[derive(Clone, Debug, PartialEq)]
pub struct PersonInOrganization {
    /// The person.
    #[mapping(person_and_organization.the_person -> person)]
    pub concerned_person: Ref<Person>,
    /// The organization.
    #[mapping(person_and_organization.the_organization -> organization)]
    pub containing_organization: Ref<Organization>,
    /// What the person is there. AP203 has no place for it, so there it reads as empty.
    #[mapping(
        person_and_organization = name_attribute_select
        name_attribute_select <- name_attribute.named_item
        name_attribute.attribute_value
    )]
    pub role: String,
}

impl PersonInOrganization {
    /// A person with a role in an organization.
    pub fn new(
        person: Ref<Person>,
        organization: Ref<Organization>,
        role: impl Into<String>,
    ) -> Self {
        Self {
            concerned_person: person,
            containing_organization: organization,
            role: role.into(),
        }
    }
}

includes!(Person => PersonInOrganization);

/// Joins the words that are not blank, as exporters leave many.
fn words<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let words: Vec<_> = words
        .into_iter()
        .map(str::trim)
        .filter(|word| !word.is_empty())
        .collect();
    words.join(" ")
}

#[label(Person)]
fn person(this: Subject<'_, Person>) -> String {
    words(["Person", &this.name()])
}

#[label(Organization)]
fn organization(this: Subject<'_, Organization>) -> String {
    let name = Some(this.name.as_str()).filter(|name| !name.trim().is_empty());
    words(["Organization", name.or(this.id.as_deref()).unwrap_or("")])
}

#[label(PersonInOrganization)]
fn person_in_organization(this: Subject<'_, PersonInOrganization>) -> String {
    let person = this
        .model()
        .get(this.concerned_person)
        .unwrap_or_default()
        .name();
    let organization = this
        .model()
        .get(this.containing_organization)
        .unwrap_or_default()
        .name;
    match (person.as_str(), organization.trim()) {
        ("", "") => "Person_in_organization with no name".into(),
        (name, "") | ("", name) => format!("Person_in_organization {name}"),
        (person, organization) => format!("{person} at {organization}"),
    }
}
