//! Qualifications, ISO/TS 10303-1244: what people and organizations are qualified to do.
//!
//! A qualification that someone holds can be certified, dated and given an issuer; a type of
//! qualification can be classified.
//!
//! ```
//! # mod steparm { pub use steparm_certification as certification; pub use steparm_person_organization as person_organization; pub use steparm_qualifications as qualifications; pub use steparm_runtime::*; }
//! use steparm::certification::{Certification, Certifications};
//! use steparm::person_organization::Person;
//! use steparm::qualifications::*;
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let ada = model.insert(Person::new("Ada", "Example"))?;
//! let welding = model.insert(QualificationType::new("Arc welding"))?;
//! let held = model.qualify(ada, welding)?;
//! let test = model.insert(Certification::new("ISO 9606-1", "welder test"))?;
//! model.certify(held, test, "evidence")?;
//! assert_eq!(model.qualifications(ada), [held]);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_person_organization::{Organization, Person, PersonInOrganization};
use steparm_runtime::{Sealed, prelude::*};

mod extensions;
pub mod mim;

pub use extensions::{
    QualificationOrganizationOrPersonInOrganizationItem, QualificationsCertificationItem,
    QualificationsClassifiedSelect, QualificationsDateOrDateTimeItem,
};

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::Qualifications;
}

module! {
    name = "qualifications", part = 1244, edition = 1, version = 1,
    imports(
        steparm_certification,
        steparm_classification_assignment,
        steparm_date_time_assignment,
        steparm_person_organization,
        steparm_person_organization_assignment
    )
}

/// Who can hold a qualification.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum QualificationsSelect {
    /// An organization.
    Organization(Ref<Organization>),
    /// A person, wherever they work.
    Person(Ref<Person>),
    /// A person, within one organization.
    PersonInOrganization(Ref<PersonInOrganization>),
}

impl From<Ref<Organization>> for QualificationsSelect {
    fn from(member: Ref<Organization>) -> Self {
        Self::of(member)
    }
}

impl From<Ref<Person>> for QualificationsSelect {
    fn from(member: Ref<Person>) -> Self {
        Self::of(member)
    }
}

impl From<Ref<PersonInOrganization>> for QualificationsSelect {
    fn from(member: Ref<PersonInOrganization>) -> Self {
        Self::of(member)
    }
}

/// The holding of a qualification by someone.
#[arm_entity]
#[mapping(
    applied_qualification_type_assignment <= qualification_type_assignment,
    default(
        qualification_type_assignment.id = auto,
        qualification_type_assignment.role -> qualification_type_role,
        qualification_type_role.id = auto,
        qualification_type_role.name = "holder"
    )
)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct QualificationAssignment {
    /// The qualification that is held.
    #[mapping(
        qualification_type_assignment.assigned_qualification_type -> qualification_type,
        departs = "5.1.1.1 lacks the `->`."
    )]
    pub assigned_qualification_type: Ref<QualificationType>,
    /// Who holds it. If a MIM file lists several, this is the first, and the others stay in the file.
    #[mapping(
        applied_qualification_type_assignment.items[1] -> person_organization_item
        person_organization_item = person,
        to = Person
    )]
    #[mapping(
        applied_qualification_type_assignment.items[1] -> person_organization_item
        person_organization_item = organization,
        to = Organization,
        departs = "5.2.1.1 leaves `organization` out of the select; it is added."
    )]
    #[mapping(
        applied_qualification_type_assignment.items[1] -> person_organization_item
        person_organization_item = person_and_organization,
        to = PersonInOrganization,
        departs = "5.2.1.1 leaves `person_and_organization` out of the select; it is added."
    )]
    #[mapping(
        applied_qualification_type_assignment.items[1] -> person_organization_item,
        departs = "5.1.1.2 calls the attribute `source`."
    )]
    pub received_by: QualificationsSelect,
}

/// A skill, licence or degree that can be held.
#[arm_entity]
#[mapping(
    qualification_type,
    default(qualification_type.id = auto),
    departs = "5.1.2 repeats the path of 5.1.1."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct QualificationType {
    /// What it is called.
    #[mapping(qualification_type.name)]
    pub name: String,
    /// More about it.
    #[mapping(qualification_type.description)]
    pub description: Option<String>,
}

impl QualificationType {
    /// A type of qualification with no description.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            description: None,
        }
    }
}

/// How two types of qualification stand to each other, as when one requires the other.
#[arm_entity]
#[mapping(qualification_type_relationship, default(qualification_type_relationship.id = auto))]
#[derive(Clone, Debug, PartialEq)]
pub struct QualificationTypeRelationship {
    /// The kind of relation.
    #[mapping(
        qualification_type_relationship.name,
        departs = "5.1.3.1 walks `qualification_type` for the relationship's own attribute."
    )]
    pub name: String,
    /// More about it.
    #[mapping(
        qualification_type_relationship.description,
        departs = "5.1.3.2 walks `qualification_type` for the relationship's own attribute."
    )]
    pub description: Option<String>,
    /// The first type.
    #[mapping(
        qualification_type_relationship.relating_qualification_type -> qualification_type,
        departs = "5.1.3.3 prints `relying_qualification_type`."
    )]
    pub relating: Ref<QualificationType>,
    /// The second, which is the dependent one if either is.
    #[mapping(qualification_type_relationship.related_qualification_type -> qualification_type)]
    pub related: Ref<QualificationType>,
}

#[label(QualificationAssignment)]
fn label(this: Subject<'_, QualificationAssignment>) -> String {
    let held = this.model().get(this.assigned_qualification_type);
    format!(
        "Qualification_assignment {}",
        held.map_or("?".into(), |held| held.name)
    )
}

/// Finds and records the qualifications that someone holds.
pub trait Qualifications: Sealed {
    /// The qualifications of an organization or a person; of a person, those held within an
    /// organization too.
    fn qualifications(&self, holder: impl Into<AnyRef>) -> Vec<Ref<QualificationAssignment>>;

    /// Records that a person, an organization or a person in one holds a qualification.
    ///
    /// # Errors
    /// As [`Model::insert`].
    fn qualify(
        &mut self,
        holder: impl Into<QualificationsSelect>,
        qualification: Ref<QualificationType>,
    ) -> Result<Ref<QualificationAssignment>, Error>;
}

impl Qualifications for Model {
    fn qualifications(&self, holder: impl Into<AnyRef>) -> Vec<Ref<QualificationAssignment>> {
        self.referrers_in_scope(holder)
    }

    fn qualify(
        &mut self,
        holder: impl Into<QualificationsSelect>,
        qualification: Ref<QualificationType>,
    ) -> Result<Ref<QualificationAssignment>, Error> {
        self.insert(QualificationAssignment {
            assigned_qualification_type: qualification,
            received_by: holder.into(),
        })
    }
}
