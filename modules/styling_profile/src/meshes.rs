//! A tessellated solid, shell, face or edge that is linked to a B-rep one is the same item (ISO 10303-42).

use rustc_hash::FxHashMap;
use steparm_runtime::prelude::*;

use crate::kinds::{Kind, Node};
use crate::records::{
    face_surface, tessellated_edge, tessellated_face, tessellated_item, tessellated_shell,
    tessellated_solid,
};

#[derive(Default)]
pub(crate) struct Meshes<'m> {
    /// What is known of solids and shells, which may be linked only through their faces.
    originals: FxHashMap<Instance<'m>, Node<'m>>,
    meshes: FxHashMap<Instance<'m>, Vec<Instance<'m>>>,
    /// The model last asked about, and whether it has a mesh at all. Most have none.
    last: Option<(&'m Model, bool)>,
}

fn link(kind: Kind) -> Option<MimAttribute> {
    match kind {
        Kind::Solid => Some(tessellated_solid::geometric_link),
        Kind::Shell => Some(tessellated_shell::topological_link),
        Kind::Face => Some(tessellated_face::geometric_link),
        Kind::Curve => Some(tessellated_edge::geometric_link),
        _ => None,
    }
}

fn is_mesh(instance: Instance<'_>) -> bool {
    instance.is::<tessellated_item>()
}

impl<'m> Meshes<'m> {
    fn has_any(&mut self, model: &'m Model) -> bool {
        let known = self.last.filter(|(last, _)| std::ptr::eq(*last, model));
        let found = known.unwrap_or_else(|| (model, model.has_instances::<tessellated_item>()));
        self.last.insert(found).1
    }

    /// The B-rep item that a mesh is of, or else the node itself.
    pub fn original(&mut self, node: Node<'m>) -> Node<'m> {
        if !self.has_any(node.instance.model()) || !is_mesh(node.instance) {
            return node;
        }
        match node.kind {
            Kind::Solid | Kind::Shell => *(self.originals.entry(node.instance))
                .or_insert_with(|| linked(node).or_else(|| by_faces(node)).unwrap_or(node)),
            _ => linked(node).unwrap_or(node),
        }
    }

    /// The inverse of [`Self::original`].
    pub fn of(&mut self, node: Node<'m>) -> Vec<Instance<'m>> {
        let may_have = self.has_any(node.instance.model()) && !is_mesh(node.instance);
        let Some(link) = link(node.kind).filter(|_| may_have) else {
            return Vec::new();
        };
        let mut meshes = node.instance.users(link);
        match node.kind {
            Kind::Face if meshes.is_empty() => {
                let surface = node.instance.target(face_surface::face_geometry);
                meshes.extend(surface.into_iter().flat_map(|surface| surface.users(link)));
                meshes.retain(|&mesh| Node::of(mesh).and_then(linked) == Some(node));
            }
            Kind::Solid | Kind::Shell if meshes.is_empty() => {
                if !self.meshes.contains_key(&node.instance) {
                    let found = self.through_faces(node);
                    self.meshes.insert(node.instance, found);
                }
                meshes.clone_from(&self.meshes[&node.instance]);
            }
            _ => {}
        }
        meshes
    }

    fn through_faces(&mut self, node: Node<'m>) -> Vec<Instance<'m>> {
        let mut faces = node.referred(Kind::holds);
        if node.kind == Kind::Solid {
            faces = faces
                .into_iter()
                .flat_map(|shell| shell.referred(Kind::holds))
                .collect();
        }
        let items = match node.kind {
            Kind::Solid => tessellated_solid::items,
            _ => tessellated_shell::items,
        };
        faces.retain(|face| face.kind == Kind::Face);
        let pieces: Vec<_> = faces.into_iter().flat_map(|face| self.of(face)).collect();
        let mut meshes: Vec<_> = pieces
            .into_iter()
            .flat_map(|piece| piece.users(items))
            .collect();
        meshes.sort_by_key(|mesh| mesh.number());
        meshes.dedup();
        meshes.retain(|&mesh| Node::of(mesh).is_some_and(|mesh| self.original(mesh) == node));
        meshes
    }
}

/// The item that a mesh names. A face may name its surface, which stands for the one face on it.
fn linked(mesh: Node<'_>) -> Option<Node<'_>> {
    let target = mesh.instance.target(link(mesh.kind)?)?;
    let item = match target.users(face_surface::face_geometry)[..] {
        [face] => face,
        _ => target,
    };
    Node::of(item).filter(|item| item.kind == mesh.kind && !is_mesh(item.instance))
}

/// The solid or shell that holds the faces which those of a mesh are linked to.
fn by_faces(mesh: Node<'_>) -> Option<Node<'_>> {
    let mut pieces = mesh.referred(Kind::holds).into_iter();
    let face = pieces.find_map(|piece| linked(piece).filter(|_| piece.kind == Kind::Face))?;
    let shells = face.referring(Kind::holds).into_iter();
    let mut above = shells.flat_map(|shell| [vec![shell], shell.referring(Kind::holds)].concat());
    above.find(|holder| holder.kind == mesh.kind && !is_mesh(holder.instance))
}
