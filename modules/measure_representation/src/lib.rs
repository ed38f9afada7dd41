//! Measure representation, ISO/TS 10303-1118 (edition 2): numbers as the values of properties.
//!
//! An item must be in a representation, so the two are inserted in one transaction.

use steparm_runtime::prelude::*;
use steparm_value_with_unit::{AnyNumberValue, AnyStringValue, LengthMeasure, PlaneAngleMeasure};

pub mod mim;

#[doc(no_inline)]
pub use steparm_foundation_representation::{
    NumericalRepresentationContext, Representation, RepresentationItem,
};
#[doc(no_inline)]
pub use steparm_value_with_unit::{MeasureValue, Unit, ValueWithUnit};

module! {
    name = "measure_representation", part = 1118, edition = 2, since = "0.2",
    imports(steparm_foundation_representation, steparm_value_with_unit)
}

/// An item that is a quantity.
#[arm_entity(
    abstract,
    subtype_of(RepresentationItem),
    one_of(NumericalItemWithGlobalUnit, NumericalItemWithUnit)
)]
#[mapping(/SUBTYPE(NumericalItemWithGlobalUnit)/ /SUBTYPE(NumericalItemWithUnit)/)]
#[derive(Clone, Debug, PartialEq)]
pub struct MeasureItem {
    /// What it is called.
    pub name: Option<String>,
}

/// It is an item of some representation. The MIM also admits one that only another item uses, as a
/// tolerance does, so files of that level are not held to this.
#[where_rule(
    MeasureItem,
    WR1,
    by_users,
    holds_in_mim,
    express = "SIZEOF(USEDIN(SELF, 'FOUNDATION_REPRESENTATION_ARM.REPRESENTATION.ITEMS')) > 0"
)]
fn is_in_a_representation(this: Subject<'_, MeasureItem>) -> Verdict {
    let is_used = |item| !this.model().referrers::<Representation>(item).is_empty();
    ensure!(
        this.reference().is_some_and(is_used),
        "it is in no representation"
    )
}

/// A quantity with a unit of its own.
#[arm_entity(subtype_of(MeasureItem, ValueWithUnit))]
#[mapping(measure_representation_item <= representation_item)]
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalItemWithUnit {
    /// What it is called.
    #[arm(samples("lower limit", "upper limit"))]
    pub name: Option<String>,
    /// The unit.
    pub unit: Ref<Unit>,
    /// How many of the unit.
    pub value_component: MeasureValue,
}

/// A quantity in a unit of its representation's context.
#[arm_entity(subtype_of(MeasureItem))]
#[mapping(
    value_representation_item <= representation_item,
    departs = "The constraint that its context has units is left to WR1: a count needs none."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct NumericalItemWithGlobalUnit {
    /// What it is called.
    #[arm(samples("lower limit", "upper limit"))]
    pub name: Option<String>,
    /// How many of the unit.
    #[mapping(value_representation_item.value_component -> measure_value = length_measure, to = LengthMeasure)]
    #[mapping(value_representation_item.value_component -> measure_value = plane_angle_measure, to = PlaneAngleMeasure)]
    #[mapping(value_representation_item.value_component -> measure_value = descriptive_measure, to = AnyStringValue)]
    #[mapping(
        value_representation_item.value_component -> measure_value
        (measure_value = numeric_measure) (measure_value = area_measure) (measure_value = count_measure)
        (measure_value = mass_measure) (measure_value = ratio_measure) (measure_value = volume_measure)
        (measure_value = time_measure) (measure_value = parameter_value) (measure_value = solid_angle_measure)
        (measure_value = thermodynamic_temperature_measure) (measure_value = celsius_temperature_measure)
        (measure_value = positive_ratio_measure) (measure_value = positive_length_measure)
        (measure_value = positive_plane_angle_measure) (measure_value = context_dependent_measure)
        (measure_value = luminous_intensity_measure) (measure_value = electric_current_measure)
        (measure_value = amount_of_substance_measure),
        to = AnyNumberValue,
        departs = "The text has one row for the whole select. A new number is a numeric_measure."
    )]
    #[mapping(value_representation_item.value_component, to = AnyNumberValue, read_only)]
    pub value_component: MeasureValue,
}

/// Some representation that holds it has units. The MIM asks this of no count, so files of that level
/// are not held to it.
#[where_rule(
    NumericalItemWithGlobalUnit,
    WR1,
    by_users,
    holds_in_mim,
    express = "SIZEOF(QUERY(holder <* USEDIN(SELF, 'FOUNDATION_REPRESENTATION_ARM.REPRESENTATION.ITEMS') | \
               ('MEASURE_REPRESENTATION_ARM.PROPERTY_VALUE_REPRESENTATION' IN TYPEOF(holder)) AND \
               EXISTS(holder.context_of_items\\Numerical_representation_context.units))) > 0"
)]
fn has_global_units(this: Subject<'_, NumericalItemWithGlobalUnit>) -> Verdict {
    let model = this.model();
    let units_of = |holder: Ref<PropertyValueRepresentation>| {
        model
            .get(model.get(holder).ok()?.context_of_items)
            .ok()?
            .units
    };
    let holders = this.reference().map(|item| model.referrers(item));
    ensure!(
        holders
            .into_iter()
            .flatten()
            .any(|it| units_of(it).is_some()),
        "it is in no Property_value_representation whose context has units"
    )
}

/// The numerical value of a property.
#[arm_entity(subtype_of(Representation))]
#[mapping(
    representation
    !{representation => shape_representation} !{representation => definitional_representation}
    !{representation => draughting_model}
    !{representation => mechanical_design_geometric_presentation_representation}
    !{representation => mechanical_design_shaded_presentation_representation}
    // Twice negated, so that it is only tested: writing must not turn an item into a quantity.
    !{representation !{representation.items[i] -> representation_item
        (representation_item => measure_representation_item)
        (representation_item => value_representation_item)
        (representation_item => qualified_representation_item)
        (representation_item => compound_representation_item)}},
    decided_by(context_of_items),
    departs = "The text takes every representation. This one holds a quantity, and is no shape or presentation."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct PropertyValueRepresentation {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The context, which gives the units of the numbers that have none.
    pub context_of_items: Ref<NumericalRepresentationContext>,
    /// The values.
    #[set(1..)]
    pub items: Vec<Ref<RepresentationItem>>,
}
