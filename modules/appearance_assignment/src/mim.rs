//! The module interpreted model: what a CAD file holds.

use steparm_runtime::prelude::*;

use crate::mim;

pub use steparm_elemental_geometric_shape::mim::*;
pub use steparm_resources::{
    context_dependent_invisibility, context_dependent_over_riding_styled_item, curve, curve_style,
    fill_area_style_colour, invisibility, invisible_item, mapped_item, over_riding_styled_item,
    planar_box, planar_extent, presentation_style_assignment, presentation_style_by_context,
    presentation_style_select, representation_map, style_context_select, styled_item,
    styled_item_target,
};

/// Lets any representation be given an identifier.
#[mim_select(based_on = identification_item)]
pub enum appearance_representation_identification_item {
    representation(Ref<representation>),
}

subtype_constraint!(aa_representation_item_subtypes for representation_item: one_of(mapped_item, styled_item));

/// Where a curve is styled, exactly one of the assignments holds a curve style.
///
/// Erratum: the prose asks for exactly one curve style. This follows the EXPRESS, which counts assignments.
#[global_rule(styled_curve, WR1, for = mim::styled_item, on = styles,
    express = "SIZEOF(QUERY(si <* styled_item | ('APPEARANCE_ASSIGNMENT_MIM.CURVE' IN TYPEOF(si.item)) AND \
        (SIZEOF(QUERY(psa <* si.styles | SIZEOF(QUERY(cs <* psa.styles | \
        'APPEARANCE_ASSIGNMENT_MIM.CURVE_STYLE' IN TYPEOF(cs))) > 0)) <> 1))) = 0")]
fn curve_has_one_curve_style(this: Instance<'_>) -> Verdict {
    if !this
        .target(styled_item::item)
        .is_some_and(|item| item.is::<curve>())
    {
        return Ok(());
    }
    let styles_curves = |assignment: &&Instance<'_>| {
        assignment
            .targets(presentation_style_assignment::styles)
            .iter()
            .any(|style| style.is::<curve_style>())
    };
    let count = this
        .targets(styled_item::styles)
        .iter()
        .filter(styles_curves)
        .count();
    ensure!(
        count == 1,
        "the item is a curve, but {count} of its assignments hold a curve style, not 1"
    )
}
