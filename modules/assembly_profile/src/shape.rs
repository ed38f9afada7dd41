//! The way from a product to the representations of its shape, and back.
//!
//! The other profiles share it.
//!
//! A view's shape is what its `shape_definition_representation`s name, with the shape
//! representations that are [`attached`] to those. The shapes of its components are not part of it.

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

use crate::mim::{
    context_dependent_shape_representation, mapped_item, placement, product_definition,
    product_definition_formation, product_definition_shape, property_definition,
    property_definition_representation as represents, representation, representation_map,
    representation_relationship as link, representation_relationship_with_transformation,
    shape_definition_representation, shape_representation,
};

/// The views of a product or of a version, in file order; a view itself; and none for anything else.
pub fn views(of: Instance<'_>) -> Vec<Instance<'_>> {
    if of.is::<product_definition>() {
        return vec![of];
    }
    let mut versions = of.users(product_definition_formation::of_product);
    versions.push(of);
    (versions.into_iter())
        .flat_map(|version| version.users(product_definition::formation))
        .collect()
}

/// The product that a view is of.
pub fn product(view: Instance<'_>) -> Option<Instance<'_>> {
    view.target(product_definition::formation)?
        .target(product_definition_formation::of_product)
}

/// The `product_definition_shape`s of a view or of a usage.
pub fn definitions(of: Instance<'_>) -> Vec<Instance<'_>> {
    let mut properties = of.users(property_definition::definition);
    properties.retain(|property| property.is::<product_definition_shape>());
    properties
}

/// The representations that the [`definitions`] of a view or of a usage name.
pub fn representations(of: Instance<'_>) -> Vec<Instance<'_>> {
    (definitions(of).into_iter())
        .flat_map(|shape| shape.users(represents::definition))
        .filter(|definition| definition.is::<shape_definition_representation>())
        .filter_map(|definition| definition.target(represents::used_representation))
        .collect()
}

/// The inverse of [`representations`].
pub(crate) fn defined_by(representation: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    (representation.users(represents::used_representation))
        .into_iter()
        .filter(|definition| definition.is::<shape_definition_representation>())
        .filter_map(|definition| definition.target(represents::definition))
        .filter(|property| property.is::<product_definition_shape>())
        .filter_map(|shape| shape.target(property_definition::definition))
}

/// The views that have this among their [`representations`].
pub fn owners(representation: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    defined_by(representation).filter(|owner| owner.is::<product_definition>())
}

/// The representations with no owner that a view's representation takes in, by relationships
/// without a transformation.
pub fn attached(representation: Instance<'_>) -> Vec<Instance<'_>> {
    linked(representation, true)
}

/// The inverse of [`attached`].
pub fn attached_to(representation: Instance<'_>) -> Vec<Instance<'_>> {
    linked(representation, false)
}

/// The [`owners`] of a representation, or of those that it is attached to.
pub(crate) fn users(representation: Instance<'_>) -> Vec<Instance<'_>> {
    let hosts = attached_to(representation).into_iter();
    hosts.chain([representation]).flat_map(owners).collect()
}

/// The views whose shapes are built on a representation: they map it, or are tied to it and have nothing
/// but frames of their own.
pub(crate) fn borrowers(shape: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let holders = (mapped_by(shape).into_iter()).flat_map(|item| item.users(representation::items));
    let is_bare = |other: &Instance<'_>| {
        (other.targets(representation::items).iter()).all(|item| item.is::<placement>())
    };
    holders
        .flat_map(users)
        .chain(tied(shape).filter(is_bare).flat_map(owners))
}

/// The [`representations`] of a view, and all that is attached to them.
pub(crate) fn whole(view: Instance<'_>) -> Vec<Instance<'_>> {
    let own = representations(view);
    let loose = own.iter().copied().flat_map(attached);
    own.iter().copied().chain(loose).collect()
}

/// The representation that a `mapped_item` places.
pub fn mapped(item: Instance<'_>) -> Option<Instance<'_>> {
    item.target(mapped_item::mapping_source)?
        .target(representation_map::mapped_representation)
}

/// The inverse of [`mapped`].
pub fn mapped_by(representation: Instance<'_>) -> Vec<Instance<'_>> {
    (representation.users(representation_map::mapped_representation))
        .into_iter()
        .flat_map(|map| map.users(mapped_item::mapping_source))
        .collect()
}

/// The shapes that one relationship without a transformation leads to. It is followed either way, as
/// exporters disagree on which end is which.
fn tied(here: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let is_plain = |link: &Instance<'_>| {
        !link.is::<representation_relationship_with_transformation>()
            && (link.users(context_dependent_shape_representation::representation_relation))
                .is_empty()
    };
    let ways = [(link::rep_1, link::rep_2), (link::rep_2, link::rep_1)].into_iter();
    ways.flat_map(move |(near, far)| {
        here.each_user(near)
            .filter(is_plain)
            .filter_map(move |link| link.target(far))
    })
    .filter(|next| next.is::<shape_representation>())
}

fn linked(start: Instance<'_>, from_owned: bool) -> Vec<Instance<'_>> {
    let is_owned = |representation| owners(representation).next().is_some();
    if is_owned(start) != from_owned {
        return Vec::new();
    }
    let (mut seen, mut open, mut found) = (FxHashSet::from_iter([start]), vec![start], Vec::new());
    while let Some(here) = open.pop() {
        for next in tied(here).filter(|&next| seen.insert(next)) {
            let is_loose = !is_owned(next);
            open.extend(is_loose.then_some(next));
            found.extend((is_loose == from_owned).then_some(next));
        }
    }
    found
}
