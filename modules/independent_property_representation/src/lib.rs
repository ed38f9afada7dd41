//! Independent property representation, ISO/TS 10303-1038 (edition 1): what describes a kind of
//! property, such as its range or how it is measured.

use steparm_foundation_representation::Representation;
use steparm_independent_property::IndependentProperty;
use steparm_runtime::prelude::*;

pub mod mim;

module! {
    name = "independent_property_representation", part = 1038, edition = 1, since = "0.2",
    imports(steparm_foundation_representation, steparm_independent_property)
}

/// Gives a kind of property a representation.
#[arm_entity]
#[mapping(
    property_definition_representation
    {property_definition_representation.definition -> represented_definition = general_property},
    departs = "The constraint is taken from the row of `property`: the text gives the entity none."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct IndependentPropertyRepresentation {
    /// More about it.
    #[mapping(property_definition_representation.description)]
    pub description: Option<String>,
    /// The kind of property.
    #[mapping(property_definition_representation.definition -> represented_definition = general_property)]
    pub property: Ref<IndependentProperty>,
    /// What describes it.
    #[mapping(property_definition_representation.used_representation -> representation)]
    pub rep: Ref<Representation>,
    /// What the representation is for, such as "allowed range".
    #[mapping(property_definition_representation.name)]
    pub role: Option<String>,
}
