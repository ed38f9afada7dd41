//! What holds what, from a representation down to an edge: the way that a style passes down.
//!
//! Topology has no ARM here, so this follows the references of instances and knows them by their
//! supertypes in the catalogue. Every walk remembers where it has been, and so ends on a cycle.

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

use crate::{mim, products};

/// The part that an instance plays in a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Representation,
    /// A mapped item: one use of a representation.
    Placement,
    Solid,
    /// A surface model, a wireframe or a set, or a wrapper that turns a face or a shell over.
    Group,
    Shell,
    Face,
    /// What lies between a face and its edges.
    Bound,
    Curve,
}

/// The first line that names a type of an instance gives its kind.
const KINDS: &[(Kind, &[&str])] = &[
    (Kind::Bound, &["oriented_edge", "face_bound", "loop"]),
    (
        Kind::Group,
        &[
            "oriented_face",
            "oriented_closed_shell",
            "oriented_open_shell",
        ],
    ),
    (
        Kind::Face,
        &[
            "face",
            "bounded_surface",
            "tessellated_face",
            "tessellated_surface_set",
        ],
    ),
    (
        Kind::Curve,
        &[
            "edge_curve",
            "curve",
            "tessellated_edge",
            "tessellated_curve_set",
        ],
    ),
    (
        Kind::Shell,
        &[
            "connected_face_set",
            "connected_edge_set",
            "wire_shell",
            "tessellated_shell",
        ],
    ),
    (Kind::Solid, &["solid_model", "tessellated_solid"]),
    (Kind::Representation, &["representation"]),
    (Kind::Placement, &["mapped_item"]),
    (
        Kind::Group,
        &[
            "shell_based_surface_model",
            "face_based_surface_model",
            "geometric_set",
            "tessellated_geometric_set",
        ],
    ),
    (
        Kind::Group,
        &["shell_based_wireframe_model", "edge_based_wireframe_model"],
    ),
];

impl Kind {
    /// The kinds that it holds by referring to them.
    fn holds(self) -> &'static [Kind] {
        use Kind::*;
        match self {
            Representation => &[Placement, Solid, Group, Shell, Face, Curve],
            Group => &[Group, Shell, Face, Curve],
            Solid => &[Group, Shell, Face],
            Shell => &[Group, Face, Bound, Curve],
            Face => &[Bound],
            Bound => &[Bound, Curve],
            Placement | Curve => &[],
        }
    }
}

/// An instance that is part of a shape.
#[derive(Clone, Copy)]
pub(crate) struct Node<'m> {
    pub instance: Instance<'m>,
    pub kind: Kind,
}

impl<'m> Node<'m> {
    pub fn of(instance: Instance<'m>) -> Option<Self> {
        let (kind, _) = KINDS
            .iter()
            .find(|(_, names)| names.iter().any(|name| instance.is_named(name)))?;
        Some(Node {
            instance,
            kind: *kind,
        })
    }

    /// What it holds directly, bounds aside. A face holds its edges only if they are asked for.
    pub fn parts(self, edges: bool) -> Vec<Node<'m>> {
        let representation = |instance| Node {
            instance,
            kind: Kind::Representation,
        };
        let held = |holder: Node<'m>| {
            let nodes = holder
                .instance
                .references()
                .into_iter()
                .filter_map(Node::of);
            nodes
                .filter(|node| holder.kind.holds().contains(&node.kind))
                .collect()
        };
        match self.kind {
            Kind::Curve => Vec::new(),
            Kind::Face if !edges => Vec::new(),
            Kind::Placement => mapped(self.instance)
                .map(representation)
                .into_iter()
                .collect(),
            Kind::Representation => {
                let attached = products::attached(self.instance)
                    .into_iter()
                    .map(representation);
                past_bounds(self, held)
                    .into_iter()
                    .chain(attached)
                    .collect()
            }
            _ => past_bounds(self, held),
        }
    }
}

/// The inverse of [`Node::parts`].
pub(crate) fn holders(instance: Instance<'_>) -> Vec<Instance<'_>> {
    match Node::of(instance) {
        None => Vec::new(),
        Some(Node {
            kind: Kind::Representation,
            ..
        }) => {
            let maps = instance
                .users(mim::representation_map::mapped_representation)
                .into_iter();
            let placements = maps.flat_map(|map| map.users(mim::mapped_item::mapping_source));
            products::attached_to(instance)
                .into_iter()
                .chain(placements)
                .collect()
        }
        Some(node) => {
            let holders = past_bounds(node, |part| {
                let nodes = part.instance.referrers().into_iter().filter_map(Node::of);
                nodes
                    .filter(|node| node.kind.holds().contains(&part.kind))
                    .collect()
            });
            holders.into_iter().map(|holder| holder.instance).collect()
        }
    }
}

/// Takes one step, and goes on from any bounds that it reaches.
fn past_bounds<'m>(start: Node<'m>, step: impl Fn(Node<'m>) -> Vec<Node<'m>>) -> Vec<Node<'m>> {
    let (mut nodes, mut seen, mut next) = (step(start), FxHashSet::default(), 0);
    while let Some(&node) = nodes.get(next) {
        if node.kind == Kind::Bound && seen.insert(node.instance) {
            nodes.extend(step(node));
        }
        next += 1;
    }
    nodes.retain(|node| node.kind != Kind::Bound);
    nodes
}

/// The representation that a mapped item places.
pub(crate) fn mapped(placement: Instance<'_>) -> Option<Instance<'_>> {
    placement
        .target(mim::mapped_item::mapping_source)?
        .target(mim::representation_map::mapped_representation)
}

/// A product's representations, or a piece of geometry, and then all that they hold. The shapes of other
/// products that they place are left out.
pub(crate) fn contents(whole: Instance<'_>, edges: bool) -> Vec<Node<'_>> {
    let roots = if whole.is::<mim::product>() {
        products::shapes(whole)
    } else {
        vec![whole]
    };
    let is_component = |node: &Node<'_>| {
        let has_product =
            |shape| products::owner(shape).is_some() || !products::attached_to(shape).is_empty();
        node.kind == Kind::Placement && mapped(node.instance).is_some_and(has_product)
    };
    descend(roots, |node| {
        node.parts(edges)
            .into_iter()
            .filter(|part| !is_component(part))
            .collect()
    })
}

/// The roots and all that `parts` leads to from them, each once, level by level.
pub(crate) fn descend<'m>(
    roots: impl IntoIterator<Item = Instance<'m>>,
    mut parts: impl FnMut(Node<'m>) -> Vec<Node<'m>>,
) -> Vec<Node<'m>> {
    let mut seen = FxHashSet::default();
    let mut nodes: Vec<_> = roots
        .into_iter()
        .filter(|root| seen.insert(*root))
        .filter_map(Node::of)
        .collect();
    let mut next = 0;
    while let Some(&node) = nodes.get(next) {
        nodes.extend(
            parts(node)
                .into_iter()
                .filter(|part| seen.insert(part.instance)),
        );
        next += 1;
    }
    nodes
}

/// Something that holds an item, or the item itself.
#[derive(Clone, Copy)]
pub(crate) struct Ancestor<'m> {
    pub instance: Instance<'m>,
    /// The number of steps down to the item.
    pub distance: usize,
    /// It holds only a placed copy of the item.
    pub is_placed: bool,
}

/// The item and all that holds it, the nearest first and else in the order of their numbers.
pub(crate) fn ancestors<'m>(
    item: Instance<'m>,
    holders: impl Fn(Instance<'m>) -> Vec<Instance<'m>>,
) -> Vec<Ancestor<'m>> {
    let mut seen = FxHashSet::from_iter([item]);
    let mut found = vec![Ancestor {
        instance: item,
        distance: 0,
        is_placed: false,
    }];
    let mut next = 0;
    while let Some(&below) = found.get(next) {
        let mut above = holders(below.instance);
        above.sort_by_key(|holder| holder.number());
        for instance in above.into_iter().filter(|holder| seen.insert(*holder)) {
            let is_placed = below.is_placed || instance.is::<mim::mapped_item>();
            found.push(Ancestor {
                instance,
                distance: below.distance + 1,
                is_placed,
            });
        }
        next += 1;
    }
    found
}
