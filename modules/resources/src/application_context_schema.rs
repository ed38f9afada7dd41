//! The contexts that product data is defined in (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// The field of work that product data belongs to, such as mechanical design.
    pub application_context,
    /// One aspect of an application context.
    pub application_context_element,
    /// Says which application protocol defines a context.
    pub application_protocol_definition,
    /// The engineering discipline that a product is seen from.
    pub product_context,
    /// The life-cycle stage that a view of a product is for.
    pub product_definition_context,
}
