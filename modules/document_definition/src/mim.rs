//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_file_identification::mim::*;
pub use steparm_product_view_definition::mim::*;
pub use steparm_resources::product_definition_with_associated_documents;

/// Lets a document definition have a location.
#[mim_select(based_on = external_identification_item)]
pub enum document_location_select {
    product_definition(Ref<product_definition>),
}
