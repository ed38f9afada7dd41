//! Approval, ISO/TS 10303-1012 (edition 2): that something was accepted, when, and by whom.
//!
//! Other modules say what can be approved, by extending [`ApprovalItem`]: the product data profile
//! adds products, versions, views and certifications. The property profile approves them in one line.

use steparm_date_time::{CalendarDate, DateOrDateTimeSelect, DateTime};
use steparm_person_organization::{
    Organization, OrganizationOrPersonInOrganizationSelect, PersonInOrganization,
};
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "approval", part = 1012, edition = 2, since = "0.2",
    imports(steparm_date_time, steparm_date_time_assignment, steparm_person_organization)
}

/// What can be approved. Other modules add the members.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ApprovalItem {}

/// A decision on whether some things are accepted.
#[arm_entity]
#[mapping(approval)]
#[derive(Clone, Debug, PartialEq)]
pub struct Approval {
    /// How far it has come.
    #[mapping(
        approval.status -> approval_status,
        departs = "Erratum: the printed path goes on to the status's name."
    )]
    pub status: Ref<ApprovalStatus>,
    /// What the things are accepted for, such as "release".
    #[mapping(approval.level)]
    pub purpose: String,
    /// When it is due.
    #[mapping(
        approval <- approval_date_time.dated_approval
        {approval_date_time.role -> object_role object_role.name = "planned"}
        approval_date_time.date_time -> date_time_select
        (date_time_select = date_and_time) (date_time_select = date => calendar_date)
    )]
    pub planned_date: Option<DateOrDateTimeSelect>,
    /// When it was given.
    #[mapping(
        approval <- approval_date_time.dated_approval
        {approval_date_time.role -> object_role object_role.name = "actual"}
        approval_date_time.date_time -> date_time_select
        (date_time_select = date_and_time) (date_time_select = date => calendar_date)
    )]
    pub actual_date: Option<DateOrDateTimeSelect>,
}

/// How far an approval has come.
#[arm_entity]
#[mapping(approval_status)]
#[derive(Clone, Debug, PartialEq)]
pub struct ApprovalStatus {
    /// Such as "approved", "not_yet_approved", "disapproved" or "withdrawn".
    #[mapping(approval_status.name)]
    pub status_name: String,
}

/// The giving of an approval to some things.
#[arm_entity]
#[mapping(applied_approval_assignment <= approval_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct ApprovalAssignment {
    /// The approval.
    #[mapping(approval_assignment.assigned_approval -> approval)]
    pub assigned_approval: Ref<Approval>,
    /// The things that it is about.
    #[set(1..)]
    #[mapping(applied_approval_assignment.items[i] -> approval_item)]
    pub items: Vec<ApprovalItem>,
    /// Why it is given.
    #[mapping(approval_assignment.role -> object_role object_role.name)]
    pub role: Option<String>,
}

/// A link between two approvals.
#[arm_entity]
#[mapping(approval_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct ApprovalRelationship {
    /// What the link means, such as "sequence".
    #[mapping(approval_relationship.name)]
    pub relation_type: String,
    /// More about it.
    #[mapping(approval_relationship.description)]
    pub description: Option<String>,
    /// The approval that it starts from.
    #[mapping(approval_relationship.relating_approval -> approval)]
    pub relating_approval: Ref<Approval>,
    /// The approval that it leads to.
    #[mapping(approval_relationship.related_approval -> approval)]
    pub related_approval: Ref<Approval>,
}

/// Says who answers for an approval.
#[arm_entity]
#[mapping(approval_person_organization)]
#[derive(Clone, Debug, PartialEq)]
pub struct ApprovingPersonOrganization {
    /// Who.
    #[mapping(
        approval_person_organization.person_organization -> person_organization_select = organization,
        to = Organization
    )]
    #[mapping(
        approval_person_organization.person_organization -> person_organization_select = person_and_organization,
        to = PersonInOrganization
    )]
    pub person_organization: OrganizationOrPersonInOrganizationSelect,
    /// When they signed.
    #[mapping(
        approval_person_organization = date_item_approval
        date_item_approval <* date_item
        date_item <- applied_date_assignment.items[i]
        applied_date_assignment <= date_assignment
        {date_assignment.role -> date_role date_role.name = "sign off"}
        date_assignment.assigned_date -> date => calendar_date,
        to = CalendarDate,
        departs = "Erratum: the printed path has its last step in braces."
    )]
    #[mapping(
        approval_person_organization = date_and_time_item_approval
        date_and_time_item_approval <* date_and_time_item
        date_and_time_item <- applied_date_and_time_assignment.items[i]
        applied_date_and_time_assignment <= date_and_time_assignment
        {date_and_time_assignment.role -> date_time_role date_time_role.name = "sign off"}
        date_and_time_assignment.assigned_date_and_time -> date_and_time,
        to = DateTime,
        departs = "Erratum: the printed path lacks its last step."
    )]
    pub approval_date: Option<DateOrDateTimeSelect>,
    /// The approval.
    #[mapping(approval_person_organization.authorized_approval -> approval)]
    pub authorized_approval: Ref<Approval>,
    /// In what capacity they signed.
    #[mapping(approval_person_organization.role -> approval_role approval_role.role)]
    pub role: Option<String>,
}

#[label(Approval)]
fn approval_label(this: Subject<'_, Approval>) -> String {
    let status = this.model().get(this.status).map(|it| it.status_name);
    let words = [
        "Approval",
        this.purpose.trim(),
        status.as_deref().unwrap_or(""),
    ];
    Vec::from_iter(words.into_iter().filter(|word| !word.is_empty())).join(" ")
}
