//! Who approved a part, and how confidential it is.

use steparm_approval::{
    Approval, ApprovalAssignment, ApprovalItem, ApprovalStatus, ApprovingPersonOrganization,
};
use steparm_date_time::{Moment, Moments};
use steparm_person_organization::{
    Organization, OrganizationOrPersonInOrganizationSelect as Who, Person,
};
use steparm_product_view_definition::{Product, ProductVersion};
use steparm_runtime::{Sealed, prelude::*};
use steparm_security_classification::SecurityClassificationAssignment;

use crate::write::{AP203_FIRST_EDITION, declares};

const APPROVED: &str = "approved";

/// One approval of an item, whatever its status.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ApprovalSummary {
    /// Such as "approved" or "not_yet_approved".
    pub status: String,
    /// What the item is accepted for.
    pub purpose: String,
    /// When it was given, or else when the first approver signed. `None` also for a day that does not exist.
    pub date: Option<Moment>,
    /// Who answers for it.
    pub approvers: Vec<Approver>,
    /// The object.
    pub approval: Ref<Approval>,
}

/// An organization, or a person in one, that answers for an approval.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Approver {
    /// In what capacity.
    pub role: Option<String>,
    /// The person; `None` where the organization as a whole approves.
    pub person: Option<Ref<Person>>,
    /// The organization.
    pub organization: Ref<Organization>,
}

/// Reads and gives approvals, and reads levels of confidentiality.
pub trait Approvals: Sealed {
    /// Every approval of the file, in its order. One that cannot be read is left out.
    fn all_approvals(&self) -> Vec<ApprovalSummary>;

    /// The approvals of an item, then those of what it [includes](Model::scope), each once.
    fn approvals(&self, item: impl Into<AnyRef>) -> Vec<ApprovalSummary>;

    /// Approves an item for a purpose, such as "release". A product is approved in its last version.
    ///
    /// `by` is a `Ref<Organization>` or a `Ref<PersonInOrganization>`. Earlier approvals stay, except in
    /// the first edition of AP203, where an item has exactly one. That edition also asks for a person,
    /// and for a time with the date.
    ///
    /// # Errors
    /// If no linked module lets the item be approved.
    fn approve(
        &mut self,
        item: impl Into<AnyRef>,
        purpose: &str,
        by: impl Into<Who>,
        when: impl Into<Moment>,
    ) -> Result<Ref<Approval>, Error>;

    /// The first level of confidentiality, such as "unclassified", of an item or of what it includes.
    fn security_level(&self, item: impl Into<AnyRef>) -> Option<String>;
}

impl Approvals for Model {
    fn all_approvals(&self) -> Vec<ApprovalSummary> {
        self.refs()
            .filter_map(|approval| read(self, approval))
            .collect()
    }

    fn approvals(&self, item: impl Into<AnyRef>) -> Vec<ApprovalSummary> {
        let mut seen = rustc_hash::FxHashSet::default();
        (self
            .referrers_in_scope::<ApprovalAssignment>(item)
            .into_iter())
        .filter_map(|assignment| Some(self.get(assignment).ok()?.assigned_approval))
        .filter(|&approval| seen.insert(approval))
        .filter_map(|approval| read(self, approval))
        .collect()
    }

    fn approve(
        &mut self,
        item: impl Into<AnyRef>,
        purpose: &str,
        by: impl Into<Who>,
        when: impl Into<Moment>,
    ) -> Result<Ref<Approval>, Error> {
        let item = item.into();
        let versions = self
            .downcast::<Product>(item)
            .map(|it| self.referrers::<ProductVersion>(it));
        let item = versions
            .and_then(|it| it.last().copied())
            .map_or(item, Ref::any);
        let earlier = self.referrers::<ApprovalAssignment>(item);
        let is_ap203 = declares(self, AP203_FIRST_EDITION);
        self.transaction(|model| {
            let is_approved = |&it: &Ref<ApprovalStatus>| {
                model.get(it).is_ok_and(|it| it.status_name == APPROVED)
            };
            let status = match model.refs().find(is_approved) {
                Some(status) => status,
                None => model.insert(ApprovalStatus {
                    status_name: APPROVED.into(),
                })?,
            };
            let date = model.insert_moment(when)?;
            let approval = model.insert(Approval {
                status,
                purpose: purpose.into(),
                planned_date: None,
                actual_date: Some(date),
            })?;
            model.insert(ApprovalAssignment {
                assigned_approval: approval,
                items: vec![ApprovalItem::Other(item)],
                role: None,
            })?;
            model.insert(ApprovingPersonOrganization {
                person_organization: by.into(),
                approval_date: (!is_ap203).then_some(date),
                authorized_approval: approval,
                role: Some("approver".into()),
            })?;
            for assignment in earlier.into_iter().filter(|_| is_ap203) {
                supersede(model, assignment, item)?;
            }
            Ok(approval)
        })
    }

    fn security_level(&self, item: impl Into<AnyRef>) -> Option<String> {
        let assignments = self.referrers_in_scope::<SecurityClassificationAssignment>(item);
        assignments.into_iter().find_map(|assignment| {
            let classification = self.get(assignment).ok()?.classification;
            Some(self.get(classification).ok()?.classification_level)
        })
    }
}

fn read(model: &Model, reference: Ref<Approval>) -> Option<ApprovalSummary> {
    let approval = model.get(reference).ok()?;
    let signatures = model.referrers::<ApprovingPersonOrganization>(reference);
    let signatures = Vec::from_iter(signatures.into_iter().filter_map(|it| model.get(it).ok()));
    let signed = signatures.iter().find_map(|it| it.approval_date);
    let approver = |signature: ApprovingPersonOrganization| {
        let (person, organization) = match signature.person_organization {
            Who::Organization(organization) => (None, organization),
            Who::PersonInOrganization(member) => {
                let member = model.get(member).ok()?;
                (
                    Some(member.concerned_person),
                    member.containing_organization,
                )
            }
        };
        Some(Approver {
            role: signature.role,
            person,
            organization,
        })
    };
    Some(ApprovalSummary {
        status: model.get(approval.status).ok()?.status_name,
        purpose: approval.purpose,
        date: approval
            .actual_date
            .or(signed)
            .and_then(|it| model.moment(it).ok()),
        approvers: signatures.into_iter().filter_map(approver).collect(),
        approval: reference,
    })
}

/// Takes an item out of an assignment. An approval that is left with no item goes, as AP203 asks.
fn supersede(
    model: &mut Model,
    assignment: Ref<ApprovalAssignment>,
    item: AnyRef,
) -> Result<(), Error> {
    let old = model.get(assignment)?;
    if old.items.iter().any(|other| other.reference() != item) {
        return model.update(assignment, |it| {
            it.items.retain(|other| other.reference() != item)
        });
    }
    model.remove(assignment)?;
    let approval = old.assigned_approval;
    let users = model.users(approval)?;
    let signature = |user| {
        model
            .get(model.downcast::<ApprovingPersonOrganization>(user)?)
            .ok()
    };
    let people = users
        .into_iter()
        .map(|user| Some(signature(user)?.person_organization.reference()));
    match people.collect::<Option<Vec<_>>>() {
        Some(people) => {
            model.edit_records(|records| records.remove_with_dependents([approval.any()], people))
        }
        None => Ok(()),
    }
}
