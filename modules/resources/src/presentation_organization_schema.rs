//! Layers, views and cameras (ISO 10303-46).

use steparm_runtime::prelude::*;

use crate::{
    axis2_placement_3d, cartesian_point, founded_item, geometric_representation_context,
    geometric_representation_item, length_measure, mapped_item, planar_box, representation,
    representation_item, representation_map,
};

/// The two kinds of projection.
#[mim_enumeration]
pub enum central_or_parallel {
    central,
    parallel,
}

/// What can be put on a layer.
#[mim_select]
pub enum layered_item {
    presentation_representation(Ref<presentation_representation>),
    representation_item(Ref<representation_item>),
}

/// What a camera sees, placed in a box of a view.
#[mim_entity(
    subtype_of(mapped_item),
    narrows(mapped_item.mapping_source: Ref<camera_usage>),
    narrows(mapped_item.mapping_target: Ref<planar_box>)
)]
pub struct camera_image {}

/// The image of a 2D model, scaled alike in both directions.
#[mim_entity(subtype_of(camera_image))]
pub struct camera_image_2d_with_scale {}

/// Says how a model is projected into a view.
#[mim_entity(
    abstract,
    subtype_of(geometric_representation_item),
    one_of(camera_model_d2, camera_model_d3)
)]
pub struct camera_model {}

/// A window on a 2D model.
#[mim_entity(subtype_of(camera_model))]
pub struct camera_model_d2 {
    pub view_window: Ref<planar_box>,
    pub view_window_clipping: bool,
}

/// A camera in a 3D model.
#[mim_entity(subtype_of(camera_model))]
pub struct camera_model_d3 {
    pub view_reference_system: Ref<axis2_placement_3d>,
    pub perspective_of_volume: Ref<view_volume>,
}

/// Points a camera at a representation.
#[mim_entity(
    subtype_of(representation_map),
    narrows(representation_map.mapping_origin: Ref<camera_model>)
)]
pub struct camera_usage {}

/// A layer, and the items on it.
#[mim_entity]
pub struct presentation_layer_assignment {
    pub name: String,
    pub description: String,
    #[set(1..)]
    pub assigned_items: Vec<layered_item>,
}

/// A picture.
#[mim_entity(
    subtype_of(representation),
    narrows(representation.context_of_items: Ref<geometric_representation_context>)
)]
pub struct presentation_representation {}

/// Pictures that belong together, such as the sheets of a drawing.
#[mim_entity]
pub struct presentation_set {}

/// One view in a picture.
#[mim_entity(subtype_of(presentation_representation))]
pub struct presentation_view {}

/// The part of space that a camera sees.
#[mim_entity(subtype_of(founded_item))]
pub struct view_volume {
    pub projection_type: central_or_parallel,
    pub projection_point: Ref<cartesian_point>,
    pub view_plane_distance: length_measure,
    pub front_plane_distance: length_measure,
    pub front_plane_clipping: bool,
    pub back_plane_distance: length_measure,
    pub back_plane_clipping: bool,
    pub view_volume_sides_clipping: bool,
    pub view_window: Ref<planar_box>,
}
