//! Layers, views and cameras (ISO 10303-46).

use steparm_runtime::prelude::*;

use_published! {
    /// The two kinds of projection.
    pub central_or_parallel,
    /// What can be put on a layer.
    pub layered_item,
    /// What a camera sees, placed in a box of a view.
    pub camera_image,
    /// The image of a 2D model, scaled alike in both directions.
    pub camera_image_2d_with_scale,
    /// Says how a model is projected into a view.
    pub camera_model,
    /// A window on a 2D model.
    pub camera_model_d2,
    /// A camera in a 3D model.
    pub camera_model_d3,
    /// Points a camera at a representation.
    pub camera_usage,
    /// A layer, and the items on it.
    pub presentation_layer_assignment,
    /// A picture.
    pub presentation_representation,
    /// Pictures that belong together, such as the sheets of a drawing.
    pub presentation_set,
    /// One view in a picture.
    pub presentation_view,
    /// The part of space that a camera sees.
    pub view_volume,
}
