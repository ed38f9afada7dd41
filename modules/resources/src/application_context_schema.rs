//! The contexts that product data is defined in (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::year_number;

/// The field of work that product data belongs to, such as mechanical design.
#[mim_entity]
pub struct application_context {
    pub application: String,
}

/// One aspect of an application context.
#[mim_entity(one_of(product_context, product_definition_context))]
pub struct application_context_element {
    pub name: String,
    pub frame_of_reference: Ref<application_context>,
}

/// Says which application protocol defines a context.
#[mim_entity]
pub struct application_protocol_definition {
    pub status: String,
    pub application_interpreted_model_schema_name: String,
    pub application_protocol_year: year_number,
    pub application: Ref<application_context>,
}

/// The engineering discipline that a product is seen from.
#[mim_entity(subtype_of(application_context_element))]
pub struct product_context {
    pub discipline_type: String,
}

/// The life-cycle stage that a view of a product is for.
#[mim_entity(subtype_of(application_context_element))]
pub struct product_definition_context {
    pub life_cycle_stage: String,
}
