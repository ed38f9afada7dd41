//! Part definition relationship, ISO/TS 10303-1055 (edition 1): that one part is made from another,
//! such as a raw material.

use steparm_part_view_definition::PartViewDefinition;
use steparm_product_view_definition_relationship::ViewDefinitionUsage;
use steparm_runtime::prelude::*;
use steparm_value_with_unit::ValueWithUnit;

pub mod mim;

module! {
    name = "part_definition_relationship", part = 1055, edition = 1, since = "0.2",
    imports(
        steparm_part_view_definition,
        steparm_product_view_definition_relationship,
        steparm_value_with_unit
    )
}

/// Says that a part is made by working another.
#[arm_entity(subtype_of(ViewDefinitionUsage))]
#[mapping(
    make_from_usage_option <= product_definition_usage,
    departs = "Gap: the MIM needs a quantity and a priority, so one without them is refused. That the ends are views of parts is left to their types."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct MakeFromRelationship {
    /// What identifies it.
    pub id: Option<String>,
    /// What the link means.
    pub relation_type: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The part that is made.
    pub relating_view: Ref<PartViewDefinition>,
    /// What it is made from.
    pub related_view: Ref<PartViewDefinition>,
    /// How much of that it takes.
    #[mapping(make_from_usage_option.quantity -> measure_with_unit)]
    pub quantity: Option<Ref<ValueWithUnit>>,
    /// Its rank among the other choices; the lowest is preferred.
    #[mapping(make_from_usage_option.ranking)]
    pub priority: Option<i64>,
}

/// A part is not made from itself.
#[where_rule(MakeFromRelationship, WR1, on = related_view, express = "relating_view :<>: related_view")]
fn ends_differ(this: Subject<'_, MakeFromRelationship>) -> Verdict {
    ensure!(
        this.relating_view != this.related_view,
        "{} is made from itself",
        this.related_view
    )
}

/// A quantity that is a number is above zero.
#[where_rule(MakeFromRelationship, WR2, on = quantity,
    express = "NOT EXISTS(quantity) OR NOT ('NUMBER' IN TYPEOF(quantity.value_component)) OR (quantity.value_component > 0)")]
fn quantity_is_positive(this: Subject<'_, MakeFromRelationship>) -> Verdict {
    steparm_value_with_unit::ensure_positive_quantity(this.model(), this.quantity)
}
