//! The forms that AP203 gives three of the assignments. They inherit all but their items.

use crate::mim;
use steparm_certification::CertificationAssignment;
use steparm_date_time_assignment::DateOrDateTimeAssignment;
use steparm_person_organization_assignment::OrganizationOrPersonInOrganizationAssignment;
use steparm_runtime::prelude::*;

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
