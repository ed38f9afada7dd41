//! Part and version identification, ISO/TS 10303-1022: products that are made of matter.
//!
//! A category makes a product a [`Part`]. Many exporters write none, or one of AP203's, so a
//! program that wants everything in a CAD file lists `Product` instead.
//!
//! ```
//! # mod steparm { pub use steparm_part_and_version_identification as part_and_version_identification; pub use steparm_product_identification as product_identification; pub use steparm_runtime::*; }
//! use steparm::part_and_version_identification::{Part, PartVersion};
//! use steparm::product_identification::Product;
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let bracket = model.insert(Part::new("BR-100", "Bracket"))?;
//! model.insert(PartVersion::new(bracket, "A"))?;
//! assert!(model.is::<Product>(bracket));
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_product_identification::Product;
use steparm_product_version::ProductVersion;
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "part_and_version_identification", part = 1022, edition = 4,
    imports(steparm_product_identification, steparm_product_version)
}

/// A physical product: a piece, an assembly or a raw material.
#[arm_entity(subtype_of(Product))]
#[mapping(
    product
    {product <- product_related_product_category.products[i]
     product_related_product_category <= product_category
     (product_category.name = "part") (product_category.name = "raw material")}
)]
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// Its part number.
    pub id: String,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
}

impl Part {
    /// A part with no description.
    pub fn new(id: impl Into<String>, name: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            name: Some(name.into()),
            description: None,
        }
    }
}

/// One revision of a part.
#[arm_entity(subtype_of(ProductVersion))]
#[mapping(
    product_definition_formation,
    decided_by(of_product),
    departs = "The text gives the entity no constraint; that its product is a Part decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct PartVersion {
    /// What tells it from the part's other versions.
    pub id: String,
    /// More about it.
    pub description: Option<String>,
    /// The part that it is a version of.
    #[mapping(
        product_definition_formation.of_product -> product
        {product <- product_related_product_category.products[i]
         product_related_product_category <= product_category
         (product_category.name = "part") (product_category.name = "raw material")}
    )]
    pub of_product: Ref<Part>,
}

impl PartVersion {
    /// A version with no description.
    pub fn new(of_product: Ref<Part>, id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            description: None,
            of_product,
        }
    }
}
