//! Information product, ISO/TS 10303-1761: products that are information rather than matter.
//!
//! [`InformationProduct`] is abstract: a module such as Software declares what can be inserted.
//!
//! ```
//! # mod steparm { pub use steparm_information_product as information_product; pub use steparm_runtime::*; }
//! use steparm::information_product::InformationProduct;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=APPLICATION_CONTEXT('navigation');
//!      #2=PRODUCT_CONTEXT('',#1,'marine');
//!      #3=PRODUCT('CH-12','Harbour chart',$,(#2));
//!      #4=PRODUCT_RELATED_PRODUCT_CATEGORY('information',$,(#3));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let chart = model.refs::<InformationProduct>().next().ok_or("no information")?;
//! assert_eq!(model.get(chart)?.id, "CH-12");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

#[doc(no_inline)]
pub use steparm_product_view_definition::{
    Product, ProductVersion, ProductViewDefinition, ViewDefinitionContext,
};

module! {
    name = "information_product", part = 1761, edition = 1,
    imports(steparm_file_identification, steparm_product_view_definition)
}

/// A product that consists of information.
#[arm_entity(abstract, subtype_of(Product))]
#[mapping(
    product
    {product <- product_related_product_category.products[i]
     product_related_product_category <= product_category
     product_category.name = "information"},
    departs = "The text lacks the `[i]`."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct InformationProduct {
    /// Its identifier.
    pub id: String,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
}

/// One revision of an information product.
#[arm_entity(subtype_of(ProductVersion))]
#[mapping(
    product_definition_formation
    {product_definition_formation.of_product -> product
     product <- product_related_product_category.products[i]
     product_related_product_category <= product_category
     product_category.name = "information"},
    departs = "The text lacks the `[i]`."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct InformationVersion {
    /// What tells it from the product's other versions.
    pub id: String,
    /// More about it.
    pub description: Option<String>,
    /// The product that it is a version of.
    #[mapping(
        product_definition_formation.of_product -> product
        {product <- product_related_product_category.products[i]
         product_related_product_category <= product_category
         product_category.name = "information"}
    )]
    pub of_product: Ref<InformationProduct>,
}

/// Every version of an information product is an Information_version.
#[global_rule(
    Information_product_version_constraint,
    WR1,
    for = ProductVersion,
    holds_in_mim,
    express = "SIZEOF(QUERY(pv <* Product_version | \
        NOT ('INFORMATION_PRODUCT_ARM.INFORMATION_VERSION' IN TYPEOF(pv)) \
        AND ('INFORMATION_PRODUCT_ARM.INFORMATION_PRODUCT' IN TYPEOF(pv.of_product)))) = 0"
)]
fn versions_of_information(this: Subject<'_, ProductVersion>) -> Verdict {
    let product = this.of_product;
    ensure!(
        this.is::<InformationVersion>() || !this.model().is::<InformationProduct>(product),
        "{product} is an Information_product, so its version must be an Information_version"
    )
}

/// A view of a version of an information product.
#[arm_entity(subtype_of(ProductViewDefinition))]
#[mapping(
    product_definition
    {product_definition.formation -> product_definition_formation
     product_definition_formation.of_product -> product
     product <- product_related_product_category.products[i]
     product_related_product_category <= product_category
     product_category.name = "information"},
    departs = "The text lacks the `[i]`."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct InformationDefinition {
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
        product_definition.formation -> product_definition_formation
        {product_definition_formation.of_product -> product
         product <- product_related_product_category.products[i]
         product_related_product_category <= product_category
         product_category.name = "information"},
        departs = "The text lacks the `[i]`."
    )]
    pub defined_version: Ref<InformationVersion>,
}
