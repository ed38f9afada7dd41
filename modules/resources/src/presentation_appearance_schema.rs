//! Styles, and what they are given to (ISO 10303-46).

use steparm_runtime::prelude::*;

use crate::checks::{is_fraction, is_named_one_of};

use_published! {
    /// A line pattern, scaled or not.
    pub curve_font_or_scaled_curve_font_select,
    /// How the curves on a surface are drawn.
    pub curve_or_render,
    /// A line pattern, wherever it is defined.
    pub curve_style_font_select,
    /// How many parameter lines are drawn in one direction.
    pub direction_count_select,
    /// One way to fill an area.
    pub fill_style_select,
    /// A presentation in which items can be hidden.
    pub invisibility_context,
    /// What can be hidden.
    pub invisible_item,
    /// The symbol that marks a point.
    pub marker_select,
    /// The built-in point markers.
    pub marker_type,
    /// No style: the item keeps whatever its own definition gives it.
    pub null_style,
    /// A style of any kind.
    pub presentation_style_select,
    /// An optical property of a shaded surface.
    pub rendering_properties_select,
    /// How colour varies along a shaded curve.
    pub shading_curve_method,
    /// How colour varies across a shaded surface.
    pub shading_surface_method,
    /// A width or size.
    pub size_select,
    /// What a style can be limited to. The 2017 text of ISO 10303-46 adds the last member.
    pub style_context_select,
    /// What can be styled: AP242's four members, and any item as in AP214.
    pub styled_item_target,
    /// The side of a surface: that of its normal, the other, or both.
    pub surface_side,
    /// The styles of one side of a surface, wherever they are defined.
    pub surface_side_style_select,
    /// One part of the style of a surface.
    pub surface_style_element_select,
    /// The number of parameter lines in the u direction.
    pub u_direction_count,
    /// The number of parameter lines in the v direction.
    pub v_direction_count,
    /// Hides items in one presentation only.
    pub context_dependent_invisibility,
    /// An override that holds for one use of an item, such as one occurrence in an assembly.
    pub context_dependent_over_riding_styled_item,
    /// The pattern, width and colour of a curve. AP214 requires all three.
    pub curve_style,
    /// A line pattern made of dashes.
    pub curve_style_font,
    /// A line pattern at another scale.
    pub curve_style_font_and_scaling,
    /// One dash and the gap after it.
    pub curve_style_font_pattern,
    /// Shades the curves on a surface.
    pub curve_style_rendering,
    /// One of the five standard line patterns.
    pub draughting_pre_defined_curve_font,
    /// A line pattern from an external source.
    pub externally_defined_curve_font,
    /// A style from an external source.
    pub externally_defined_style,
    /// How an area is filled.
    pub fill_area_style,
    /// A fill of one colour.
    pub fill_area_style_colour,
    /// Hides the items that it lists.
    pub invisibility,
    /// A styled item that takes precedence over another.
    pub over_riding_styled_item,
    /// The marker, size and colour of a point.
    pub point_style,
    /// A line pattern known by its name.
    pub pre_defined_curve_font,
    /// A point marker known by its name.
    pub pre_defined_marker,
    /// A style for one side of a surface, known by its name.
    pub pre_defined_surface_side_style,
    /// Styles that apply together, one for each kind of geometry.
    pub presentation_style_assignment,
    /// Styles that apply in one context only.
    pub presentation_style_by_context,
    /// Gives styles to an item.
    pub styled_item,
    /// The colour that shaded curves are drawn in.
    pub surface_rendering_properties,
    /// The styles of one side of a surface.
    pub surface_side_style,
    /// How the boundary curves of a surface are drawn.
    pub surface_style_boundary,
    /// How the mesh of control points of a surface is drawn.
    pub surface_style_control_grid,
    /// How a surface is filled.
    pub surface_style_fill_area,
    /// How the lines of constant parameter of a surface are drawn.
    pub surface_style_parameter_line,
    /// Shades a surface in a colour.
    pub surface_style_rendering,
    /// How much ambient light a surface reflects. Its subtypes add other kinds of light.
    pub surface_style_reflectance_ambient,
    /// Shading with transparency or reflectance.
    pub surface_style_rendering_with_properties,
    /// How the borders between the patches of a surface are drawn.
    pub surface_style_segmentation_curve,
    /// How the outline of a surface is drawn.
    pub surface_style_silhouette,
    /// How much light a surface lets through, from 0 to 1.
    pub surface_style_transparent,
    /// Applies styles to one or both sides of a surface.
    pub surface_style_usage,
}

/// There are at least two lines.
#[where_rule(u_direction_count, WR1, express = "SELF > 1")]
fn u_direction_count_in_range(value: i64) -> Verdict {
    ensure!(value > 1, "the number of u lines is {value}, not 2 or more")
}

/// There are at least two lines.
#[where_rule(v_direction_count, WR1, express = "SELF > 1")]
fn v_direction_count_in_range(value: i64) -> Verdict {
    ensure!(value > 1, "the number of v lines is {value}, not 2 or more")
}

/// The name is one of the five.
#[where_rule(
    draughting_pre_defined_curve_font,
    WR1,
    on = name,
    express = "name IN ['continuous', 'chain', 'chain double dash', 'dashed', 'dotted']"
)]
fn curve_font_is_known(this: Instance<'_>) -> Verdict {
    is_named_one_of(
        this,
        &[
            "continuous",
            "chain",
            "chain double dash",
            "dashed",
            "dotted",
        ],
    )
}

/// Several style assignments must each be for a context of their own. The printed expression has
/// XOR, and so also rejects a single assignment for a context, which its prose allows.
#[where_rule(
    styled_item,
    WR1,
    on = styles,
    express = "(SIZEOF(styles) = 1) OR (SIZEOF(QUERY(style <* styles | NOT \
        ('PRESENTATION_APPEARANCE_SCHEMA.PRESENTATION_STYLE_BY_CONTEXT' IN TYPEOF(style)))) = 0)"
)]
fn several_styles_have_contexts(this: Instance<'_>) -> Verdict {
    let styles = this.targets(styled_item::styles);
    ensure!(
        styles.len() == 1
            || styles
                .iter()
                .all(|style| style.is::<presentation_style_by_context>()),
        "it has {} style assignments, and not all of them are for a context",
        styles.len()
    )
}

/// Transparency is a fraction.
#[where_rule(
    surface_style_transparent,
    WR1,
    on = transparency,
    express = "{0.0 <= transparency <= 1.0}"
)]
fn transparency_in_range(this: Instance<'_>) -> Verdict {
    is_fraction(
        "the transparency",
        this.real(surface_style_transparent::transparency),
    )
}
