//! Part view definition, ISO/TS 10303-1023 (edition 1): the views of parts.
//!
//! Many exporters give their products no category that makes them parts, so a program that wants
//! every view in a CAD file lists `ProductViewDefinition` instead.

use steparm_part_and_version_identification::PartVersion;
use steparm_product_view_definition::{ProductViewDefinition, ViewDefinitionContext};
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "part_view_definition", part = 1023, edition = 1, since = "0.2",
    imports(steparm_part_and_version_identification, steparm_product_view_definition)
}

/// What is said of a version of a part for some disciplines and stages of its life.
#[arm_entity(subtype_of(ProductViewDefinition))]
#[mapping(
    product_definition
    {product_definition.frame_of_reference -> product_definition_context
     product_definition_context <= application_context_element
     application_context_element.name = "part definition"},
    decided_by(defined_version),
    departs = "Its version must be that of a Part too. The rule that a Part has no other views is not declared: Product_view_definition allows them, and files hold them."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct PartViewDefinition {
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
    pub defined_version: Ref<PartVersion>,
}
