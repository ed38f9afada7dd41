//! Assembly structure, ISO/TS 10303-1026 (edition 1): which components an assembly has.
//!
//! Later editions rest on Product_occurrence, and do not fit the other modules of steparm.

use steparm_runtime::prelude::*;
use steparm_value_with_unit::ValueWithUnit;

pub mod mim;
mod rules;

#[doc(no_inline)]
pub use steparm_product_view_definition_relationship::{
    ProductViewDefinition, ViewDefinitionRelationship, ViewDefinitionUsage,
};

module! {
    name = "assembly_structure", part = 1026, edition = 1, since = "0.2",
    imports(steparm_product_view_definition_relationship, steparm_value_with_unit)
}

/// The use of a component in an assembly.
#[arm_entity(
    abstract,
    subtype_of(ViewDefinitionUsage),
    one_of(NextAssemblyUsage, PromissoryUsage, ComponentUpperLevelIdentification)
)]
#[mapping(
    assembly_component_usage,
    departs = "The second alternative, for a usage with a quantity, is left to the row of `quantity`."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct AssemblyComponentRelationship {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called. CAD systems keep the name of the instance here.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The assembly.
    pub relating_view: Ref<ProductViewDefinition>,
    /// The component.
    pub related_view: Ref<ProductViewDefinition>,
    /// How much of the component there is; one piece if it is absent.
    #[mapping(
        assembly_component_usage => quantified_assembly_component_usage
        quantified_assembly_component_usage.quantity -> measure_with_unit
    )]
    pub quantity: Option<Ref<ValueWithUnit>>,
    /// What marks its place on a drawing, such as "R1".
    #[mapping(assembly_component_usage.reference_designator)]
    pub location_indicator: Option<String>,
}

/// A component in the assembly just above it.
#[arm_entity(subtype_of(AssemblyComponentRelationship))]
#[mapping(assembly_component_usage => next_assembly_usage_occurrence)]
#[derive(Clone, Debug, PartialEq)]
pub struct NextAssemblyUsage {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called. CAD systems keep the name of the instance here.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The assembly.
    pub relating_view: Ref<ProductViewDefinition>,
    /// The component.
    pub related_view: Ref<ProductViewDefinition>,
    /// How much of the component there is; one piece if it is absent.
    pub quantity: Option<Ref<ValueWithUnit>>,
    /// What marks its place on a drawing, such as "R1".
    pub location_indicator: Option<String>,
}

/// A component that will be somewhere in an assembly, whose levels in between are not settled.
#[arm_entity(subtype_of(AssemblyComponentRelationship))]
#[mapping(assembly_component_usage => promissory_usage_occurrence)]
#[derive(Clone, Debug, PartialEq)]
pub struct PromissoryUsage {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called. CAD systems keep the name of the instance here.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The assembly.
    pub relating_view: Ref<ProductViewDefinition>,
    /// The component.
    pub related_view: Ref<ProductViewDefinition>,
    /// How much of the component there is; one piece if it is absent.
    pub quantity: Option<Ref<ValueWithUnit>>,
    /// What marks its place on a drawing, such as "R1".
    pub location_indicator: Option<String>,
}

/// One component, singled out in an assembly several levels above it.
#[arm_entity(
    subtype_of(AssemblyComponentRelationship),
    unique(UR1: upper_assembly_relationship, sub_assembly_relationship)
)]
#[mapping(specified_higher_usage_occurrence)]
#[derive(Clone, Debug, PartialEq)]
pub struct ComponentUpperLevelIdentification {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called. CAD systems keep the name of the instance here.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The assembly.
    pub relating_view: Ref<ProductViewDefinition>,
    /// The component.
    pub related_view: Ref<ProductViewDefinition>,
    /// How much of the component there is; one piece if it is absent.
    pub quantity: Option<Ref<ValueWithUnit>>,
    /// What marks its place on a drawing, such as "R1".
    pub location_indicator: Option<String>,
    /// The way from the assembly down to the component's parent.
    #[mapping(
        specified_higher_usage_occurrence.upper_usage -> assembly_component_usage,
        departs = "The constraint on the usage's type is left to WR5, so that a wrong one is reported."
    )]
    pub upper_assembly_relationship: Ref<AssemblyComponentRelationship>,
    /// The component in its parent.
    #[mapping(specified_higher_usage_occurrence.next_usage -> next_assembly_usage_occurrence)]
    pub sub_assembly_relationship: Ref<NextAssemblyUsage>,
}
