//! The MIM entities that the profile reads and writes, and the values that it gives them.

use steparm_runtime::prelude::*;
use steparm_runtime::{MimEntity, Records};

use_published! {
    colour_rgb, context_dependent_invisibility, context_dependent_over_riding_styled_item,
    curve_style, draughting_pre_defined_curve_font, face_surface, fill_area_style,
    fill_area_style_colour, geometric_representation_context, geometric_representation_item,
    invisibility, mapped_item, mechanical_design_geometric_presentation_representation,
    over_riding_styled_item, placement, point_style, pre_defined_item, presentation_layer_assignment,
    presentation_style_assignment, presentation_style_by_context, product, product_definition,
    product_definition_formation, product_definition_relationship, representation,
    representation_item, representation_map, representation_relationship,
    representation_relationship_with_transformation, specified_higher_usage_occurrence,
    styled_item, surface_side_style, surface_style_fill_area, surface_style_rendering,
    surface_style_rendering_with_properties, surface_style_transparent, surface_style_usage,
    tessellated_edge, tessellated_face, tessellated_item, tessellated_shell, tessellated_solid
}

pub(crate) fn text(text: &str) -> MimValue {
    MimValue::String(text.to_owned())
}

/// An item of an enumeration.
pub(crate) fn item(name: &str) -> MimValue {
    MimValue::Enumeration(name.to_owned())
}

/// Makes a record, and gives the value that refers to it.
pub(crate) fn new<M: MimEntity>(
    records: &mut Records<'_>,
    values: impl IntoIterator<Item = (MimAttribute, MimValue)>,
) -> Result<MimValue, Error> {
    let record = records.create::<M>(values)?;
    records.refer(record)
}

/// Handles, which last through edits.
pub(crate) fn refs<'m>(instances: impl Iterator<Item = Instance<'m>>) -> Vec<AnyRef> {
    instances.map(Instance::reference).collect()
}
