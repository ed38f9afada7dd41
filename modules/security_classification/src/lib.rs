//! Security classification, ISO/TS 10303-1015 (edition 1): how confidential something is.
//!
//! Other modules say what can be classified, by extending [`SecurityClassificationItem`].

use steparm_runtime::prelude::*;

pub mod mim;

module! { name = "security_classification", part = 1015, edition = 1, since = "0.2" }

/// What can have a level of confidentiality. Other modules add the members.
#[extensible_select]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SecurityClassificationItem {}

/// A level of confidentiality.
#[arm_entity]
#[mapping(security_classification)]
#[derive(Clone, Debug, PartialEq)]
pub struct SecurityClassification {
    /// Such as "unclassified" or "confidential".
    #[mapping(
        security_classification.security_level -> security_classification_level
        security_classification_level.name
    )]
    pub classification_level: String,
    /// What it is for.
    #[mapping(security_classification.purpose)]
    pub description: Option<String>,
}

/// The giving of a level to some things.
#[arm_entity]
#[mapping(applied_security_classification_assignment <= security_classification_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct SecurityClassificationAssignment {
    /// The level.
    #[mapping(security_classification_assignment.assigned_security_classification -> security_classification)]
    pub classification: Ref<SecurityClassification>,
    /// The things that have it.
    #[set(1..)]
    #[mapping(applied_security_classification_assignment.items[i] -> security_classification_item)]
    pub items: Vec<SecurityClassificationItem>,
}
