//! Product identification, ISO/TS 10303-1017 (edition 2): the things that a file is about.
//!
//! ```
//! # mod steparm { pub use steparm_product_identification as product_identification; pub use steparm_runtime::*; }
//! use steparm::product_identification::Product;
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let bracket = model.insert(Product::new("BR-100", "Bracket"))?;
//! assert_eq!(model.get(bracket)?.id, "BR-100");
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

module! { name = "product_identification", part = 1017, edition = 2 }

/// Something that is designed, made or bought, whatever its version.
#[arm_entity]
#[mapping(
    product,
    default(
        product.frame_of_reference[i] -> product_context,
        product_context.discipline_type = "mechanical",
        product_context.frame_of_reference -> application_context,
        application_context.application = "product data management"
    ),
    owns(product <- product_related_product_category.products[i])
)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Product {
    /// Its identifier, such as a part number.
    #[mapping(product.id)]
    pub id: String,
    /// What it is called.
    #[mapping(product.name)]
    pub name: Option<String>,
    /// More about it.
    #[mapping(product.description)]
    pub description: Option<String>,
}

impl Product {
    /// A product with no description.
    pub fn new(id: impl Into<String>, name: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            name: Some(name.into()),
            description: None,
        }
    }
}
