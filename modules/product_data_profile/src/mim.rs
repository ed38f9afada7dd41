//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_certification::mim::*;
pub use steparm_classification_assignment::mim::*;
pub use steparm_date_time_assignment::mim::*;
pub use steparm_file_identification::mim::*;
pub use steparm_person_organization_assignment::mim::*;
pub use steparm_product_view_definition::mim::*;
pub use steparm_resources::product_definition_relationship;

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

/// In AP203, the link from a part's view to that of the supplier's own part.
#[mim_entity(subtype_of(product_definition_relationship))]
pub struct supplied_part_relationship;

/// What AP203 certifies.
#[mim_select]
pub enum certified_item {
    supplied_part_relationship(Ref<supplied_part_relationship>),
}

/// AP203's form of a certification with its items.
#[mim_entity(subtype_of(certification_assignment))]
pub struct cc_design_certification {
    #[set(1..)]
    pub items: Vec<certified_item>,
}

/// What AP203 dates.
#[mim_select(partial)]
pub enum date_time_item {
    certification(Ref<certification>),
    product_definition(Ref<product_definition>),
}

/// AP203's form of a date and time with its items.
#[mim_entity(subtype_of(date_and_time_assignment))]
pub struct cc_design_date_and_time_assignment {
    #[set(1..)]
    pub items: Vec<date_time_item>,
}

/// What AP203 assigns people to, under the name that AP242 gives the select.
#[mim_select(partial)]
pub enum cc_person_organization_item {
    product(Ref<product>),
    product_definition(Ref<product_definition>),
    product_definition_formation(Ref<product_definition_formation>),
}

/// AP203's form of a person in an organization with their items.
#[mim_entity(subtype_of(person_and_organization_assignment))]
pub struct cc_design_person_and_organization_assignment {
    #[set(1..)]
    pub items: Vec<cc_person_organization_item>,
}
