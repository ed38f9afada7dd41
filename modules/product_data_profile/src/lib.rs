//! The product data profile: steparm's own joining of the product data modules, not a part of
//! ISO 10303.
//!
//! The modules leave their selects empty for an application protocol to fill. This profile fills
//! them, so that products, versions and views can be certified, approved, dated, classified, identified,
//! documented and assigned to people. It also adds the `cc_design_*` entities of AP203 as other forms of the same
//! assignments. Either form is read whatever schema a file declares, and an AP203 file gets its own
//! form wherever that takes the items.
//!
//! ```
//! # mod steparm { pub use steparm_certification as certification; pub use steparm_product_version as product_version; pub use steparm_runtime::*; }
//! use steparm::certification::{Certification, Certifications};
//! # use steparm_product_data_profile as _;
//! use steparm::product_version::{Product, ProductVersion};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let bracket = model.insert(Product::new("BR-100", "Bracket"))?;
//! let version = model.insert(ProductVersion::new(bracket, "A"))?;
//! let iso = model.insert(Certification::new("ISO 9001", "quality"))?;
//! model.certify(version, iso, "supplier audit")?;
//! assert_eq!(model.certifications(bracket), [iso]);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_certification::{Certification, CertificationItem};
use steparm_classification_assignment::ClassificationItem;
use steparm_date_time_assignment::DateOrDateTimeItem;
use steparm_external_item_identification_assignment::ExternalIdentificationItem;
use steparm_file_identification::File;
use steparm_identification_assignment::IdentificationItem;
use steparm_person_organization_assignment::OrganizationOrPersonInOrganizationItem;
use steparm_product_identification::Product;
use steparm_product_version::ProductVersion;
use steparm_product_view_definition::ProductViewDefinition;
use steparm_runtime::prelude::*;

mod ap203;
pub mod mim;
mod releases;

pub use releases::*;

module! {
    name = "product_data_profile", kind = profile,
    imports(
        steparm_approval,
        steparm_certification,
        steparm_classification_assignment,
        steparm_date_time_assignment,
        steparm_document_assignment,
        steparm_external_item_identification_assignment,
        steparm_file_identification,
        steparm_identification_assignment,
        steparm_part_and_version_identification,
        steparm_person_organization_assignment,
        steparm_product_identification,
        steparm_product_version,
        steparm_product_view_definition,
        steparm_product_view_definition_relationship,
        steparm_security_classification
    )
}

/// The product data that can be certified.
#[extensible_select(generic_entity, based_on = CertificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataCertificationItem {
    /// A product. AP214 and AP242 certify only its versions and views.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
}

/// The product data that can be classified.
#[extensible_select(generic_entity, based_on = ClassificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataClassificationItem {
    /// A certification.
    Certification(Ref<Certification>),
    /// A file.
    File(Ref<File>),
    /// A product.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
}

/// The product data that can be dated.
#[extensible_select(generic_entity, based_on = DateOrDateTimeItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataDateOrDateTimeItem {
    /// A certification.
    Certification(Ref<Certification>),
    /// A file.
    File(Ref<File>),
    /// A product.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
}

/// The product data that can be kept outside the file, beside files and document definitions.
#[extensible_select(generic_entity, based_on = ExternalIdentificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataExternalIdentificationItem {
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
}

/// The product data that can be given further identifiers.
#[extensible_select(generic_entity, based_on = IdentificationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataIdentificationItem {
    /// A certification.
    Certification(Ref<Certification>),
    /// A file.
    File(Ref<File>),
    /// A product.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
}

/// The product data that people and organizations can be assigned to.
#[extensible_select(generic_entity, based_on = OrganizationOrPersonInOrganizationItem)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ProductDataOrganizationOrPersonInOrganizationItem {
    /// A certification.
    Certification(Ref<Certification>),
    /// A file.
    File(Ref<File>),
    /// A product.
    Product(Ref<Product>),
    /// A version.
    ProductVersion(Ref<ProductVersion>),
    /// A view.
    ProductViewDefinition(Ref<ProductViewDefinition>),
}
