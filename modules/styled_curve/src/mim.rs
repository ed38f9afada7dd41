//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

pub use steparm_colour::mim::*;
pub use steparm_elemental_geometric_shape::mim::*;
pub use steparm_resources::{
    curve_font_or_scaled_curve_font_select, curve_style, curve_style_font,
    curve_style_font_and_scaling, curve_style_font_pattern, curve_style_font_select,
    draughting_pre_defined_curve_font, externally_defined_curve_font, fill_area_style_colour,
    mapped_item, parametric_representation_context, pre_defined_curve_font,
    presentation_style_assignment, representation_map, size_select, styled_item,
};

/// The font of an unbroken line.
#[mim_entity(subtype_of(pre_defined_curve_font))]
pub struct solid_curve_font {}

/// A pattern of dashes that repeats a symbol.
#[mim_entity(subtype_of(curve_style_font, mapped_item))]
pub struct user_defined_curve_font {}
