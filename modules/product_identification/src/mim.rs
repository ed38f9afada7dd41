//! The module interpreted model: what a CAD file holds.

pub use steparm_resources::{
    application_context, application_context_element, product, product_category, product_context,
    product_related_product_category,
};
