//! Document definition, ISO/TS 10303-1123: a version of a document as a set of files or of paper
//! copies.
//!
//! ```
//! # mod steparm { pub use steparm_document_and_version_identification as document_and_version_identification; pub use steparm_document_definition as document_definition; pub use steparm_file_identification as file_identification; pub use steparm_product_view_definition as product_view_definition; pub use steparm_runtime::*; }
//! use steparm::document_and_version_identification::{Document, DocumentVersion};
//! use steparm::document_definition::DigitalDocumentDefinition;
//! use steparm::file_identification::DigitalFile;
//! use steparm::product_view_definition::ViewDefinitionContext;
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let manual = model.insert(Document::new("M-7", "Service manual"))?;
//! let version = model.insert(DocumentVersion::new(manual, "2"))?;
//! let pdf = model.insert(DigitalFile { id: "m7.pdf".into(), version: None, contained_data_type: None })?;
//! let definition = model.transaction(|model| {
//!     let initial_context = model.insert(ViewDefinitionContext::new("service", "support"))?;
//!     model.insert(DigitalDocumentDefinition {
//!         id: Some("pdf".into()),
//!         description: None,
//!         additional_characterization: None,
//!         initial_context,
//!         additional_contexts: Vec::new(),
//!         associated_document_version: version,
//!         files: vec![pdf],
//!     })
//! })?;
//! assert_eq!(model.get(definition)?.files, [pdf]);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_document_and_version_identification::DocumentVersion;
use steparm_external_item_identification_assignment::{
    ExternalIdentificationItem, ExternalSourceIdentification,
};
use steparm_file_identification::{DigitalFile, Hardcopy};
use steparm_product_view_definition::{ProductViewDefinition, ViewDefinitionContext};
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "document_definition", part = 1123,
    imports(
        steparm_document_and_version_identification,
        steparm_external_item_identification_assignment,
        steparm_file_identification,
        steparm_product_view_definition
    )
}

/// Lets a document definition have a location.
#[select(based_on = ExternalIdentificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DocumentLocationSelect {
    /// A document definition.
    DocumentDefinition(Ref<DocumentDefinition>),
}

extend_mapping! {
    ExternalSourceIdentification {
        #[mapping(
            applied_external_identification_assignment.items[1] -> external_identification_item
            external_identification_item *> document_location_select
            document_location_select = product_definition,
            to = DocumentDefinition
        )]
        item,
    }
}

/// A version of a document in one form. A MIM file holds only its two subtypes.
#[arm_entity(
    subtype_of(ProductViewDefinition),
    one_of(DigitalDocumentDefinition, PhysicalDocumentDefinition)
)]
#[mapping(
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     product_definition_context <= application_context_element
     (application_context_element.name = "digital document definition")
     (application_context_element.name = "physical document definition")},
    read_only,
    departs = "A Document_definition that is neither digital nor physical has no MIM form."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct DocumentDefinition {
    /// Its identifier.
    pub id: Option<String>,
    /// More about it.
    #[arm(renames = name)]
    pub description: Option<String>,
    /// What else tells it from other definitions.
    pub additional_characterization: Option<String>,
    /// The context that it was made for.
    pub initial_context: Ref<ViewDefinitionContext>,
    /// The other contexts in which it holds.
    #[set(0..)]
    pub additional_contexts: Vec<Ref<ViewDefinitionContext>>,
    /// The version that it is a form of.
    #[arm(renames = defined_version)]
    #[mapping(
        product_definition.formation -> product_definition_formation
        {product_definition_formation.of_product -> product
         product <- product_related_product_category.products[i]
         product_related_product_category <= product_category
         product_category.name = "document"},
        departs = "The text has the step to the formation inside the constraint, and no `[i]`."
    )]
    pub associated_document_version: Ref<DocumentVersion>,
}

/// Every view of a document's version is a Document_definition.
#[global_rule(
    document_definition_constraint,
    WR1,
    for = ProductViewDefinition,
    express = "SIZEOF(QUERY(dd <* Product_view_definition | \
        NOT ('DOCUMENT_DEFINITION_ARM.DOCUMENT_DEFINITION' IN TYPEOF(dd)) \
        AND ('DOCUMENT_AND_VERSION_IDENTIFICATION_ARM.DOCUMENT_VERSION' \
        IN TYPEOF(dd.defined_version)))) = 0"
)]
fn views_of_documents(this: Subject<'_, ProductViewDefinition>) -> Verdict {
    let version = this.defined_version;
    ensure!(
        this.is::<DocumentDefinition>() || !this.model().is::<DocumentVersion>(version),
        "{version} is a Document_version, so its view must be a Document_definition"
    )
}

/// A version of a document as computer files.
///
/// A MIM file marks this on the initial context, so only digital definitions can share one.
#[arm_entity(subtype_of(DocumentDefinition))]
#[mapping(
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     product_definition_context <= application_context_element
     application_context_element.name = "digital document definition"}
)]
#[derive(Clone, Debug, PartialEq)]
pub struct DigitalDocumentDefinition {
    /// Its identifier.
    pub id: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// What else tells it from other definitions.
    pub additional_characterization: Option<String>,
    /// The context that it was made for.
    pub initial_context: Ref<ViewDefinitionContext>,
    /// The other contexts in which it holds.
    #[set(0..)]
    pub additional_contexts: Vec<Ref<ViewDefinitionContext>>,
    /// The version that it is a form of.
    pub associated_document_version: Ref<DocumentVersion>,
    /// The files that make it up.
    #[set(0..)]
    #[mapping(
        product_definition => product_definition_with_associated_documents
        product_definition_with_associated_documents.documentation_ids[i] -> document
        {document <- document_representation_type.represented_document
         document_representation_type.name = "digital"}
        document => document_file
    )]
    pub files: Vec<Ref<DigitalFile>>,
}

/// A version of a document on paper or the like.
///
/// A MIM file marks this on the initial context, so only physical definitions can share one.
#[arm_entity(subtype_of(DocumentDefinition))]
#[mapping(
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     product_definition_context <= application_context_element
     application_context_element.name = "physical document definition"}
)]
#[derive(Clone, Debug, PartialEq)]
pub struct PhysicalDocumentDefinition {
    /// Its identifier.
    pub id: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// What else tells it from other definitions.
    pub additional_characterization: Option<String>,
    /// The context that it was made for.
    pub initial_context: Ref<ViewDefinitionContext>,
    /// The other contexts in which it holds.
    #[set(0..)]
    pub additional_contexts: Vec<Ref<ViewDefinitionContext>>,
    /// The version that it is a form of.
    pub associated_document_version: Ref<DocumentVersion>,
    /// The copies that make it up.
    #[set(0..)]
    #[mapping(
        product_definition => product_definition_with_associated_documents
        product_definition_with_associated_documents.documentation_ids[i] -> document
        {document <- document_representation_type.represented_document
         document_representation_type.name = "physical"}
        document => document_file
    )]
    pub components: Vec<Ref<Hardcopy>>,
}

/// The place where a document definition is kept.
#[arm_entity(subtype_of(ExternalSourceIdentification))]
#[mapping(
    /SUPERTYPE(ExternalSourceIdentification)/
    {identification_assignment.assigned_id = ""}
    {applied_external_identification_assignment.items[1] -> external_identification_item
     external_identification_item *> document_location_select
     document_location_select = product_definition
     product_definition.frame_of_reference -> product_definition_context
     (application_context_element.name = "digital document definition")
     (application_context_element.name = "physical document definition")},
    departs = "The text cannot tell it from its supertype; that the item is a document definition \
               with no identifier in the source decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct DocumentLocationIdentification {
    /// The place.
    pub source_id: String,
    /// What kind of place it is.
    pub source_type: String,
    /// The document definition.
    pub item: ExternalIdentificationItem,
    /// More about the place.
    pub description: Option<String>,
}

/// The item is a document definition.
#[where_rule(
    DocumentLocationIdentification,
    WR1,
    holds_in_mim,
    express = "'DOCUMENT_DEFINITION_ARM.DOCUMENT_DEFINITION' \
               IN TYPEOF(SELF\\External_source_identification.item)",
    on = item
)]
fn locates_a_document(this: Subject<'_, DocumentLocationIdentification>) -> Verdict {
    let item = this.item.reference();
    ensure!(
        this.model().is::<DocumentDefinition>(item),
        "the item {item} is not a Document_definition"
    )
}
