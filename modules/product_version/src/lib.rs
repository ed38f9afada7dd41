//! Product version, ISO/TS 10303-1018: the revisions of a product.
//!
//! ```
//! # mod steparm { pub use steparm_product_version as product_version; pub use steparm_runtime::*; }
//! use steparm::product_version::{Product, ProductVersion, Versions};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let bracket = model.insert(Product::new("BR-100", "Bracket"))?;
//! let first = model.insert(ProductVersion::new(bracket, "A"))?;
//! assert_eq!(model.versions(bracket), [first]);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::{Sealed, prelude::*};

pub mod mim;

#[doc(no_inline)]
pub use steparm_product_identification::Product;

/// The methods that this module adds to a model.
pub mod prelude {
    pub use crate::Versions;
}

module! {
    name = "product_version", part = 1018, edition = 1,
    imports(steparm_product_identification)
}

/// One revision of a product.
#[arm_entity]
#[mapping(product_definition_formation)]
#[derive(Clone, Debug, PartialEq)]
pub struct ProductVersion {
    /// What tells it from the product's other versions.
    #[mapping(product_definition_formation.id)]
    pub id: String,
    /// More about it.
    #[mapping(product_definition_formation.description)]
    pub description: Option<String>,
    /// The product that it is a version of.
    #[mapping(product_definition_formation.of_product -> product)]
    pub of_product: Ref<Product>,
}

impl ProductVersion {
    /// A version with no description.
    pub fn new(of_product: Ref<Product>, id: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            description: None,
            of_product,
        }
    }
}

includes!(Product => ProductVersion);

#[label(ProductVersion)]
fn label(this: Subject<'_, ProductVersion>) -> String {
    let product = this.model().get(this.of_product).unwrap_or_default();
    match this.id.trim() {
        "" => format!("version of {}", product.id),
        id => format!("version {id} of {}", product.id),
    }
}

/// Finds the versions of a product.
pub trait Versions: Sealed {
    /// The versions of a product, in the order of the file.
    fn versions(&self, product: Ref<Product>) -> Vec<Ref<ProductVersion>>;
}

impl Versions for Model {
    fn versions(&self, product: Ref<Product>) -> Vec<Ref<ProductVersion>> {
        self.referrers(product)
    }
}
