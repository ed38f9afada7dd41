//! The module interpreted model: what a CAD file holds.

use steparm_approval::mim::approval_item;
use steparm_document_assignment::mim::document_reference_item;
use steparm_runtime::prelude::*;
use steparm_security_classification::mim::security_classification_item;

pub use steparm_certification::mim::*;
pub use steparm_classification_assignment::mim::*;
pub use steparm_date_time_assignment::mim::*;
pub use steparm_file_identification::mim::*;
pub use steparm_person_organization_assignment::mim::*;
pub use steparm_product_view_definition::mim::*;
pub use steparm_resources::product_definition_relationship;

use_published! {
    approval,
    security_classification,
    /// In AP203, the link from a part's view to that of the supplier's own part.
    pub supplied_part_relationship,
    /// What AP203 certifies.
    pub certified_item,
    /// AP203's form of a certification with its items.
    pub cc_design_certification,
    /// What AP203 dates.
    pub date_time_item,
    /// AP203's form of a date and time with its items.
    pub cc_design_date_and_time_assignment,
    /// What AP203 assigns people to, under the name that AP242 gives the select.
    pub cc_person_organization_item,
    /// AP203's form of a person in an organization with their items.
    pub cc_design_person_and_organization_assignment,
}

/// The product data that can be certified.
#[mim_select(extensible, generic_entity, based_on = certification_item)]
pub enum product_data_certification_item {
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// The product data that can be classified.
#[mim_select(extensible, generic_entity, based_on = classification_item)]
pub enum product_data_classification_item {
    certification(Ref<certification>),
    document_file(Ref<document_file>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// The product data that can be given a date.
#[mim_select(extensible, generic_entity, based_on = date_item)]
pub enum product_data_date_item {
    certification(Ref<certification>),
    document_file(Ref<document_file>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// The product data that can be given a date and time.
#[mim_select(extensible, generic_entity, based_on = date_and_time_item)]
pub enum product_data_date_and_time_item {
    certification(Ref<certification>),
    document_file(Ref<document_file>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// The product data that can be kept outside the file.
#[mim_select(extensible, generic_entity, based_on = external_identification_item)]
pub enum product_data_external_identification_item {
    product_definition(Ref<product_definition>),
}

/// The product data that can be given further identifiers, beside files.
#[mim_select(extensible, generic_entity, based_on = identification_item)]
pub enum product_data_identification_item {
    certification(Ref<certification>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// The product data that an organization can be assigned to.
#[mim_select(extensible, generic_entity, based_on = organization_item)]
pub enum product_data_organization_item {
    certification(Ref<certification>),
    document_file(Ref<document_file>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// The product data that a person in an organization can be assigned to.
#[mim_select(extensible, generic_entity, based_on = person_and_organization_item)]
pub enum product_data_person_and_organization_item {
    certification(Ref<certification>),
    document_file(Ref<document_file>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// The product data that can be approved.
#[mim_select(extensible, generic_entity, based_on = approval_item)]
pub enum product_data_approval_item {
    certification(Ref<certification>),
    document_file(Ref<document_file>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
    product_definition_relationship(Ref<product_definition_relationship>),
    security_classification(Ref<security_classification>),
}

/// The product data that can have documents.
#[mim_select(extensible, generic_entity, based_on = document_reference_item)]
pub enum product_data_document_reference_item {
    approval(Ref<approval>),
    certification(Ref<certification>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
    product_definition_relationship(Ref<product_definition_relationship>),
}

/// The product data that can have a level of confidentiality.
#[mim_select(extensible, generic_entity, based_on = security_classification_item)]
pub enum product_data_security_classification_item {
    document_file(Ref<document_file>),
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
    product_definition_relationship(Ref<product_definition_relationship>),
}

/// More that can be given a date.
#[mim_select(extensible, generic_entity, based_on = date_item)]
pub enum product_data_release_date_item {
    approval(Ref<approval>),
    product_definition_relationship(Ref<product_definition_relationship>),
    security_classification(Ref<security_classification>),
}

/// More that can be given a date and time.
#[mim_select(extensible, generic_entity, based_on = date_and_time_item)]
pub enum product_data_release_date_and_time_item {
    approval(Ref<approval>),
    product_definition_relationship(Ref<product_definition_relationship>),
    security_classification(Ref<security_classification>),
}

/// More that an organization can be assigned to.
#[mim_select(extensible, generic_entity, based_on = organization_item)]
pub enum product_data_release_organization_item {
    approval(Ref<approval>),
    product_definition_relationship(Ref<product_definition_relationship>),
    security_classification(Ref<security_classification>),
}

/// More that a person in an organization can be assigned to.
#[mim_select(extensible, generic_entity, based_on = person_and_organization_item)]
pub enum product_data_release_person_and_organization_item {
    approval(Ref<approval>),
    product_definition_relationship(Ref<product_definition_relationship>),
    security_classification(Ref<security_classification>),
}
