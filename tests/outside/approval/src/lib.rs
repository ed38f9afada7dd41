//! ISO/TS 10303-1012 as an author outside steparm writes it, from its mapping table: no entity of the
//! resources is declared, and no row is code.

use steparm::date_time::{CalendarDate, DateOrDateTimeSelect as When, DateTime};
use steparm::person_organization::{
    Organization, OrganizationOrPersonInOrganizationSelect as Who, PersonInOrganization,
};
use steparm::prelude::*;

module! {
    name = "approval", part = 1012, edition = 2,
    imports(steparm::date_time_assignment, steparm::person_organization)
}

pub mod mim {
    pub use steparm::date_time_assignment::mim::*;
    use steparm::prelude::*;

    use_published! { approval_assignment, approval_person_organization }

    #[mim_select(extensible, generic_entity)]
    pub enum approval_item {}

    #[mim_entity(subtype_of(approval_assignment))]
    pub struct applied_approval_assignment {
        #[set(1..)]
        pub items: Vec<approval_item>,
    }

    #[mim_select(based_on = date_item)]
    pub enum signed_on {
        approver(Ref<approval_person_organization>),
    }

    #[mim_select(based_on = date_and_time_item)]
    pub enum signed_at {
        approver(Ref<approval_person_organization>),
    }
}

#[extensible_select(generic_entity)]
pub enum ApprovalItem {}

#[arm_entity]
#[mapping(approval)]
pub struct Approval {
    #[mapping(approval.status -> approval_status)]
    pub status: Ref<ApprovalStatus>,
    #[mapping(approval.level)]
    pub purpose: String,
    #[mapping(
        approval <- approval_date_time.dated_approval approval_date_time
        {approval_date_time.role -> object_role object_role.name = "planned"}
        approval_date_time.date_time -> date_time_select
        {(date_time_select = date_and_time) (date_time_select = date date => calendar_date)}
    )]
    pub planned_date: Option<When>,
    #[mapping(
        approval <- approval_date_time.dated_approval approval_date_time
        {approval_date_time.role -> object_role object_role.name = "actual"}
        approval_date_time.date_time -> date_time_select
        {(date_time_select = date_and_time) (date_time_select = date date => calendar_date)}
    )]
    pub actual_date: Option<When>,
}

#[arm_entity]
#[mapping(approval_status)]
pub struct ApprovalStatus {
    #[mapping(approval_status.name)]
    pub status_name: String,
}

#[arm_entity]
#[mapping(applied_approval_assignment <= approval_assignment)]
pub struct ApprovalAssignment {
    #[mapping(approval_assignment.assigned_approval -> approval)]
    pub assigned_approval: Ref<Approval>,
    #[set(1..)]
    #[mapping(applied_approval_assignment.items[i] -> approval_item)]
    pub items: Vec<ApprovalItem>,
    #[mapping(
        applied_approval_assignment <= approval_assignment
        approval_assignment = role_select
        role_select <- role_association.item_with_role
        role_association.role -> object_role
        object_role.name
    )]
    pub role: Option<String>,
}

#[arm_entity]
#[mapping(approval_relationship)]
pub struct ApprovalRelationship {
    #[mapping(approval_relationship.name)]
    pub relation_type: String,
    #[mapping(approval_relationship.description)]
    pub description: Option<String>,
    #[mapping(approval_relationship.relating_approval -> approval)]
    pub relating_approval: Ref<Approval>,
    #[mapping(approval_relationship.related_approval -> approval)]
    pub related_approval: Ref<Approval>,
}

#[arm_entity]
#[mapping(approval_person_organization)]
pub struct ApprovingPersonOrganization {
    #[mapping(
        approval_person_organization.person_organization -> person_organization_select
        person_organization_select = organization,
        to = Organization
    )]
    #[mapping(
        approval_person_organization.person_organization -> person_organization_select
        person_organization_select = person_and_organization,
        to = PersonInOrganization
    )]
    pub person_organization: Who,
    #[mapping(
        approval_person_organization = signed_on signed_on <* date_item
        date_item <- applied_date_assignment.items[i]
        applied_date_assignment <= date_assignment
        {date_assignment.role -> date_role date_role.name = "sign off"}
        date_assignment.assigned_date -> date date => calendar_date,
        to = CalendarDate
    )]
    #[mapping(
        approval_person_organization = signed_at signed_at <* date_and_time_item
        date_and_time_item <- applied_date_and_time_assignment.items[i]
        applied_date_and_time_assignment <= date_and_time_assignment
        {date_and_time_assignment.role -> date_time_role date_time_role.name = "sign off"}
        date_and_time_assignment.assigned_date_and_time -> date_and_time,
        to = DateTime
    )]
    pub approval_date: Option<When>,
    #[mapping(approval_person_organization.authorized_approval -> approval)]
    pub authorized_approval: Ref<Approval>,
    #[mapping(approval_person_organization.role -> approval_role approval_role.role)]
    pub role: Option<String>,
}
