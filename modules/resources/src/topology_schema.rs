//! Faces and shells (ISO 10303-42).

use steparm_runtime::prelude::*;

use crate::representation_item;

/// Faces that join along their edges, as in a shell.
#[mim_entity(subtype_of(topological_representation_item))]
pub struct connected_face_set {
    #[set(1..)]
    pub cfs_faces: Vec<Ref<face>>,
}

/// A bounded piece of a surface.
#[mim_entity(subtype_of(topological_representation_item))]
pub struct face {
    #[set(1..)]
    pub bounds: Vec<Ref<face_bound>>,
}

/// One boundary of a face.
#[mim_entity(subtype_of(topological_representation_item))]
pub struct face_bound {
    pub bound: Ref<r#loop>,
    pub orientation: bool,
}

/// A closed run of edges, or a single vertex.
#[mim_entity(subtype_of(topological_representation_item))]
pub struct r#loop {}

/// An item that says how geometry is connected.
#[mim_entity(
    subtype_of(representation_item),
    one_of(face_bound, face, connected_face_set, r#loop)
)]
pub struct topological_representation_item {}
