//! What holds what, from a representation down to an edge: the way that a style passes down.
//!
//! Topology has no ARM here, so this follows the references of instances and knows them by their
//! supertypes in the catalogue. Every walk remembers where it has been, and so ends on a cycle.

use rustc_hash::{FxHashMap, FxHashSet};
use steparm_assembly_profile::shape;
use steparm_runtime::prelude::*;

use crate::kinds::{Kind, Node, past_bounds};
use crate::meshes::Meshes;
use crate::records::representation;

/// Walks a model's shapes. A mesh that is linked to a B-rep item is never met: that item is.
#[derive(Default)]
pub(crate) struct Topology<'m> {
    pub meshes: Meshes<'m>,
    /// The holders met on the way down, which spare an index of every reference in the file.
    recorded: Option<FxHashMap<Instance<'m>, Vec<Instance<'m>>>>,
    /// The holders that have been recorded.
    expanded: FxHashSet<Instance<'m>>,
    hosts: FxHashMap<Instance<'m>, Vec<Instance<'m>>>,
}

impl<'m> Topology<'m> {
    /// For a reader that walks down to whatever it asks about.
    pub fn recording() -> Self {
        Topology {
            recorded: Some(FxHashMap::default()),
            ..Topology::default()
        }
    }

    /// Forgets the holders that it has recorded.
    pub fn start_over(&mut self) {
        self.recorded = self.recorded.as_ref().map(|_| FxHashMap::default());
        self.expanded = FxHashSet::default();
    }

    pub fn node(&mut self, instance: Instance<'m>) -> Option<Node<'m>> {
        Node::of(instance).map(|node| self.meshes.original(node))
    }

    /// What it holds directly, bounds aside. A face holds its edges only if they are asked for.
    pub fn parts(&mut self, node: Node<'m>, edges: bool) -> Vec<Node<'m>> {
        let mut parts = match node.kind {
            Kind::Curve | Kind::Point => return Vec::new(),
            Kind::Face if !edges => return Vec::new(),
            Kind::Placement => {
                return shape::mapped(node.instance)
                    .and_then(Node::of)
                    .into_iter()
                    .collect();
            }
            _ => past_bounds(node, |holder| holder.referred(Kind::holds)),
        };
        (parts.iter_mut()).for_each(|part| *part = self.meshes.original(*part));
        if let Some(recorded) = &mut self.recorded
            && self.expanded.insert(node.instance)
        {
            for part in &parts {
                recorded
                    .entry(part.instance)
                    .or_default()
                    .push(node.instance);
            }
        }
        if node.kind == Kind::Representation {
            parts.extend(
                shape::attached(node.instance)
                    .into_iter()
                    .filter_map(Node::of),
            );
        }
        parts
    }

    /// What describes an item and is no item of its own, unless it has a style: the curve of an edge,
    /// its vertices, the surface of a face, and the unlinked pieces of a mesh.
    fn carried(&mut self, node: Node<'m>) -> Vec<Node<'m>> {
        let mut carried = past_bounds(node, |holder| holder.referred(Kind::carries));
        for mesh in self.meshes.of(node) {
            carried.extend(
                Node::of(mesh)
                    .into_iter()
                    .flat_map(|mesh| mesh.referred(Kind::holds)),
            );
        }
        (carried.iter_mut()).for_each(|part| *part = self.meshes.original(*part));
        carried
    }

    /// The inverse of [`Self::parts`], within one shape. What nothing holds has those that carry it.
    pub fn holders(&mut self, node: Node<'m>) -> Vec<Instance<'m>> {
        let Node { instance, kind } = node;
        let mut holders = match (kind, self.recorded.as_ref().map(|all| all.get(&instance))) {
            (Kind::Representation, _) => self.hosts(instance).to_vec(),
            (_, Some(Some(recorded))) => recorded.clone(),
            (Kind::Placement, _) => instance.users(representation::items),
            _ => self.referring(node),
        };
        holders.sort_by_key(|holder| holder.number());
        holders.dedup();
        holders
    }

    fn hosts(&mut self, representation: Instance<'m>) -> &[Instance<'m>] {
        (self.hosts.entry(representation)).or_insert_with(|| shape::attached_to(representation))
    }

    fn referring(&mut self, node: Node<'m>) -> Vec<Instance<'m>> {
        let mut holders = past_bounds(node, |part| part.referring(Kind::holds));
        for mesh in self.meshes.of(node).into_iter().filter_map(Node::of) {
            // A linked holder of the mesh is above the item already.
            let above = mesh.referring(Kind::holds).into_iter();
            holders.extend(above.filter(|&holder| self.meshes.original(holder) == holder));
        }
        if holders.is_empty() {
            holders = past_bounds(node, |part| part.referring(Kind::carries));
        }
        let originals = holders
            .into_iter()
            .map(|holder| self.meshes.original(holder));
        (originals.map(|holder| holder.instance))
            .filter(|&holder| holder != node.instance)
            .collect()
    }

    /// The roots and all that `next` leads to from them, each once, level by level.
    pub fn descend(
        &mut self,
        roots: impl IntoIterator<Item = Instance<'m>>,
        mut next: impl FnMut(&mut Self, Node<'m>) -> Vec<Node<'m>>,
    ) -> Vec<Node<'m>> {
        let mut seen = FxHashSet::default();
        let mut nodes: Vec<_> = (roots.into_iter())
            .filter_map(|root| self.node(root))
            .filter(|root| seen.insert(root.instance))
            .collect();
        let mut at = 0;
        while let Some(&node) = nodes.get(at) {
            nodes.extend(
                next(self, node)
                    .into_iter()
                    .filter(|part| seen.insert(part.instance)),
            );
            at += 1;
        }
        nodes
    }

    /// The parts of a node, less those that place the shapes of other products.
    pub fn own_parts(&mut self, node: Node<'m>, edges: bool) -> Vec<Node<'m>> {
        let mut parts = self.parts(node, edges);
        parts.retain(|part| {
            let placed = (part.kind == Kind::Placement).then(|| shape::mapped(part.instance));
            !placed.flatten().is_some_and(|placed| {
                shape::owners(placed).next().is_some() || !self.hosts(placed).is_empty()
            })
        });
        parts
    }

    /// The roots, and all of their own that they hold, down to faces.
    pub fn contents(&mut self, roots: impl IntoIterator<Item = Instance<'m>>) -> Vec<Node<'m>> {
        self.descend(roots, |topology, node| topology.own_parts(node, false))
    }

    /// As [`Self::contents`], with all else in them that may have a style.
    pub fn all_contents(
        &mut self,
        roots: impl IntoIterator<Item = Instance<'m>>,
        edges: bool,
    ) -> Vec<Node<'m>> {
        self.descend(roots, |topology, node| {
            let mut parts = topology.own_parts(node, edges);
            parts.extend(
                topology
                    .carried(node)
                    .into_iter()
                    .filter(|part| edges || part.kind == Kind::Face),
            );
            parts
        })
    }

    /// The item and all that holds it, each with the number of steps down to the item: the nearest
    /// first, and else in the order of their numbers.
    pub fn ancestors(&mut self, item: Node<'m>) -> Vec<(Node<'m>, usize)> {
        let mut seen = FxHashSet::from_iter([item.instance]);
        let mut found = vec![(item, 0)];
        let mut at = 0;
        while let Some(&(below, distance)) = found.get(at) {
            let above = self
                .holders(below)
                .into_iter()
                .filter(|holder| seen.insert(*holder));
            found.extend(
                above
                    .filter_map(Node::of)
                    .map(|holder| (holder, distance + 1)),
            );
            at += 1;
        }
        found
    }
}

/// The representations of a product's views, or a piece of geometry itself.
pub(crate) fn roots(whole: Instance<'_>) -> Vec<Instance<'_>> {
    match &shape::views(whole)[..] {
        [] => vec![whole],
        views => views
            .iter()
            .copied()
            .flat_map(shape::representations)
            .collect(),
    }
}
