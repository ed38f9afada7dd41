//! Products, their versions and their views (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// An end of a relationship between views.
    pub product_definition_or_reference,
    /// Whether a product is made or bought.
    pub source,
    /// Anything that is made or described: a part, a document, a program.
    pub product,
    /// A kind of product.
    pub product_category,
    /// Puts one category under another.
    pub product_category_relationship,
    /// A view of a product version for some purpose.
    pub product_definition,
    /// Gives a view a further context.
    pub product_definition_context_association,
    /// Why a view has a further context.
    pub product_definition_context_role,
    /// A version of a product.
    pub product_definition_formation(UR1: id, of_product),
    /// A version that says whether it is made or bought.
    pub product_definition_formation_with_specified_source,
    /// Relates two views, as an assembly and its component.
    pub product_definition_relationship,
    /// A view that documents describe.
    pub product_definition_with_associated_documents,
    /// A category, and the products in it.
    pub product_related_product_category,
}
