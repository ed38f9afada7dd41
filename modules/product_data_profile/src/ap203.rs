//! The forms that AP203 gives the assignments, which inherit all but their items, and the dates of approvals.

use crate::mim;
use steparm_approval::{Approval, ApprovalAssignment, ApprovingPersonOrganization};
use steparm_certification::CertificationAssignment;
use steparm_date_time_assignment::DateOrDateTimeAssignment;
use steparm_person_organization_assignment::OrganizationOrPersonInOrganizationAssignment;
use steparm_runtime::prelude::*;
use steparm_security_classification::SecurityClassificationAssignment;

extend_mapping! {
    #[mapping(cc_design_certification <= certification_assignment)]
    CertificationAssignment {
        #[mapping(cc_design_certification.items[i] -> certified_item)]
        items,
    }
}

extend_mapping! {
    #[mapping(cc_design_date_and_time_assignment <= date_and_time_assignment)]
    DateOrDateTimeAssignment {
        #[mapping(cc_design_date_and_time_assignment.items[i] -> date_time_item)]
        items,
    }
}

extend_mapping! {
    #[mapping(cc_design_person_and_organization_assignment <= person_and_organization_assignment)]
    OrganizationOrPersonInOrganizationAssignment {
        #[mapping(
            cc_design_person_and_organization_assignment.items[i] -> cc_person_organization_item
        )]
        items,
    }
}

extend_mapping! {
    #[mapping(cc_design_approval <= approval_assignment)]
    ApprovalAssignment {
        #[mapping(cc_design_approval.items[i] -> approved_item)]
        items,
    }
}

extend_mapping! {
    #[mapping(cc_design_security_classification <= security_classification_assignment)]
    SecurityClassificationAssignment {
        #[mapping(cc_design_security_classification.items[i])]
        items,
    }
}

extend_mapping! {
    Approval {
        #[mapping(
            approval <- approval_date_time.dated_approval
            !{approval_date_time.role -> object_role}
            approval_date_time.date_time -> date_time_select
            (date_time_select = date_and_time) (date_time_select = date => calendar_date),
            departs = "Added: AP203 cannot give the date a role, and exporters give it none in any protocol."
        )]
        actual_date,
    }
}

extend_mapping! {
    ApprovingPersonOrganization {
        #[mapping(
            approval_person_organization <- cc_design_date_and_time_assignment.items[i]
            cc_design_date_and_time_assignment <= date_and_time_assignment
            {date_and_time_assignment.role -> date_time_role date_time_role.name = "sign_off_date"}
            date_and_time_assignment.assigned_date_and_time -> date_and_time
        )]
        approval_date,
    }
}
