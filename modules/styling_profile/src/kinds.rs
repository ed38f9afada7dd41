//! The parts that instances play in a shape.

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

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
    /// What lies between a face and its edges, or between a curve and its pieces.
    Bound,
    Curve,
    Point,
}

const SURFACE_MODELS: &[&str] = &["shell_based_surface_model", "face_based_surface_model"];

/// The first line that names a type of an instance gives its kind.
#[rustfmt::skip]
const KINDS: &[(Kind, &[&str])] = &[
    (Kind::Bound, &["oriented_edge", "face_bound", "loop"]),
    (Kind::Group, &["oriented_face", "oriented_closed_shell", "oriented_open_shell"]),
    (Kind::Face, &["face", "bounded_surface", "tessellated_face", "tessellated_surface_set"]),
    (Kind::Curve, &["edge_curve", "curve", "tessellated_edge", "tessellated_curve_set"]),
    (Kind::Point, &["point", "vertex_point", "tessellated_vertex", "tessellated_point_set"]),
    (Kind::Shell, &["connected_face_set", "connected_edge_set", "wire_shell", "tessellated_shell"]),
    (Kind::Solid, &["solid_model", "tessellated_solid"]),
    (Kind::Representation, &["representation"]),
    (Kind::Placement, &["mapped_item"]),
    (Kind::Group, SURFACE_MODELS),
    (Kind::Group, &["geometric_set", "tessellated_geometric_set", "tessellated_wire"]),
    (Kind::Group, &["shell_based_wireframe_model", "edge_based_wireframe_model"]),
    (Kind::Bound, &["composite_curve_segment"]),
];

impl Kind {
    /// The kinds that it holds by referring to them.
    pub fn holds(self) -> &'static [Kind] {
        use Kind::*;
        match self {
            Representation => &[Placement, Solid, Group, Shell, Face, Curve, Point],
            Group => &[Group, Shell, Face, Curve, Point],
            Solid => &[Group, Shell, Face],
            Shell => &[Group, Face, Bound, Curve],
            Face => &[Bound],
            Bound => &[Bound, Curve],
            Placement | Curve | Point => &[],
        }
    }

    /// The kinds that it is described by.
    pub fn carries(self) -> &'static [Kind] {
        use Kind::*;
        match self {
            Face => &[Face],
            Curve => &[Bound, Curve, Point],
            Bound => &[Curve],
            Point => &[Point],
            Representation | Placement | Solid | Group | Shell => &[],
        }
    }
}

/// An instance that is part of a shape.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Node<'m> {
    pub instance: Instance<'m>,
    pub kind: Kind,
}

/// [`Kind::holds`] or [`Kind::carries`].
type Relation = fn(Kind) -> &'static [Kind];

impl<'m> Node<'m> {
    pub fn of(instance: Instance<'m>) -> Option<Self> {
        let (kind, _) = KINDS.iter().find(|(_, names)| is_any(instance, names))?;
        Some(Node {
            instance,
            kind: *kind,
        })
    }

    /// Whether it is a solid or a surface model.
    pub fn is_body(self) -> bool {
        match self.kind {
            Kind::Solid => true,
            Kind::Group => is_any(self.instance, SURFACE_MODELS),
            Kind::Shell => self.instance.is_named("tessellated_shell"),
            _ => false,
        }
    }

    /// What it refers to and has this relation to.
    pub fn referred(self, relation: Relation) -> Vec<Self> {
        let kinds = relation(self.kind);
        if kinds.is_empty() {
            return Vec::new();
        }
        let nodes = self.instance.references().into_iter().filter_map(Node::of);
        nodes.filter(|node| kinds.contains(&node.kind)).collect()
    }

    /// The inverse of [`Node::referred`]. The first call indexes the whole file.
    pub fn referring(self, relation: Relation) -> Vec<Self> {
        let nodes = self.instance.referrers().into_iter().filter_map(Node::of);
        nodes
            .filter(|node| relation(node.kind).contains(&self.kind))
            .collect()
    }
}

fn is_any(instance: Instance<'_>, names: &[&str]) -> bool {
    names.iter().any(|name| instance.is_named(name))
}

/// Takes one step, and goes on from any bounds that it reaches.
pub(crate) fn past_bounds<'m>(
    start: Node<'m>,
    step: impl Fn(Node<'m>) -> Vec<Node<'m>>,
) -> Vec<Node<'m>> {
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
