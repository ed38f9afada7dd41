//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_document_definition::mim::*;

use_published! { document_product_association, document_reference, document_usage_constraint_assignment }

/// What can have documents.
#[mim_select(extensible, generic_entity)]
pub enum document_reference_item {}

/// A document with the items that it belongs to.
#[mim_entity(subtype_of(document_reference), short_name = "APDCRF")]
pub struct applied_document_reference {
    #[set(1..)]
    pub items: Vec<document_reference_item>,
}

/// A part of a document with the items that it belongs to.
#[mim_entity(subtype_of(document_usage_constraint_assignment), short_name = "ADUCA")]
pub struct applied_document_usage_constraint_assignment {
    #[set(1..)]
    pub items: Vec<document_reference_item>,
}

/// Says that a document and a product, a version or a view are the same thing.
#[mim_entity(subtype_of(document_product_association), short_name = "DCPREQ")]
pub struct document_product_equivalence;

/// It is named for what it is.
#[where_rule(document_product_equivalence, WR1, express = "name = 'equivalence'")]
fn is_named_equivalence(this: Instance<'_>) -> Verdict {
    let name = this
        .string(document_product_association::name)
        .unwrap_or_default();
    ensure!(
        name == "equivalence",
        "its name is '{name}', not 'equivalence'"
    )
}
