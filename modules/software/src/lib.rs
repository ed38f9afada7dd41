//! Software, ISO/TS 10303-1746 (edition 2): programs and firmware as products with versions.
//!
//! ```
//! # mod steparm { pub use steparm_runtime::*; pub use steparm_software as software; }
//! use steparm::Model;
//! use steparm::software::{Software, SoftwareVersion, SoftwareVersions};
//!
//! let mut model = Model::new();
//! let firmware = model.insert(Software::new("FW-7", "Pump firmware"))?;
//! let release = model.insert(SoftwareVersion::new(firmware, "1.0"))?;
//! assert_eq!(model.software_versions(firmware), [release]);
//!
//! let twin = model.insert(Software::new("FW-7", "Valve firmware"));
//! assert_eq!(twin.unwrap_err().rule(), Some("Software.UR1"));
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_information_product::{
    InformationDefinition, InformationProduct, InformationVersion, ProductVersion,
    ProductViewDefinition, ViewDefinitionContext,
};
use steparm_runtime::{Sealed, prelude::*};

pub mod mim;

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::SoftwareVersions;
}

module! {
    name = "software", part = 1746, edition = 2, version = 2,
    imports(steparm_document_definition, steparm_information_product),
    mim_imports(steparm_product_identification)
}

/// A program, or data that a computer acts on.
#[arm_entity(subtype_of(InformationProduct), unique(UR1: id))]
#[mapping(
    product
    {product <- product_related_product_category.products[i]
     product_related_product_category <= product_category
     product_category.name = "software"},
    departs = "5.1.1 lacks the `[i]` and the quotes. It does not say how the supertype's category \
               combines with this one: both are written, and 'software' alone is enough to read."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct Software {
    /// Its identifier, which no other software has.
    pub id: String,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
}

impl Software {
    /// Software with no description.
    pub fn new(id: impl Into<String>, name: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            name: Some(name.into()),
            description: None,
        }
    }
}

/// One release of some software.
#[arm_entity(subtype_of(InformationVersion))]
#[mapping(
    product_definition_formation
    {product_definition_formation.of_product -> /MAPPING_OF(Software)/},
    departs = "5.1.3 spells out the category again, without the `[i]` and with a stray `)`."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct SoftwareVersion {
    /// Its version number.
    pub id: String,
    /// More about it.
    pub description: Option<String>,
    /// The software that it is a version of.
    #[mapping(product_definition_formation.of_product -> /MAPPING_OF(Software)/)]
    pub of_product: Ref<Software>,
}

impl SoftwareVersion {
    /// A version with no description.
    pub fn new(of_product: Ref<Software>, id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            description: None,
            of_product,
        }
    }
}

/// A view of a version of some software, such as its source code or a build of it.
#[arm_entity(subtype_of(InformationDefinition))]
#[mapping(
    product_definition
    {product_definition.formation -> /MAPPING_OF(SoftwareVersion)/},
    departs = "5.1.2 spells out the category again, without the `[i]` and with a stray `)`."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct SoftwareDefinition {
    /// Its identifier.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// What else tells it from other views.
    pub additional_characterization: Option<String>,
    /// The context that it was made for.
    pub initial_context: Ref<ViewDefinitionContext>,
    /// The other contexts in which it holds.
    #[set(0..)]
    pub additional_contexts: Vec<Ref<ViewDefinitionContext>>,
    /// The version that it is a view of.
    #[mapping(
        product_definition.formation -> /MAPPING_OF(SoftwareVersion)/,
        departs = "5.1.2.1 spells out the category again, without the `[i]` and with a stray `)`."
    )]
    pub defined_version: Ref<SoftwareVersion>,
}

/// Every view of a software version is a Software_definition.
#[global_rule(
    software_definition_constraint,
    WR1,
    for = ProductViewDefinition,
    holds_in_mim,
    express = "SIZEOF(QUERY(pvd <* Product_view_definition | \
        NOT ('SOFTWARE_ARM.SOFTWARE_DEFINITION' IN TYPEOF(pvd)) \
        AND ('SOFTWARE_ARM.SOFTWARE_VERSION' IN TYPEOF(pvd.defined_version)))) = 0"
)]
fn views_of_software(this: Subject<'_, ProductViewDefinition>) -> Verdict {
    let version = this.defined_version;
    ensure!(
        this.is::<SoftwareDefinition>() || !this.model().is::<SoftwareVersion>(version),
        "{version} is a Software_version, so its view must be a Software_definition"
    )
}

/// Every version of software is a Software_version.
#[global_rule(
    software_version_constraint,
    WR1,
    for = ProductVersion,
    holds_in_mim,
    express = "SIZEOF(QUERY(pv <* Product_version | \
        NOT ('SOFTWARE_ARM.SOFTWARE_VERSION' IN TYPEOF(pv)) \
        AND ('SOFTWARE_ARM.SOFTWARE' IN TYPEOF(pv.of_product)))) = 0"
)]
fn versions_of_software(this: Subject<'_, ProductVersion>) -> Verdict {
    let product = this.of_product;
    ensure!(
        this.is::<SoftwareVersion>() || !this.model().is::<Software>(product),
        "{product} is a Software, so its version must be a Software_version"
    )
}

/// Finds the versions of software.
pub trait SoftwareVersions: Sealed {
    /// The versions of some software, in the order of the file.
    fn software_versions(&self, software: Ref<Software>) -> Vec<Ref<SoftwareVersion>>;
}

impl SoftwareVersions for Model {
    fn software_versions(&self, software: Ref<Software>) -> Vec<Ref<SoftwareVersion>> {
        self.referrers(software)
    }
}
