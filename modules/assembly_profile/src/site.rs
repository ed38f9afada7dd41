//! The records that place a usage, in both forms of ISO 10303-44, and what they come to.

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_runtime::prelude::*;

use crate::frames::{self, frame};
use crate::mim::{
    context_dependent_shape_representation as positioning, item_defined_transformation,
    mapped_item, property_definition, representation, representation_map,
    representation_relationship, representation_relationship_with_transformation,
};
use crate::usage::Usage;
use crate::{Placement, shape};

/// One side of a placement: a frame in a representation.
#[derive(Clone, Copy)]
pub(crate) struct End<'m> {
    pub shape: Instance<'m>,
    pub frame: Instance<'m>,
}

/// A placement that lays a frame of the part onto one of the assembly.
pub(crate) struct Joint<'m> {
    pub child: End<'m>,
    pub parent: End<'m>,
    /// The record, and its attribute, that names the assembly's frame.
    pub holder: (Instance<'m>, MimAttribute),
}

impl Joint<'_> {
    /// Whether other relationships have the same transformation.
    pub fn shares_holder(&self) -> bool {
        !self.holder.0.is::<mapped_item>() && self.holder.0.is_shared()
    }

    /// Whether the assembly's frame is there only to place this usage.
    pub fn owns_frame(&self) -> bool {
        self.parent.frame != self.child.frame
            && !self.shares_holder()
            && is_only_for(self.parent.frame, self.holder.0)
    }
}

/// Whether nothing has a frame but `holder`, one shape, and the representations of usages.
pub(crate) fn is_only_for(frame: Instance<'_>, holder: Instance<'_>) -> bool {
    let is_of_usage =
        |shape| shape::defined_by(shape).next().is_some() && shape::owners(shape).next().is_none();
    let mut others =
        (frame.referrers().into_iter()).filter(|&user| user != holder && !is_of_usage(user));
    others
        .next()
        .is_none_or(|shape| shape.is::<representation>())
        && others.next().is_none()
}

/// Finds the sites of usages: the representation relationships and the mapped items that place them.
/// It remembers what many usages share.
#[derive(Default)]
pub struct Sites<'m> {
    units: FxHashMap<Instance<'m>, f64>,
    items: FxHashMap<Instance<'m>, FxHashSet<Instance<'m>>>,
    users: FxHashMap<Instance<'m>, Vec<Instance<'m>>>,
    /// The parts whose usages have been paired with mapped items.
    paired: FxHashSet<Instance<'m>>,
    item_of: FxHashMap<Instance<'m>, Instance<'m>>,
    usage_of: FxHashMap<Instance<'m>, Usage<'m>>,
}

impl<'m> Sites<'m> {
    /// The sites of a usage, relationships first. Most have one.
    pub fn of(&mut self, usage: Usage<'m>) -> Vec<Instance<'m>> {
        self.pair(usage.child);
        let mut sites = named_sites(usage);
        sites.extend(self.item_of.get(&usage.record));
        sites
    }

    /// The usage that a relationship or a mapped item places.
    pub fn usage_at(&mut self, site: Instance<'m>) -> Option<Usage<'m>> {
        let Some(placed) = shape::mapped(site) else {
            return (site.users(positioning::representation_relation).into_iter())
                .filter_map(|link| link.target(positioning::represented_product_relation))
                .find_map(|shape| Usage::of(shape.target(property_definition::definition)?));
        };
        self.users(placed)
            .into_iter()
            .for_each(|child| self.pair(child));
        self.usage_of.get(&site).copied()
    }

    /// What a representation of a usage's own stands for: that usage, or a higher one.
    pub fn described_by(representation: Instance<'m>) -> impl Iterator<Item = Instance<'m>> {
        shape::defined_by(representation)
    }

    /// A mapped item that no usage names belongs to one between the same two views, in file order.
    fn pair(&mut self, child: Instance<'m>) {
        if !self.paired.insert(child) {
            return;
        }
        let mut items: Vec<_> = (shape::representations(child).into_iter())
            .flat_map(shape::mapped_by)
            .collect();
        if items.is_empty() {
            return;
        }
        let mut waiting: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for usage in Usage::placing(child) {
            let sites = named_sites(usage);
            match sites.iter().find(|site| site.is::<mapped_item>()) {
                Some(&item) => drop(self.usage_of.insert(item, usage)),
                None => (waiting.entry(usage.parent).or_default()).push((sites.is_empty(), usage)),
            }
        }
        for usages in waiting.values_mut() {
            // They are taken from the end: first those with no other site, and the earliest.
            usages.reverse();
            usages.sort_by_key(|(is_unplaced, _)| *is_unplaced);
        }
        items.retain(|item| !self.usage_of.contains_key(item));
        items.sort_by_key(|item| item.number());
        for item in items {
            let holders = item.users(representation::items).into_iter();
            let parents: Vec<_> = holders.flat_map(|holder| self.users(holder)).collect();
            let next = (parents.iter()).find_map(|parent| waiting.get_mut(parent)?.pop());
            if let Some((_, usage)) = next {
                self.item_of.insert(usage.record, item);
                self.usage_of.insert(item, usage);
            }
        }
    }

    /// From the part's space to its parent's.
    pub(crate) fn placement(&mut self, usage: Usage<'m>) -> Option<Placement> {
        let mut sites = self.of(usage).into_iter();
        sites.find_map(|site| self.placement_at(usage, site))
    }

    fn placement_at(&mut self, usage: Usage<'m>, site: Instance<'m>) -> Option<Placement> {
        if let Some(joint) = self.joint(usage, site) {
            return (self.frame(joint.parent)? * self.frame(joint.child)?.inverse()?).finite();
        }
        let shape = site.target(representation_relationship::rep_2)?;
        if !site.is::<representation_relationship_with_transformation>() {
            return Some(Placement::IDENTITY);
        }
        let frame =
            site.target(representation_relationship_with_transformation::transformation_operator)?;
        let forward = self.frame(End { shape, frame })?;
        match self.is_reversed(usage, site) {
            true => forward.inverse(),
            false => Some(forward),
        }
    }

    /// `None` where the site has an operator, or nothing, in place of two frames.
    pub(crate) fn joint(&mut self, usage: Usage<'m>, site: Instance<'m>) -> Option<Joint<'m>> {
        if let Some(map) = site.target(mapped_item::mapping_source) {
            let holders = site.users(representation::items);
            let in_parent =
                (holders.iter()).find(|&&shape| self.users(shape).contains(&usage.parent));
            return Some(Joint {
                child: End {
                    shape: map.target(representation_map::mapped_representation)?,
                    frame: map.target(representation_map::mapping_origin)?,
                },
                parent: End {
                    shape: *in_parent.or(holders.first())?,
                    frame: site.target(mapped_item::mapping_target)?,
                },
                holder: (site, mapped_item::mapping_target),
            });
        }
        let transformation =
            site.target(representation_relationship_with_transformation::transformation_operator)?;
        let mut shapes = [
            representation_relationship::rep_1,
            representation_relationship::rep_2,
        ];
        let mut items = [
            item_defined_transformation::transform_item_1,
            item_defined_transformation::transform_item_2,
        ];
        if self.is_reversed(usage, site) {
            shapes.reverse();
            items.reverse();
        }
        let end = |at: usize| {
            Some(End {
                shape: site.target(shapes[at])?,
                frame: transformation.target(items[at])?,
            })
        };
        let (mut child, mut parent) = (end(0)?, end(1)?);
        // Some exporters turn the representations round and not the frames.
        if !self.holds(child.shape, child.frame)
            && self.holds(child.shape, parent.frame)
            && self.holds(parent.shape, child.frame)
        {
            std::mem::swap(&mut child.frame, &mut parent.frame);
            items.reverse();
        }
        Some(Joint {
            child,
            parent,
            holder: (transformation, items[1]),
        })
    }

    /// Whether `rep_1` is the assembly's shape.
    pub(crate) fn is_reversed(&mut self, usage: Usage<'m>, site: Instance<'m>) -> bool {
        let mut is_of =
            |end, view| (site.target(end)).is_some_and(|shape| self.users(shape).contains(&view));
        let (first, second) = (
            representation_relationship::rep_1,
            representation_relationship::rep_2,
        );
        !is_of(first, usage.child)
            && !is_of(second, usage.parent)
            && (is_of(first, usage.parent) || is_of(second, usage.child))
    }

    pub(crate) fn frame(&mut self, end: End<'m>) -> Option<Placement> {
        let unit = (self.units.entry(end.shape)).or_insert_with(|| frames::millimetres(end.shape));
        frame(end.frame, *unit)
    }

    fn holds(&mut self, shape: Instance<'m>, item: Instance<'m>) -> bool {
        let items = || shape.targets(representation::items).into_iter().collect();
        self.items
            .entry(shape)
            .or_insert_with(items)
            .contains(&item)
    }

    fn users(&mut self, shape: Instance<'m>) -> Vec<Instance<'m>> {
        let users = self
            .users
            .entry(shape)
            .or_insert_with(|| shape::users(shape));
        users.clone()
    }
}

/// The sites that the usage's own shape leads to.
pub(crate) fn named_sites(usage: Usage<'_>) -> Vec<Instance<'_>> {
    let relationships = (shape::definitions(usage.record).into_iter())
        .flat_map(|shape| shape.users(positioning::represented_product_relation))
        .filter_map(|link| link.target(positioning::representation_relation));
    // The representation may be the assembly's own, with the mapped items of all its components.
    let items = (shape::representations(usage.record).into_iter())
        .filter(|&shape| shape::owners(shape).next().is_none())
        .flat_map(|shape| shape.targets(representation::items))
        .filter(|item| item.is::<mapped_item>());
    relationships.chain(items).collect()
}
