//! Properties of products, shape among them (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::{product_definition, product_definition_relationship};

/// What can have properties.
#[mim_select]
pub enum characterized_definition {
    characterized_object(Ref<characterized_object>),
    characterized_product_definition(characterized_product_definition),
    shape_definition(shape_definition),
}

/// A view, or a relationship between views, that has properties.
#[mim_select]
pub enum characterized_product_definition {
    product_definition(Ref<product_definition>),
    product_definition_relationship(Ref<product_definition_relationship>),
}

/// A shape, or a part of one, that has properties.
#[mim_select(partial)]
pub enum shape_definition {
    product_definition_shape(Ref<product_definition_shape>),
}

/// Something other than a product that can have properties.
#[mim_entity]
pub struct characterized_object {
    pub name: String,
    pub description: Option<String>,
}

/// The shape of a view, as one of its properties.
#[mim_entity(subtype_of(property_definition))]
pub struct product_definition_shape {}

/// A property of something.
#[mim_entity]
pub struct property_definition {
    pub name: String,
    #[mim(required_in(Ap203))]
    pub description: Option<String>,
    pub definition: characterized_definition,
}
