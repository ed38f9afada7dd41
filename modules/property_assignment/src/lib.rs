//! Property assignment, ISO/TS 10303-1030 (edition 1): that something has a property, and its value.
//!
//! Other modules say what can have properties, by extending [`PropertyAssignmentSelect`]. The
//! property profile does, and reads and sets them by name.

use steparm_foundation_representation::Representation;
use steparm_independent_property::IndependentProperty;
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "property_assignment", part = 1030, edition = 1, since = "0.2",
    imports(steparm_foundation_representation, steparm_independent_property)
}

/// What can have properties. Other modules add the members.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PropertyAssignmentSelect {}

/// A property of something.
#[arm_entity]
#[mapping(
    property_definition !{property_definition => product_definition_shape},
    departs = "The constraint is added: a shape is outside the module's scope, and is an Item_shape."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct AssignedProperty {
    /// What identifies it.
    #[mapping(property_definition.id)]
    pub id: Option<String>,
    /// What it is called.
    #[mapping(property_definition.name)]
    pub name: String,
    /// More about it.
    #[mapping(property_definition.description)]
    pub description: Option<String>,
    /// What has it.
    #[mapping(property_definition.definition -> characterized_definition)]
    pub described_element: PropertyAssignmentSelect,
}

/// A property that is of a kind which is defined apart.
#[arm_entity(subtype_of(AssignedProperty))]
#[mapping(
    /SUPERTYPE(AssignedProperty)/
    {property_definition = derived_property_select
     derived_property_select <- general_property_association.derived_definition}
)]
#[derive(Clone, Debug, PartialEq)]
pub struct AppliedIndependentProperty {
    /// What identifies it.
    pub id: Option<String>,
    /// What its kind is called. It is derived.
    pub name: String,
    /// More about it.
    pub description: Option<String>,
    /// What has it.
    pub described_element: PropertyAssignmentSelect,
    /// Its kind.
    #[mapping(
        property_definition = derived_property_select
        derived_property_select <- general_property_association.derived_definition
        general_property_association.base_definition -> general_property
    )]
    pub base_independent_property: Ref<IndependentProperty>,
}

/// It is called as its kind is.
#[derived(
    AppliedIndependentProperty,
    express = "base_independent_property.property_type"
)]
fn name(this: Subject<'_, AppliedIndependentProperty>) -> String {
    let kind = this.model().get(this.base_independent_property);
    kind.map(|kind| kind.property_type).unwrap_or_default()
}

/// Gives a property a value.
#[arm_entity]
#[mapping(
    property_definition_representation
    {property_definition_representation.definition -> represented_definition = property_definition
     !{property_definition => product_definition_shape}},
    departs = "The constraint is added: the text takes the representations of shapes and of kinds of property too."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct PropertyRepresentation {
    /// More about it.
    #[mapping(property_definition_representation.description)]
    pub description: Option<String>,
    /// The property.
    #[mapping(property_definition_representation.definition -> represented_definition = property_definition)]
    pub property: Ref<AssignedProperty>,
    /// The value.
    #[mapping(property_definition_representation.used_representation -> representation)]
    pub rep: Ref<Representation>,
    /// What the value is, such as "numerical representation".
    #[mapping(property_definition_representation.name)]
    pub role: Option<String>,
}
