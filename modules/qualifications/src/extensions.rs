//! What the module adds to the selects and mappings of those that it imports (5.1.4 to 5.1.7).

use crate::{QualificationAssignment, QualificationType, mim};
use steparm_certification::{CertificationAssignment, CertificationItem};
use steparm_classification_assignment::{ClassificationAssignment, ClassificationItem};
use steparm_date_time_assignment::{DateOrDateTimeAssignment, DateOrDateTimeItem};
use steparm_person_organization_assignment::{
    OrganizationOrPersonInOrganizationAssignment, OrganizationOrPersonInOrganizationItem,
};
use steparm_runtime::prelude::*;

/// Lets a qualification that someone holds be certified.
#[extensible_select(generic_entity, based_on = CertificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum QualificationsCertificationItem {
    /// A qualification that someone holds.
    QualificationAssignment(Ref<QualificationAssignment>),
}

extend_mapping! {
    CertificationAssignment {
        #[mapping(
            applied_certification_assignment.items[i] -> certification_item
            certification_item *> qualification_type_certification_item
            qualification_type_certification_item = applied_qualification_type_assignment,
            to = QualificationAssignment
        )]
        items,
    }
}

/// Lets a type of qualification be classified.
#[extensible_select(generic_entity, based_on = ClassificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum QualificationsClassifiedSelect {
    /// A type of qualification.
    QualificationType(Ref<QualificationType>),
}

extend_mapping! {
    ClassificationAssignment {
        #[mapping(
            applied_classification_assignment.items[i] -> classification_item
            classification_item *> qualification_type_classification_item
            qualification_type_classification_item = qualification_type,
            to = QualificationType
        )]
        items,
    }
}

/// Lets a qualification that someone holds have dates, such as "awarded" and "valid until".
#[extensible_select(generic_entity, based_on = DateOrDateTimeItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum QualificationsDateOrDateTimeItem {
    /// A qualification that someone holds.
    QualificationAssignment(Ref<QualificationAssignment>),
}

extend_mapping! {
    DateOrDateTimeAssignment {
        #[mapping(
            applied_date_assignment.items[i] -> date_item
            date_item *> qualification_type_date_item
            qualification_type_date_item = applied_qualification_type_assignment,
            to = QualificationAssignment
        )]
        #[mapping(
            applied_date_and_time_assignment.items[i] -> date_and_time_item
            date_and_time_item *> qualification_type_date_and_time_item
            qualification_type_date_and_time_item = applied_qualification_type_assignment,
            to = QualificationAssignment
        )]
        items,
    }
}

/// Lets people and organizations have a part in qualifications, such as that of the issuer.
#[extensible_select(generic_entity, based_on = OrganizationOrPersonInOrganizationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum QualificationOrganizationOrPersonInOrganizationItem {
    /// A qualification that someone holds.
    QualificationAssignment(Ref<QualificationAssignment>),
    /// A type of qualification.
    QualificationType(Ref<QualificationType>),
}

extend_mapping! {
    OrganizationOrPersonInOrganizationAssignment {
        #[mapping(
            applied_organization_assignment.items[i] -> organization_item
            organization_item *> qualification_type_organization_item
            qualification_type_organization_item = applied_qualification_type_assignment,
            to = QualificationAssignment,
            departs = "Variant 1 of 5.1.7.1 jumps to `person_and_organization_item`, as the printed \
                       MIM never extends `organization_item`; the extension is added."
        )]
        #[mapping(
            applied_organization_assignment.items[i] -> organization_item
            organization_item *> qualification_type_organization_item
            qualification_type_organization_item = qualification_type,
            to = QualificationType,
            departs = "Variant 1 of 5.1.7.2 jumps to `person_and_organization_item`, as the printed \
                       MIM never extends `organization_item`; the extension is added."
        )]
        #[mapping(
            applied_person_and_organization_assignment.items[i] -> person_and_organization_item
            person_and_organization_item *> qualification_type_person_and_organization_item
            qualification_type_person_and_organization_item = applied_qualification_type_assignment,
            to = QualificationAssignment
        )]
        #[mapping(
            applied_person_and_organization_assignment.items[i] -> person_and_organization_item
            person_and_organization_item *> qualification_type_person_and_organization_item
            qualification_type_person_and_organization_item = qualification_type,
            to = QualificationType
        )]
        items,
    }
}
