//! Document assignment, ISO/TS 10303-1122 (edition 1): the documents and files that belong to something.
//!
//! Other modules say what can have documents, by extending [`DocumentedElementSelect`].

use steparm_document_and_version_identification::{Document, DocumentVersion};
use steparm_document_definition::DocumentDefinition;
use steparm_file_identification::File;
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "document_assignment", part = 1122, edition = 1, since = "0.2",
    imports(
        steparm_document_and_version_identification,
        steparm_document_definition,
        steparm_file_identification
    )
}

/// What can be assigned.
#[select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AssignedDocumentSelect {
    /// A document, in whichever version.
    Document(Ref<Document>),
    /// One form of a version.
    DocumentDefinition(Ref<DocumentDefinition>),
    /// One version.
    DocumentVersion(Ref<DocumentVersion>),
    /// A file.
    File(Ref<File>),
}

/// What can have documents. Other modules add the members.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DocumentedElementSelect {}

/// Says that a document belongs to something.
#[arm_entity]
#[mapping(applied_document_reference <= document_reference)]
#[mapping(applied_document_usage_constraint_assignment <= document_usage_constraint_assignment, subtypes_only, read_only)]
#[derive(Clone, Debug, PartialEq)]
pub struct DocumentAssignment {
    /// The document.
    #[mapping(
        (document_reference.assigned_document -> document)
        (document_usage_constraint_assignment.assigned_document_usage -> document_usage_constraint
         document_usage_constraint.source -> document)
        document => document_file,
        to = File,
        departs = "That it is digital or physical is left to the member's type."
    )]
    #[mapping(
        (document_reference.assigned_document -> document)
        (document_usage_constraint_assignment.assigned_document_usage -> document_usage_constraint
         document_usage_constraint.source -> document)
        {document.kind -> document_type document_type.product_data_type = "configuration controlled document"}
        document <- document_product_association.relating_document
        document_product_association => document_product_equivalence
        {document_product_association.name = "equivalence"}
        document_product_association.related_product -> product_or_formation_or_definition = product,
        to = Document,
        departs = "The name that the MIM asks of an equivalence is added. That the product is a document is left to the member's type."
    )]
    #[mapping(
        (document_reference.assigned_document -> document)
        (document_usage_constraint_assignment.assigned_document_usage -> document_usage_constraint
         document_usage_constraint.source -> document)
        {document.kind -> document_type document_type.product_data_type = "configuration controlled document version"}
        document <- document_product_association.relating_document
        document_product_association => document_product_equivalence
        {document_product_association.name = "equivalence"}
        document_product_association.related_product -> product_or_formation_or_definition = product_definition_formation,
        to = DocumentVersion,
        departs = "The name that the MIM asks of an equivalence is added. That the product is a document is left to the member's type."
    )]
    #[mapping(
        (document_reference.assigned_document -> document)
        (document_usage_constraint_assignment.assigned_document_usage -> document_usage_constraint
         document_usage_constraint.source -> document)
        {document.kind -> document_type document_type.product_data_type = "configuration controlled document definition"}
        document <- document_product_association.relating_document
        document_product_association => document_product_equivalence
        {document_product_association.name = "equivalence"}
        document_product_association.related_product -> product_or_formation_or_definition = product_definition,
        to = DocumentDefinition,
        departs = "The name that the MIM asks of an equivalence is added. That the product is a document is left to the member's type."
    )]
    pub assigned_document: AssignedDocumentSelect,
    /// What it belongs to.
    #[mapping(applied_document_reference.items[i] -> document_reference_item)]
    #[mapping(applied_document_usage_constraint_assignment.items[i] -> document_reference_item)]
    pub is_assigned_to: DocumentedElementSelect,
    /// What the document is for, such as "mandatory" or "description".
    #[mapping(document_reference.role -> object_role object_role.name)]
    #[mapping(document_usage_constraint_assignment.role -> document_usage_role document_usage_role.name)]
    pub role: String,
}

/// Says that a part of a document belongs to something.
#[arm_entity(subtype_of(DocumentAssignment))]
#[mapping(applied_document_usage_constraint_assignment <= document_usage_constraint_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct PartialDocumentAssignment {
    /// The document.
    pub assigned_document: AssignedDocumentSelect,
    /// What the part belongs to.
    pub is_assigned_to: DocumentedElementSelect,
    /// What the part is for.
    pub role: String,
    /// Which part it is, such as "clause 4".
    #[mapping(
        document_usage_constraint_assignment.assigned_document_usage -> document_usage_constraint
        document_usage_constraint.subject_element,
        departs = "The text puts the one value in subject_element_value too, which is left empty."
    )]
    pub document_portion: String,
}
