//! From a product to the representations of its shape, and back.

use rustc_hash::FxHashSet;
use steparm_product_view_definition::Product;
use steparm_runtime::prelude::*;

use crate::mim::{
    product_definition, product_definition_formation, product_definition_shape,
    property_definition, property_definition_representation as represents,
    representation_relationship as link, representation_relationship_with_transformation,
    shape_definition_representation, shape_representation,
};

/// The representations that define the shape of any view of a product.
pub(crate) fn shapes(product: Instance<'_>) -> Vec<Instance<'_>> {
    (product
        .users(product_definition_formation::of_product)
        .into_iter())
    .flat_map(|version| version.users(product_definition::formation))
    .flat_map(|view| view.users(property_definition::definition))
    .filter(|property| property.is::<product_definition_shape>())
    .flat_map(|shape| shape.users(represents::definition))
    .filter(|definition| definition.is::<shape_definition_representation>())
    .filter_map(|definition| definition.target(represents::used_representation))
    .collect()
}

/// The product whose shape a representation defines.
pub(crate) fn owner(representation: Instance<'_>) -> Option<Ref<Product>> {
    (representation
        .users(represents::used_representation)
        .into_iter())
    .filter(|definition| definition.is::<shape_definition_representation>())
    .filter_map(|definition| definition.target(represents::definition))
    .filter(|property| property.is::<product_definition_shape>())
    .filter_map(|shape| {
        shape
            .target(property_definition::definition)?
            .target(product_definition::formation)
    })
    .find_map(|version| {
        version.model().downcast(
            version
                .target(product_definition_formation::of_product)?
                .reference(),
        )
    })
}

/// The representations with no product of their own that a product's representation takes in.
pub(crate) fn attached(representation: Instance<'_>) -> Vec<Instance<'_>> {
    linked(representation, true)
}

/// The inverse of [`attached`].
pub(crate) fn attached_to(representation: Instance<'_>) -> Vec<Instance<'_>> {
    linked(representation, false)
}

/// Follows relationships without a transformation either way, as exporters disagree on which end is which.
fn linked(start: Instance<'_>, from_product: bool) -> Vec<Instance<'_>> {
    if owner(start).is_some() != from_product {
        return Vec::new();
    }
    let (mut seen, mut open, mut found) = (FxHashSet::from_iter([start]), vec![start], Vec::new());
    while let Some(here) = open.pop() {
        for (near, far) in [(link::rep_1, link::rep_2), (link::rep_2, link::rep_1)] {
            let plain = here
                .users(near)
                .into_iter()
                .filter(|link| !link.is::<representation_relationship_with_transformation>());
            for next in plain.filter_map(|link| link.target(far)) {
                if !next.is::<shape_representation>() || !seen.insert(next) {
                    continue;
                }
                let is_loose = owner(next).is_none();
                open.extend(is_loose.then_some(next));
                found.extend((is_loose == from_product).then_some(next));
            }
        }
    }
    found
}
