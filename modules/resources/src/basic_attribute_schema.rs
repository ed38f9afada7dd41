//! Names, identifiers, descriptions and roles that are attached from outside (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::{
    address, application_context, certification_assignment, context_dependent_shape_representation,
    date_role, date_time_role, derived_unit, external_source, group, organization_role,
    person_and_organization, person_and_organization_role, product_category, product_definition,
    property_definition, property_definition_representation, representation,
};

/// What a description can be attached to.
#[mim_select(partial)]
pub enum description_attribute_select {
    application_context(Ref<application_context>),
    context_dependent_shape_representation(Ref<context_dependent_shape_representation>),
    date_role(Ref<date_role>),
    date_time_role(Ref<date_time_role>),
    external_source(Ref<external_source>),
    organization_role(Ref<organization_role>),
    person_and_organization(Ref<person_and_organization>),
    person_and_organization_role(Ref<person_and_organization_role>),
    property_definition_representation(Ref<property_definition_representation>),
    representation(Ref<representation>),
}

/// What an identifier can be attached to.
#[mim_select(partial)]
pub enum id_attribute_select {
    address(Ref<address>),
    application_context(Ref<application_context>),
    group(Ref<group>),
    product_category(Ref<product_category>),
    property_definition(Ref<property_definition>),
    representation(Ref<representation>),
}

/// What a name can be attached to.
#[mim_select(partial)]
pub enum name_attribute_select {
    address(Ref<address>),
    context_dependent_shape_representation(Ref<context_dependent_shape_representation>),
    derived_unit(Ref<derived_unit>),
    person_and_organization(Ref<person_and_organization>),
    product_definition(Ref<product_definition>),
    property_definition_representation(Ref<property_definition_representation>),
}

/// What a role can be attached to.
#[mim_select(partial)]
pub enum role_select {
    certification_assignment(Ref<certification_assignment>),
}

/// Gives a description to an instance that has no attribute for one.
#[mim_entity]
pub struct description_attribute {
    pub attribute_value: String,
    pub described_item: description_attribute_select,
}

/// Gives an identifier to an instance that has no attribute for one.
#[mim_entity]
pub struct id_attribute {
    pub attribute_value: String,
    pub identified_item: id_attribute_select,
}

/// Gives a name to an instance that has no attribute for one.
#[mim_entity]
pub struct name_attribute {
    pub attribute_value: String,
    pub named_item: name_attribute_select,
}

/// The purpose of an assignment.
#[mim_entity]
pub struct object_role {
    pub name: String,
    pub description: Option<String>,
}

/// Gives a role to an assignment that has no attribute for one.
#[mim_entity]
pub struct role_association {
    pub role: Ref<object_role>,
    pub item_with_role: role_select,
}
