//! Properties of products, shape among them (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// What can have properties.
    pub characterized_definition,
    /// A view, or a relationship between views, that has properties.
    pub characterized_product_definition,
    /// A shape, or a part of one, that has properties.
    pub shape_definition,
    /// Something other than a product that can have properties.
    pub characterized_object,
    /// The shape of a view, as one of its properties.
    pub product_definition_shape,
    /// A property of something.
    pub property_definition,
}
