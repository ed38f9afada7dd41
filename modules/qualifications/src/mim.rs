//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_certification::mim::*;
pub use steparm_classification_assignment::mim::*;
pub use steparm_date_time_assignment::mim::*;
pub use steparm_person_organization_assignment::mim::*;
pub use steparm_resources::{
    qualification_type, qualification_type_assignment, qualification_type_relationship,
    qualification_type_role,
};

/// Who can hold a qualification. The printed text lists only `person`, yet its mapping uses all three.
#[mim_select(extensible, generic_entity)]
pub enum person_organization_item {
    organization(Ref<organization>),
    person(Ref<person>),
    person_and_organization(Ref<person_and_organization>),
}

/// A type of qualification with those who hold it.
#[mim_entity(subtype_of(qualification_type_assignment), short_name = "AQTA")]
pub struct applied_qualification_type_assignment {
    #[set(1..)]
    pub items: Vec<person_organization_item>,
}

/// Lets a held qualification be certified.
#[mim_select(extensible, generic_entity, based_on = certification_item)]
pub enum qualification_type_certification_item {
    applied_qualification_type_assignment(Ref<applied_qualification_type_assignment>),
}

/// Lets a type of qualification be classified.
#[mim_select(extensible, generic_entity, based_on = classification_item)]
pub enum qualification_type_classification_item {
    qualification_type(Ref<qualification_type>),
}

/// Lets a held qualification have a date.
#[mim_select(extensible, generic_entity, based_on = date_item)]
pub enum qualification_type_date_item {
    applied_qualification_type_assignment(Ref<applied_qualification_type_assignment>),
}

/// Lets a held qualification have a date and time.
#[mim_select(extensible, generic_entity, based_on = date_and_time_item)]
pub enum qualification_type_date_and_time_item {
    applied_qualification_type_assignment(Ref<applied_qualification_type_assignment>),
}

/// Lets an organization be assigned to qualifications. The printed text lacks it; its mapping needs it.
#[mim_select(extensible, generic_entity, based_on = organization_item)]
pub enum qualification_type_organization_item {
    applied_qualification_type_assignment(Ref<applied_qualification_type_assignment>),
    qualification_type(Ref<qualification_type>),
}

/// Lets a person in an organization be assigned to qualifications.
#[mim_select(extensible, generic_entity, based_on = person_and_organization_item)]
pub enum qualification_type_person_and_organization_item {
    applied_qualification_type_assignment(Ref<applied_qualification_type_assignment>),
    qualification_type(Ref<qualification_type>),
}
