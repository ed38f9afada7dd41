//! The rules of usages. What cannot be read keeps them, as an unknown value does in EXPRESS.

use steparm_runtime::prelude::*;

use crate::{
    AssemblyComponentRelationship, ComponentUpperLevelIdentification as Higher, NextAssemblyUsage,
    ViewDefinitionRelationship,
};

/// A quantity that is a number is above zero.
#[where_rule(AssemblyComponentRelationship, WR1, on = quantity,
    express = "NOT EXISTS(quantity) OR NOT ('NUMBER' IN TYPEOF(quantity.value_component)) OR (quantity.value_component > 0)")]
fn quantity_is_positive(this: Subject<'_, AssemblyComponentRelationship>) -> Verdict {
    steparm_value_with_unit::ensure_positive_quantity(this.model(), this.quantity)
}

/// It is not its own upper usage.
#[where_rule(Higher, WR1, on = upper_assembly_relationship, express = "SELF :<>: upper_assembly_relationship")]
fn is_not_above_itself(this: Subject<'_, Higher>) -> Verdict {
    ensure!(
        this.reference().map(Ref::any) != Some(this.upper_assembly_relationship.any()),
        "it is its own upper usage"
    )
}

/// It starts where the upper usage starts.
#[where_rule(Higher, WR2, on = relating_view, express = "relating_view :=: upper_assembly_relationship.relating_view")]
fn starts_with_the_upper_usage(this: Subject<'_, Higher>) -> Verdict {
    let upper = this.model().get(this.upper_assembly_relationship);
    ensure!(
        upper
            .ok()
            .is_none_or(|it| it.relating_view == this.relating_view),
        "its assembly is not that of the upper usage"
    )
}

/// It ends where the lower usage ends.
#[where_rule(Higher, WR3, on = related_view, express = "related_view :=: sub_assembly_relationship.related_view")]
fn ends_with_the_lower_usage(this: Subject<'_, Higher>) -> Verdict {
    let lower = this.model().get(this.sub_assembly_relationship);
    ensure!(
        lower
            .ok()
            .is_none_or(|it| it.related_view == this.related_view),
        "its component is not that of the lower usage"
    )
}

/// The lower usage starts where the upper one ends, or one link joins the two places.
#[where_rule(Higher, WR4, on = sub_assembly_relationship,
    express = "(upper_assembly_relationship.related_view :=: sub_assembly_relationship.relating_view) OR \
               (SIZEOF(QUERY(link <* USEDIN(upper_assembly_relationship.related_view, \
               'PRODUCT_VIEW_DEFINITION_RELATIONSHIP_ARM.VIEW_DEFINITION_RELATIONSHIP.RELATED_VIEW') | \
               link.relating_view :=: sub_assembly_relationship.relating_view)) = 1)")]
fn the_usages_meet(this: Subject<'_, Higher>) -> Verdict {
    let model = this.model();
    let (Ok(upper), Ok(lower)) = (
        model.get(this.upper_assembly_relationship),
        model.get(this.sub_assembly_relationship),
    ) else {
        return Ok(());
    };
    let (end, start) = (upper.related_view, lower.relating_view);
    let joining_links = || {
        let links = model.referrers::<ViewDefinitionRelationship>(end);
        let links = links.into_iter().filter_map(|link| model.get(link).ok());
        links
            .filter(|link| link.related_view == end && link.relating_view == start)
            .count()
    };
    ensure!(
        end == start || joining_links() == 1,
        "the upper usage ends at {end}, but the lower one starts at {start}"
    )
}

/// The upper usage is one step, or another such way down.
#[where_rule(Higher, WR5, on = upper_assembly_relationship,
    express = "('ASSEMBLY_STRUCTURE_ARM.NEXT_ASSEMBLY_USAGE' IN TYPEOF(upper_assembly_relationship)) XOR \
               ('ASSEMBLY_STRUCTURE_ARM.COMPONENT_UPPER_LEVEL_IDENTIFICATION' IN TYPEOF(upper_assembly_relationship))")]
fn the_upper_usage_is_settled(this: Subject<'_, Higher>) -> Verdict {
    let (model, upper) = (this.model(), this.upper_assembly_relationship);
    ensure!(
        model.is::<NextAssemblyUsage>(upper) != model.is::<Higher>(upper),
        "{upper} is neither a Next_assembly_usage nor a Component_upper_level_identification"
    )
}
