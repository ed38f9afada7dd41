//! Products, their versions and their views (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::{document, product_context, product_definition_context};

/// An end of a relationship between views.
#[mim_select(partial)]
pub enum product_definition_or_reference {
    product_definition(Ref<product_definition>),
}

/// Whether a product is made or bought.
#[mim_enumeration]
pub enum source {
    made,
    bought,
    not_known,
}

/// Anything that is made or described: a part, a document, a program.
#[mim_entity]
pub struct product {
    pub id: String,
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    #[set(1..)]
    pub frame_of_reference: Vec<Ref<product_context>>,
}

/// A kind of product.
#[mim_entity]
pub struct product_category {
    pub name: String,
    pub description: Option<String>,
}

/// Puts one category under another.
#[mim_entity]
pub struct product_category_relationship {
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub category: Ref<product_category>,
    pub sub_category: Ref<product_category>,
}

/// A view of a product version for some purpose.
#[mim_entity]
pub struct product_definition {
    pub id: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub formation: Ref<product_definition_formation>,
    pub frame_of_reference: Ref<product_definition_context>,
}

/// Gives a view a further context.
#[mim_entity]
pub struct product_definition_context_association {
    pub definition: Ref<product_definition>,
    pub frame_of_reference: Ref<product_definition_context>,
    pub role: Ref<product_definition_context_role>,
}

/// Why a view has a further context.
#[mim_entity]
pub struct product_definition_context_role {
    pub name: String,
    pub description: Option<String>,
}

/// A version of a product.
#[mim_entity(unique(UR1: id, of_product))]
pub struct product_definition_formation {
    pub id: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub of_product: Ref<product>,
}

/// A version that says whether it is made or bought.
#[mim_entity(subtype_of(product_definition_formation))]
pub struct product_definition_formation_with_specified_source {
    pub make_or_buy: source,
}

/// Relates two views, as an assembly and its component.
#[mim_entity]
pub struct product_definition_relationship {
    pub id: String,
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub relating_product_definition: product_definition_or_reference,
    pub related_product_definition: product_definition_or_reference,
}

/// A view that documents describe.
#[mim_entity(subtype_of(product_definition))]
pub struct product_definition_with_associated_documents {
    #[set(1..)]
    pub documentation_ids: Vec<Ref<document>>,
}

/// A category, and the products in it.
#[mim_entity(subtype_of(product_category))]
pub struct product_related_product_category {
    #[set(1..)]
    pub products: Vec<Ref<product>>,
}
