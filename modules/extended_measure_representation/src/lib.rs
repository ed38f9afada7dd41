//! Extended measure representation, ISO/TS 10303-1106 (edition 2): limits, tolerances, ranges and lists
//! of values.

use steparm_measure_representation::{
    MeasureItem, MeasureValue, NumericalItemWithGlobalUnit, NumericalItemWithUnit,
    NumericalRepresentationContext, PropertyValueRepresentation, RepresentationItem, Unit,
};
use steparm_runtime::prelude::*;

mod compound;
pub mod mim;

pub use compound::*;

module! {
    name = "extended_measure_representation", part = 1106, edition = 2, since = "0.2",
    imports(steparm_measure_representation)
}

subtype_constraint!(alternate_measure_items for MeasureItem: one_of(
    NumericalItemWithGlobalUnit, NumericalItemWithUnit, ValueList, ValueRange, ValueRangeWithGlobalUnit, ValueSet
));

/// Which end of the allowed values a limit is.
#[enumeration]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitQualifierList {
    /// The lowest.
    Minimum,
    /// The highest.
    Maximum,
}

/// A quantity of which only some digits count.
#[arm_entity(subtype_of(MeasureItem))]
#[mapping(
    qualified_representation_item
    {qualified_representation_item.qualifiers[i] -> value_qualifier = precision_qualifier},
    departs = "The constraint is added. It may be a numerical item too, which the text rules out though it has no value otherwise."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct MeasureItemWithPrecision {
    /// What it is called.
    pub name: Option<String>,
    /// How many digits count.
    #[mapping(
        qualified_representation_item.qualifiers[i] -> value_qualifier = precision_qualifier
        precision_qualifier.precision_value
    )]
    pub significant_digits: i64,
}

/// The lowest or the highest value that is allowed.
#[arm_entity(subtype_of(NumericalItemWithUnit))]
#[mapping(
    [measure_representation_item]
    [qualified_representation_item
     {qualified_representation_item.qualifiers[i] -> value_qualifier = type_qualifier
      (type_qualifier.name = "minimum") (type_qualifier.name = "maximum")}],
    departs = "The item is its own value by an identical mapping, so it is declared as a subtype of that value."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueLimit {
    /// What it is called.
    pub name: Option<String>,
    /// The unit.
    pub unit: Ref<Unit>,
    /// How many of the unit.
    pub value_component: MeasureValue,
    /// Which end it is.
    #[mapping(
        qualified_representation_item.qualifiers[i] -> value_qualifier = type_qualifier
        {(type_qualifier.name = "minimum") (type_qualifier.name = "maximum")}
        type_qualifier.name
    )]
    pub limit_qualifier: LimitQualifierList,
}

/// A limit in a unit of its representation's context.
#[arm_entity(subtype_of(NumericalItemWithGlobalUnit))]
#[mapping(
    [value_representation_item]
    [qualified_representation_item
     {qualified_representation_item.qualifiers[i] -> value_qualifier = type_qualifier
      (type_qualifier.name = "minimum") (type_qualifier.name = "maximum")}],
    departs = "The item is its own value by an identical mapping, so it is declared as a subtype of that value."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueLimitWithGlobalUnit {
    /// What it is called.
    pub name: Option<String>,
    /// How many of the unit.
    pub value_component: MeasureValue,
    /// Which end it is.
    #[mapping(
        qualified_representation_item.qualifiers[i] -> value_qualifier = type_qualifier
        {(type_qualifier.name = "minimum") (type_qualifier.name = "maximum")}
        type_qualifier.name
    )]
    pub limit_qualifier: LimitQualifierList,
}

/// A value with how far it may fall short or go over.
#[arm_entity(subtype_of(NumericalItemWithUnit))]
#[mapping(
    [measure_representation_item]
    [qualified_representation_item
     {qualified_representation_item.qualifiers[i] -> value_qualifier = uncertainty_qualifier
      uncertainty_qualifier => standard_uncertainty
      uncertainty_qualifier.measure_name = "lower limit"}],
    departs = "The item is its own value by an identical mapping, so it is declared as a subtype of that value."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueWithTolerances {
    /// What it is called.
    pub name: Option<String>,
    /// The unit.
    pub unit: Ref<Unit>,
    /// How many of the unit.
    pub value_component: MeasureValue,
    /// What is added to the value to give the lowest that is allowed.
    #[mapping(
        qualified_representation_item.qualifiers[i] -> value_qualifier = uncertainty_qualifier
        {uncertainty_qualifier.measure_name = "lower limit"}
        uncertainty_qualifier => standard_uncertainty standard_uncertainty.uncertainty_value
    )]
    pub lower_limit: f64,
    /// What is added to the value to give the highest.
    #[mapping(
        qualified_representation_item.qualifiers[i] -> value_qualifier = uncertainty_qualifier
        {uncertainty_qualifier.measure_name = "upper limit"}
        uncertainty_qualifier => standard_uncertainty standard_uncertainty.uncertainty_value
    )]
    pub upper_limit: f64,
}

/// A value that says how it was found, or what it stands for.
#[arm_entity(subtype_of(PropertyValueRepresentation))]
#[mapping(
    /SUPERTYPE(PropertyValueRepresentation)/
    {representation.items[i] -> representation_item => qualified_representation_item
     (representation_item.name = "value interpretation") (representation_item.name = "qualifier")},
    read_only,
    departs = "The constraint is added. It is only read: its two attributes are among its items, which say all there is to write."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct QualifiedPropertyValueRepresentation {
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
    /// How it was found, such as "measured" or "calculated".
    #[mapping(
        representation.items[i] -> representation_item {representation_item.name = "value interpretation"}
        representation_item => qualified_representation_item
        qualified_representation_item.qualifiers[i] -> value_qualifier = type_qualifier
        type_qualifier.name,
        read_only
    )]
    pub value_determination: Option<String>,
    /// What it stands for, such as "nominal" or "typical".
    #[mapping(
        representation.items[i] -> representation_item {representation_item.name = "qualifier"}
        representation_item => qualified_representation_item
        qualified_representation_item.qualifiers[i] -> value_qualifier = type_qualifier
        type_qualifier.name,
        read_only
    )]
    pub qualifier: Option<String>,
}
