//! Assignments, which each module completes with its own items (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::{
    certification, date, date_and_time, date_role, date_time_role, external_source, group,
    organization, organization_role, person_and_organization, person_and_organization_role,
    qualification_type,
};

/// Attaches a certificate to the items that a subtype lists.
#[mim_entity(abstract)]
pub struct certification_assignment {
    pub assigned_certification: Ref<certification>,
}

/// Puts the items that a subtype lists in a class.
#[mim_entity(abstract)]
pub struct classification_assignment {
    pub assigned_class: Ref<group>,
    pub role: Ref<classification_role>,
}

/// Why items are classified.
#[mim_entity]
pub struct classification_role {
    pub name: String,
    pub description: Option<String>,
}

/// Attaches a date and time to the items that a subtype lists.
#[mim_entity(abstract)]
pub struct date_and_time_assignment {
    pub assigned_date_and_time: Ref<date_and_time>,
    pub role: Ref<date_time_role>,
}

/// Attaches a date to the items that a subtype lists.
#[mim_entity(abstract)]
pub struct date_assignment {
    pub assigned_date: Ref<date>,
    pub role: Ref<date_role>,
}

/// Attaches an identifier that holds in an external source.
#[mim_entity(abstract, subtype_of(identification_assignment))]
pub struct external_identification_assignment {
    pub source: Ref<external_source>,
}

/// Attaches an identifier to the items that a subtype lists.
#[mim_entity(abstract)]
pub struct identification_assignment {
    pub assigned_id: String,
    pub role: Ref<identification_role>,
}

/// What kind of identifier is assigned.
#[mim_entity]
pub struct identification_role {
    pub name: String,
    pub description: Option<String>,
}

/// Attaches an organization to the items that a subtype lists.
#[mim_entity(abstract)]
pub struct organization_assignment {
    pub assigned_organization: Ref<organization>,
    pub role: Ref<organization_role>,
}

/// Attaches a person in an organization to the items that a subtype lists.
#[mim_entity(abstract)]
pub struct person_and_organization_assignment {
    pub assigned_person_and_organization: Ref<person_and_organization>,
    pub role: Ref<person_and_organization_role>,
}

/// Grants a kind of qualification to the items that a subtype lists.
#[mim_entity(abstract)]
pub struct qualification_type_assignment {
    pub id: String,
    pub name: String,
    pub description: Option<String>,
    pub assigned_qualification_type: Ref<qualification_type>,
    pub role: Ref<qualification_type_role>,
}

/// Why a kind of qualification is assigned.
#[mim_entity]
pub struct qualification_type_role {
    pub id: String,
    pub name: String,
    pub description: Option<String>,
}
