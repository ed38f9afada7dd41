//! From a product down to all that can have its properties, and back up.

use rustc_hash::FxHashSet;
use steparm_assembly_profile::shape;
use steparm_product_view_definition::Product;
use steparm_runtime::prelude::*;

use crate::mim::{
    product, product_definition, product_definition_formation, product_definition_relationship,
    product_definition_shape, property_definition, representation, shape_aspect,
    shape_aspect_relationship,
};

/// The longest way from the owner of a property up to its product, which ends a circle too.
const MOST_STEPS: usize = 8;

/// An item, then its versions, views, shapes and parts of shapes, nearest first.
pub(crate) fn scope(item: Instance<'_>) -> Vec<Instance<'_>> {
    let (mut scope, mut seen) = (vec![item], FxHashSet::from_iter([item.number()]));
    let mut next = 0;
    while let Some(&whole) = scope.get(next) {
        let parts = if whole.is::<product>() {
            versions(whole)
        } else if whole.is::<product_definition_formation>() {
            whole.users(product_definition::formation)
        } else if whole.is::<product_definition_shape>() {
            whole.users(shape_aspect::of_shape)
        } else {
            shape::definitions(whole)
        };
        scope.extend(parts.into_iter().filter(|part| seen.insert(part.number())));
        next += 1;
    }
    scope
}

/// The versions of a product, last first. Anything else stands for itself.
pub(crate) fn versions(item: Instance<'_>) -> Vec<Instance<'_>> {
    match item.is::<product>() {
        true => Vec::from_iter(
            item.users(product_definition_formation::of_product)
                .into_iter()
                .rev(),
        ),
        false => vec![item],
    }
}

/// The last version of a product that has a view. Anything else stands for itself.
pub(crate) fn current(item: Instance<'_>) -> Instance<'_> {
    let mut versions = versions(item).into_iter();
    versions
        .find(|&version| !views(version).is_empty())
        .unwrap_or(item)
}

/// The views of a product or of a version, the one to edit first. A usage has its component's.
pub(crate) fn views<'m>(item: Instance<'m>) -> Vec<Instance<'m>> {
    if !is_above_views(item) {
        let component = item.target(product_definition_relationship::related_product_definition);
        let view = component.unwrap_or(item);
        return Vec::from_iter(view.is::<product_definition>().then_some(view));
    }
    let of_version = |version: Instance<'m>| {
        let mut views = version.users(product_definition::formation);
        views.sort_by_key(|&view| shape::definitions(view).is_empty());
        views
    };
    versions(item).into_iter().flat_map(of_version).collect()
}

pub(crate) fn is_above_views(item: Instance<'_>) -> bool {
    item.is::<product>() || item.is::<product_definition_formation>()
}

/// The product that something belongs to.
pub(crate) fn product_of(owner: Instance<'_>) -> Option<Instance<'_>> {
    let upwards = [
        property_definition::definition,
        product_definition::formation,
        product_definition_formation::of_product,
        product_definition_relationship::related_product_definition,
        shape_aspect::of_shape,
        shape_aspect_relationship::relating_shape_aspect,
    ];
    let above = |here: &Instance<'_>| upwards.into_iter().position(|it| here.target(it).is_some());
    std::iter::successors(Some(owner), |here| here.target(upwards[above(here)?]))
        .take(MOST_STEPS)
        .find(|here| here.is::<product>())
}

pub(crate) fn product_reference(owner: Instance<'_>) -> Option<Ref<Product>> {
    owner.model().downcast(product_of(owner)?.reference())
}

/// The contexts of the geometry of an item's views.
pub(crate) fn spaces(item: Instance<'_>) -> Vec<Instance<'_>> {
    let shapes = views(item).into_iter().flat_map(shape::representations);
    shapes
        .filter_map(|it| it.target(representation::context_of_items))
        .collect()
}
