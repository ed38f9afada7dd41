//! Assignments, which each module completes with its own items (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// Attaches a certificate to the items that a subtype lists.
    pub certification_assignment,
    /// Puts the items that a subtype lists in a class.
    pub classification_assignment,
    /// Why items are classified.
    pub classification_role,
    /// Attaches a date and time to the items that a subtype lists.
    pub date_and_time_assignment,
    /// Attaches a date to the items that a subtype lists.
    pub date_assignment,
    /// Attaches an identifier that holds in an external source.
    pub external_identification_assignment,
    /// Attaches an identifier to the items that a subtype lists.
    pub identification_assignment,
    /// What kind of identifier is assigned.
    pub identification_role,
    /// Attaches an organization to the items that a subtype lists.
    pub organization_assignment,
    /// Attaches a person in an organization to the items that a subtype lists.
    pub person_and_organization_assignment,
    /// Grants a kind of qualification to the items that a subtype lists.
    pub qualification_type_assignment,
    /// Why a kind of qualification is assigned.
    pub qualification_type_role,
}
