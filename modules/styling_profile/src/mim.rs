//! The module interpreted model: what a CAD file holds.

pub use steparm_appearance_assignment::mim::*;
pub use steparm_general_surface_appearance::mim::*;
pub use steparm_product_view_definition::mim::*;
pub use steparm_resources::{
    camera_image, camera_image_2d_with_scale, camera_model, camera_model_d2, camera_usage,
    connected_face_set, draughting_model, face, layered_item,
    mechanical_design_geometric_presentation_representation,
    mechanical_design_shaded_presentation_representation, presentation_layer_assignment,
    product_definition_shape, property_definition, property_definition_representation,
    rendering_properties_select, representation_relationship_with_transformation,
    shape_definition_representation, shape_representation_relationship, solid_model,
    surface_style_reflectance_ambient, surface_style_rendering_with_properties,
    surface_style_transparent,
};
