//! What can be approved, kept confidential and documented; and dates and people for the first two.

use steparm_approval::{Approval, ApprovalItem, ApprovingPersonOrganization};
use steparm_certification::Certification;
use steparm_date_time_assignment::DateOrDateTimeItem;
use steparm_document_assignment::DocumentedElementSelect;
use steparm_file_identification::File;
use steparm_person_organization_assignment::OrganizationOrPersonInOrganizationItem;
use steparm_product_identification::Product;
use steparm_product_version::ProductVersion;
use steparm_product_view_definition::ProductViewDefinition;
use steparm_product_view_definition_relationship::ViewDefinitionRelationship;
use steparm_runtime::prelude::*;
use steparm_security_classification::{SecurityClassification, SecurityClassificationItem};

/// The product data that can be approved.
#[extensible_select(generic_entity, based_on = ApprovalItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataApprovalItem {
    /// A certification.
    Certification(Ref<Certification>),
    /// A file.
    File(Ref<File>),
    /// A product. The first edition of AP203 approves only its versions and views.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
    /// A level of confidentiality.
    SecurityClassification(Ref<SecurityClassification>),
    /// A link between views, such as a usage.
    ViewDefinitionRelationship(Ref<ViewDefinitionRelationship>),
}

/// The product data that can have documents.
#[extensible_select(generic_entity, based_on = DocumentedElementSelect)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataDocumentedElement {
    /// An approval.
    Approval(Ref<Approval>),
    /// A certification.
    Certification(Ref<Certification>),
    /// A product.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
    /// A link between views, such as a usage.
    ViewDefinitionRelationship(Ref<ViewDefinitionRelationship>),
}

/// The product data that can have a level of confidentiality.
#[extensible_select(generic_entity, based_on = SecurityClassificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataSecurityClassificationItem {
    /// A file.
    File(Ref<File>),
    /// A product.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
    /// A link between views, such as a usage.
    ViewDefinitionRelationship(Ref<ViewDefinitionRelationship>),
}

/// More that can be dated.
#[extensible_select(generic_entity, based_on = DateOrDateTimeItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataReleaseDateOrDateTimeItem {
    /// An approval, beside its planned and its actual date.
    Approval(Ref<Approval>),
    /// An approver.
    ApprovingPersonOrganization(Ref<ApprovingPersonOrganization>),
    /// A level of confidentiality.
    SecurityClassification(Ref<SecurityClassification>),
    /// A link between views, such as a usage.
    ViewDefinitionRelationship(Ref<ViewDefinitionRelationship>),
}

/// More that people and organizations can be assigned to.
#[extensible_select(generic_entity, based_on = OrganizationOrPersonInOrganizationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataReleaseOrganizationOrPersonInOrganizationItem {
    /// An approval, beside its approvers.
    Approval(Ref<Approval>),
    /// A level of confidentiality.
    SecurityClassification(Ref<SecurityClassification>),
    /// A link between views, such as a usage.
    ViewDefinitionRelationship(Ref<ViewDefinitionRelationship>),
}
