//! The integrated resources of ISO 10303 that steparm's modules map to: the MIM entities and types of
//! parts 41, 42, 43, 45, 46 and 54, and of three application interpreted constructs.
//!
//! Only what a mapping path needs is here. The items describe instances and hold no values: a
//! module imports them into its `mim` with `pub use`, and names them in its paths. Where AP203, AP214
//! and AP242 differ, a declaration accepts what any of them does.
//!
//! ```
//! # mod steparm { pub use steparm_resources as resources; pub use steparm_runtime::*; }
//! use steparm::resources::calendar_date;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC;
//!      DATA; #1=CALENDAR_DATE(1999,10,2); ENDSEC; END-ISO-10303-21;",
//! )?;
//! let date = model.instances::<calendar_date>().next().unwrap();
//! assert_eq!(date.integer(calendar_date::month_component), Some(2));
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

module! { name = "resources", kind = resources }

mod checks;

// Each Rust module is named after the EXPRESS schema that declares its items.
mod aic_associative_draughting_elements;
mod aic_mechanical_design_geometric_presentation;
mod aic_mechanical_design_shaded_presentation;
mod application_context_schema;
mod basic_attribute_schema;
mod certification_schema;
mod classification_schema;
mod date_time_schema;
mod document_schema;
mod external_reference_schema;
mod geometric_model_schema;
mod geometry_schema;
mod group_schema;
mod management_resources_schema;
mod measure_schema;
mod person_organization_schema;
mod presentation_appearance_schema;
mod presentation_definition_schema;
mod presentation_organization_schema;
mod presentation_resource_schema;
mod product_definition_schema;
mod product_property_definition_schema;
mod product_property_representation_schema;
mod qualifications_schema;
mod qualified_measure_schema;
mod representation_schema;
mod support_resource_schema;
mod topology_schema;

pub use aic_associative_draughting_elements::*;
pub use aic_mechanical_design_geometric_presentation::*;
pub use aic_mechanical_design_shaded_presentation::*;
pub use application_context_schema::*;
pub use basic_attribute_schema::*;
pub use certification_schema::*;
pub use classification_schema::*;
pub use date_time_schema::*;
pub use document_schema::*;
pub use external_reference_schema::*;
pub use geometric_model_schema::*;
pub use geometry_schema::*;
pub use group_schema::*;
pub use management_resources_schema::*;
pub use measure_schema::*;
pub use person_organization_schema::*;
pub use presentation_appearance_schema::*;
pub use presentation_definition_schema::*;
pub use presentation_organization_schema::*;
pub use presentation_resource_schema::*;
pub use product_definition_schema::*;
pub use product_property_definition_schema::*;
pub use product_property_representation_schema::*;
pub use qualifications_schema::*;
pub use qualified_measure_schema::*;
pub use representation_schema::*;
pub use support_resource_schema::*;
pub use topology_schema::*;
