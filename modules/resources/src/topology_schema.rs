//! Faces and shells (ISO 10303-42).

use steparm_runtime::prelude::*;

use_published! {
    /// Faces that join along their edges, as in a shell.
    pub connected_face_set,
    /// A bounded piece of a surface.
    pub face,
    /// One boundary of a face.
    pub face_bound,
    /// A closed run of edges, or a single vertex.
    pub r#loop,
    /// An item that says how geometry is connected.
    pub topological_representation_item,
}
