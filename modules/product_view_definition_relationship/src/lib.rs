//! Product view definition relationship, ISO/TS 10303-1041 (edition 1): links between the views of
//! products. Assembly structure and Part definition relationship say what the links mean.

use steparm_runtime::prelude::*;

pub mod mim;

#[doc(no_inline)]
pub use steparm_product_view_definition::ProductViewDefinition;

module! {
    name = "product_view_definition_relationship", part = 1041, edition = 1, since = "0.2",
    imports(steparm_product_view_definition)
}

/// A link from one view to another.
#[arm_entity(abstract)]
#[mapping(product_definition_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct ViewDefinitionRelationship {
    /// What identifies it.
    #[mapping(product_definition_relationship.id)]
    pub id: Option<String>,
    /// What the link means.
    #[mapping(product_definition_relationship.name)]
    pub relation_type: Option<String>,
    /// More about it.
    #[mapping(product_definition_relationship.description)]
    pub description: Option<String>,
    /// The view that it starts from.
    #[mapping(product_definition_relationship.relating_product_definition -> product_definition)]
    pub relating_view: Ref<ProductViewDefinition>,
    /// The view that it leads to.
    #[mapping(product_definition_relationship.related_product_definition -> product_definition)]
    pub related_view: Ref<ProductViewDefinition>,
}

/// The use of one product in another.
#[arm_entity(subtype_of(ViewDefinitionRelationship))]
#[mapping(product_definition_usage <= product_definition_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct ViewDefinitionUsage {
    /// What identifies it.
    pub id: Option<String>,
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The view that uses the other.
    pub relating_view: Ref<ProductViewDefinition>,
    /// The view that is used.
    pub related_view: Ref<ProductViewDefinition>,
}
