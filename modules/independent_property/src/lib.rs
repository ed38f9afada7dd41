//! Independent property, ISO/TS 10303-1036 (edition 1): kinds of property, apart from what has them.

use steparm_runtime::prelude::*;

/// The module has no MIM entity of its own.
mod mim {}

module! { name = "independent_property", part = 1036, edition = 1, since = "0.2" }

/// A kind of property.
#[arm_entity]
#[mapping(general_property)]
#[derive(Clone, Debug, PartialEq)]
pub struct IndependentProperty {
    /// What identifies it.
    #[mapping(general_property.id)]
    pub id: String,
    /// What it is called, such as "mass".
    #[mapping(general_property.name)]
    pub property_type: String,
    /// More about it.
    #[mapping(general_property.description)]
    pub description: Option<String>,
}

/// A link between two kinds of property.
#[arm_entity]
#[mapping(general_property_relationship)]
#[derive(Clone, Debug, PartialEq)]
pub struct IndependentPropertyRelationship {
    /// What the link means, such as "dependency".
    #[mapping(general_property_relationship.name)]
    pub relation_type: String,
    /// More about it.
    #[mapping(general_property_relationship.description)]
    pub description: Option<String>,
    /// The kind that it starts from.
    #[mapping(general_property_relationship.relating_property -> general_property)]
    pub relating: Ref<IndependentProperty>,
    /// The kind that it leads to.
    #[mapping(general_property_relationship.related_property -> general_property)]
    pub related: Ref<IndependentProperty>,
}
