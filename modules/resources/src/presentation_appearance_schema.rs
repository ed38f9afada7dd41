//! Styles, and what they are given to (ISO 10303-46).

use steparm_runtime::prelude::*;

use crate::checks::{is_fraction, is_named_one_of};
use crate::{
    colour, context_dependent_shape_representation, descriptive_measure, draughting_model,
    externally_defined_item, founded_item, geometric_representation_item, group, mapped_item,
    measure_with_unit, positive_length_measure, pre_defined_item, presentation_layer_assignment,
    presentation_representation, presentation_set, representation, representation_item,
    representation_relationship, shape_representation_relationship,
    topological_representation_item,
};

/// A line pattern, scaled or not.
#[mim_select]
pub enum curve_font_or_scaled_curve_font_select {
    curve_style_font_select(curve_style_font_select),
    curve_style_font_and_scaling(Ref<curve_style_font_and_scaling>),
}

/// How the curves on a surface are drawn.
#[mim_select]
pub enum curve_or_render {
    curve_style(Ref<curve_style>),
    curve_style_rendering(Ref<curve_style_rendering>),
}

/// A line pattern, wherever it is defined.
#[mim_select]
pub enum curve_style_font_select {
    curve_style_font(Ref<curve_style_font>),
    pre_defined_curve_font(Ref<pre_defined_curve_font>),
    externally_defined_curve_font(Ref<externally_defined_curve_font>),
}

/// How many parameter lines are drawn in one direction.
#[mim_select]
pub enum direction_count_select {
    u_direction_count(u_direction_count),
    v_direction_count(v_direction_count),
}

/// One way to fill an area.
#[mim_select(partial)]
pub enum fill_style_select {
    fill_area_style_colour(Ref<fill_area_style_colour>),
}

/// A presentation in which items can be hidden.
#[mim_select]
pub enum invisibility_context {
    draughting_model(Ref<draughting_model>),
    presentation_representation(Ref<presentation_representation>),
    presentation_set(Ref<presentation_set>),
}

/// What can be hidden.
#[mim_select(partial)]
pub enum invisible_item {
    presentation_layer_assignment(Ref<presentation_layer_assignment>),
    representation(Ref<representation>),
    styled_item(Ref<styled_item>),
}

/// The symbol that marks a point.
#[mim_select]
pub enum marker_select {
    marker_type(marker_type),
    pre_defined_marker(Ref<pre_defined_marker>),
}

/// The built-in point markers.
#[mim_enumeration]
pub enum marker_type {
    dot,
    x,
    plus,
    asterisk,
    ring,
    square,
    triangle,
}

/// No style: the item keeps whatever its own definition gives it.
#[mim_enumeration]
pub enum null_style {
    null,
}

/// A style of any kind.
#[mim_select(partial)]
pub enum presentation_style_select {
    point_style(Ref<point_style>),
    curve_style(Ref<curve_style>),
    surface_style_usage(Ref<surface_style_usage>),
    fill_area_style(Ref<fill_area_style>),
    externally_defined_style(Ref<externally_defined_style>),
    null_style(null_style),
}

/// An optical property of a shaded surface.
#[mim_select]
pub enum rendering_properties_select {
    surface_style_reflectance_ambient(Ref<surface_style_reflectance_ambient>),
    surface_style_transparent(Ref<surface_style_transparent>),
}

/// How colour varies along a shaded curve.
#[mim_enumeration]
pub enum shading_curve_method {
    constant_colour,
    linear_colour,
}

/// How colour varies across a shaded surface.
#[mim_enumeration]
pub enum shading_surface_method {
    constant_shading,
    colour_shading,
    dot_shading,
    normal_shading,
}

/// A width or size.
#[mim_select]
pub enum size_select {
    positive_length_measure(positive_length_measure),
    measure_with_unit(Ref<measure_with_unit>),
    descriptive_measure(descriptive_measure),
}

/// What a style can be limited to. The 2017 text of ISO 10303-46 adds the last member.
#[mim_select]
pub enum style_context_select {
    group(Ref<group>),
    presentation_layer_assignment(Ref<presentation_layer_assignment>),
    presentation_set(Ref<presentation_set>),
    representation(Ref<representation>),
    representation_item(Ref<representation_item>),
    representation_relationship(Ref<representation_relationship>),
    shape_representation_relationship(Ref<shape_representation_relationship>),
    context_dependent_shape_representation(Ref<context_dependent_shape_representation>),
}

/// What can be styled: AP242's four members, and any item as in AP214.
#[mim_select]
pub enum styled_item_target {
    geometric_representation_item(Ref<geometric_representation_item>),
    mapped_item(Ref<mapped_item>),
    representation(Ref<representation>),
    topological_representation_item(Ref<topological_representation_item>),
    representation_item(Ref<representation_item>),
}

/// The side of a surface: that of its normal, the other, or both.
#[mim_enumeration]
pub enum surface_side {
    positive,
    negative,
    both,
}

/// The styles of one side of a surface, wherever they are defined.
#[mim_select]
pub enum surface_side_style_select {
    surface_side_style(Ref<surface_side_style>),
    pre_defined_surface_side_style(Ref<pre_defined_surface_side_style>),
}

/// One part of the style of a surface.
#[mim_select]
pub enum surface_style_element_select {
    surface_style_fill_area(Ref<surface_style_fill_area>),
    surface_style_boundary(Ref<surface_style_boundary>),
    surface_style_silhouette(Ref<surface_style_silhouette>),
    surface_style_segmentation_curve(Ref<surface_style_segmentation_curve>),
    surface_style_control_grid(Ref<surface_style_control_grid>),
    surface_style_parameter_line(Ref<surface_style_parameter_line>),
    surface_style_rendering(Ref<surface_style_rendering>),
}

/// The number of parameter lines in the u direction.
#[mim_type]
pub struct u_direction_count(pub i64);

/// There are at least two lines.
#[where_rule(u_direction_count, WR1, express = "SELF > 1")]
fn u_direction_count_in_range(value: i64) -> Verdict {
    ensure!(value > 1, "the number of u lines is {value}, not 2 or more")
}

/// The number of parameter lines in the v direction.
#[mim_type]
pub struct v_direction_count(pub i64);

/// There are at least two lines.
#[where_rule(v_direction_count, WR1, express = "SELF > 1")]
fn v_direction_count_in_range(value: i64) -> Verdict {
    ensure!(value > 1, "the number of v lines is {value}, not 2 or more")
}

/// Hides items in one presentation only.
#[mim_entity(subtype_of(invisibility))]
pub struct context_dependent_invisibility {
    pub presentation_context: invisibility_context,
}

/// An override that holds for one use of an item, such as one occurrence in an assembly.
#[mim_entity(subtype_of(over_riding_styled_item))]
pub struct context_dependent_over_riding_styled_item {
    #[list(1..)]
    pub style_context: Vec<style_context_select>,
}

/// The pattern, width and colour of a curve. AP214 requires all three.
#[mim_entity(subtype_of(founded_item))]
pub struct curve_style {
    pub name: String,
    pub curve_font: Option<curve_font_or_scaled_curve_font_select>,
    pub curve_width: Option<size_select>,
    pub curve_colour: Option<Ref<colour>>,
}

/// A line pattern made of dashes.
#[mim_entity(subtype_of(founded_item))]
pub struct curve_style_font {
    pub name: String,
    #[list(1..)]
    pub pattern_list: Vec<Ref<curve_style_font_pattern>>,
}

/// A line pattern at another scale.
#[mim_entity(subtype_of(founded_item))]
pub struct curve_style_font_and_scaling {
    pub name: String,
    pub curve_font: curve_style_font_select,
    pub curve_font_scaling: f64,
}

/// One dash and the gap after it.
#[mim_entity(subtype_of(founded_item))]
pub struct curve_style_font_pattern {
    pub visible_segment_length: positive_length_measure,
    pub invisible_segment_length: positive_length_measure,
}

/// Shades the curves on a surface.
#[mim_entity]
pub struct curve_style_rendering {
    pub rendering_method: shading_curve_method,
    pub rendering_properties: Ref<surface_rendering_properties>,
}

/// One of the five standard line patterns.
#[mim_entity(subtype_of(pre_defined_curve_font))]
pub struct draughting_pre_defined_curve_font {}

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

/// A line pattern from an external source.
#[mim_entity(subtype_of(externally_defined_item))]
pub struct externally_defined_curve_font {}

/// A style from an external source.
#[mim_entity(subtype_of(externally_defined_item, founded_item))]
pub struct externally_defined_style {}

/// How an area is filled.
#[mim_entity(subtype_of(founded_item))]
pub struct fill_area_style {
    pub name: String,
    #[set(1..)]
    pub fill_styles: Vec<fill_style_select>,
}

/// A fill of one colour.
#[mim_entity]
pub struct fill_area_style_colour {
    pub name: String,
    pub fill_colour: Ref<colour>,
}

/// Hides the items that it lists.
#[mim_entity]
pub struct invisibility {
    #[set(1..)]
    pub invisible_items: Vec<invisible_item>,
}

/// A styled item that takes precedence over another.
#[mim_entity(subtype_of(styled_item))]
pub struct over_riding_styled_item {
    pub over_ridden_style: Ref<styled_item>,
}

/// The marker, size and colour of a point.
#[mim_entity(subtype_of(founded_item))]
pub struct point_style {
    pub name: String,
    pub marker: marker_select,
    pub marker_size: size_select,
    pub marker_colour: Ref<colour>,
}

/// A line pattern known by its name.
#[mim_entity(subtype_of(pre_defined_item))]
pub struct pre_defined_curve_font {}

/// A point marker known by its name.
#[mim_entity(subtype_of(pre_defined_item))]
pub struct pre_defined_marker {}

/// A style for one side of a surface, known by its name.
#[mim_entity(subtype_of(pre_defined_item))]
pub struct pre_defined_surface_side_style {}

/// Styles that apply together, one for each kind of geometry.
#[mim_entity(subtype_of(founded_item))]
pub struct presentation_style_assignment {
    #[set(1..)]
    pub styles: Vec<presentation_style_select>,
}

/// Styles that apply in one context only.
#[mim_entity(subtype_of(presentation_style_assignment))]
pub struct presentation_style_by_context {
    pub style_context: style_context_select,
}

/// Gives styles to an item.
#[mim_entity(subtype_of(representation_item))]
pub struct styled_item {
    #[set(1..)]
    pub styles: Vec<Ref<presentation_style_assignment>>,
    pub item: styled_item_target,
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

/// The colour that shaded curves are drawn in.
#[mim_entity]
pub struct surface_rendering_properties {
    pub rendered_colour: Ref<colour>,
}

/// The styles of one side of a surface.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_side_style {
    pub name: String,
    #[set(1..=7)]
    pub styles: Vec<surface_style_element_select>,
}

/// How the boundary curves of a surface are drawn.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_style_boundary {
    pub style_of_boundary: curve_or_render,
}

/// How the mesh of control points of a surface is drawn.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_style_control_grid {
    pub style_of_control_grid: curve_or_render,
}

/// How a surface is filled.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_style_fill_area {
    pub fill_area: Ref<fill_area_style>,
}

/// How the lines of constant parameter of a surface are drawn.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_style_parameter_line {
    pub style_of_parameter_lines: curve_or_render,
    #[set(1..=2)]
    pub direction_counts: Vec<direction_count_select>,
}

/// Shades a surface in a colour.
#[mim_entity]
pub struct surface_style_rendering {
    pub rendering_method: shading_surface_method,
    pub surface_colour: Ref<colour>,
}

/// How much ambient light a surface reflects. Its subtypes add other kinds of light.
#[mim_entity]
pub struct surface_style_reflectance_ambient {
    pub ambient_reflectance: f64,
}

/// Shading with transparency or reflectance.
#[mim_entity(subtype_of(surface_style_rendering))]
pub struct surface_style_rendering_with_properties {
    #[set(1..=2)]
    pub properties: Vec<rendering_properties_select>,
}

/// How the borders between the patches of a surface are drawn.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_style_segmentation_curve {
    pub style_of_segmentation_curve: curve_or_render,
}

/// How the outline of a surface is drawn.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_style_silhouette {
    pub style_of_silhouette: curve_or_render,
}

/// How much light a surface lets through, from 0 to 1.
#[mim_entity]
pub struct surface_style_transparent {
    pub transparency: f64,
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

/// Applies styles to one or both sides of a surface.
#[mim_entity(subtype_of(founded_item))]
pub struct surface_style_usage {
    pub side: surface_side,
    pub style: surface_side_style_select,
}
