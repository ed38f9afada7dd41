//! Document and version identification, ISO/TS 10303-1121: documents, managed as products are.
//!
//! ```
//! # mod steparm { pub use steparm_document_and_version_identification as document_and_version_identification; pub use steparm_runtime::*; }
//! use steparm::document_and_version_identification::{Document, DocumentVersion};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let manual = model.insert(Document::new("M-7", "Service manual"))?;
//! let second = model.insert(DocumentVersion::new(manual, "2"))?;
//! assert_eq!(model.get(second)?.of_product, manual);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_product_identification::Product;
use steparm_product_version::ProductVersion;
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "document_and_version_identification", part = 1121, edition = 3,
    imports(steparm_product_identification, steparm_product_version)
}

/// A product that records information, such as a drawing or a manual.
#[arm_entity(subtype_of(Product))]
#[mapping(
    product
    {product <- product_related_product_category.products[i]
     product_related_product_category <= product_category
     product_category.name = "document"},
    departs = "The text lacks the `[i]`."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    /// Its document number.
    pub id: String,
    /// Its title.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
}

impl Document {
    /// A document with no description.
    pub fn new(id: impl Into<String>, name: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            name: Some(name.into()),
            description: None,
        }
    }
}

/// One revision of a document.
#[arm_entity(subtype_of(ProductVersion))]
#[mapping(
    product_definition_formation
    {product_definition_formation.of_product -> product
     product <- product_related_product_category.products[i]
     product_related_product_category <= product_category
     product_category.name = "document"}
)]
#[derive(Clone, Debug, PartialEq)]
pub struct DocumentVersion {
    /// What tells it from the document's other versions.
    pub id: String,
    /// More about it.
    pub description: Option<String>,
    /// The document that it is a version of.
    #[mapping(
        product_definition_formation.of_product -> product
        {product <- product_related_product_category.products[i]
         product_related_product_category <= product_category
         product_category.name = "document"}
    )]
    pub of_product: Ref<Document>,
}

impl DocumentVersion {
    /// A version with no description.
    pub fn new(of_product: Ref<Document>, id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            description: None,
            of_product,
        }
    }
}

/// Every version of a document is a Document_version.
#[global_rule(
    document_version_constraint,
    WR1,
    for = ProductVersion,
    holds_in_mim,
    express = "SIZEOF(QUERY(pv <* Product_version | \
        NOT ('DOCUMENT_AND_VERSION_IDENTIFICATION_ARM.DOCUMENT_VERSION' IN TYPEOF(pv)) \
        AND ('DOCUMENT_AND_VERSION_IDENTIFICATION_ARM.DOCUMENT' IN TYPEOF(pv.of_product)))) = 0"
)]
fn versions_of_documents(this: Subject<'_, ProductVersion>) -> Verdict {
    let product = this.of_product;
    ensure!(
        this.is::<DocumentVersion>() || !this.model().is::<Document>(product),
        "{product} is a Document, so its version must be a Document_version"
    )
}
