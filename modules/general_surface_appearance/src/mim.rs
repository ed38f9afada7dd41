//! The module interpreted model: what a CAD file holds.

pub use steparm_curve_appearance::mim::*;
pub use steparm_resources::{
    curve_or_render, direction_count_select, fill_area_style, fill_style_select, surface_side,
    surface_side_style, surface_side_style_select, surface_style_boundary,
    surface_style_control_grid, surface_style_element_select, surface_style_fill_area,
    surface_style_parameter_line, surface_style_rendering, surface_style_segmentation_curve,
    surface_style_silhouette, surface_style_usage, u_direction_count, v_direction_count,
};
