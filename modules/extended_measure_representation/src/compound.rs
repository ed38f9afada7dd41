//! Values that are made of other values.

use steparm_measure_representation::{
    MeasureItem, NumericalItemWithGlobalUnit, NumericalItemWithUnit,
};
use steparm_runtime::prelude::*;

use crate::mim;

/// Values in an order.
#[arm_entity(subtype_of(MeasureItem))]
#[mapping(
    compound_representation_item !{compound_representation_item => value_range},
    decided_by(values),
    departs = "The text takes every compound item. This one is a list of measure items, and no range."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueList {
    /// What it is called.
    pub name: Option<String>,
    /// The values.
    #[list(1..)]
    #[mapping(
        compound_representation_item.item_element -> compound_item_definition = list_representation_item
        list_representation_item[i] -> representation_item,
        departs = "One row stands for the five alternatives, one for each kind of value."
    )]
    pub values: Vec<Ref<MeasureItem>>,
}

/// Values in no order.
#[arm_entity(subtype_of(MeasureItem))]
#[mapping(
    compound_representation_item !{compound_representation_item => value_range},
    decided_by(values),
    departs = "The text takes every compound item. This one is a set of measure items, and no range."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueSet {
    /// What it is called.
    pub name: Option<String>,
    /// The values.
    #[set(1..)]
    #[mapping(
        compound_representation_item.item_element -> compound_item_definition = set_representation_item
        set_representation_item[i] -> representation_item,
        departs = "One row stands for the five alternatives, one for each kind of value."
    )]
    pub values: Vec<Ref<MeasureItem>>,
}

/// All the values between two ends.
#[arm_entity(subtype_of(MeasureItem))]
#[mapping(
    value_range <= compound_representation_item,
    decided_by(lower_limit),
    departs = "The text gives both ranges one mapping; the type of the ends decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueRange {
    /// What it is called.
    pub name: Option<String>,
    /// The lower end. It is named "lower limit".
    #[mapping(
        compound_representation_item.item_element -> compound_item_definition = set_representation_item
        set_representation_item[i] -> representation_item {representation_item.name = "lower limit"}
        representation_item => measure_representation_item
    )]
    pub lower_limit: Ref<NumericalItemWithUnit>,
    /// The upper end. It is named "upper limit".
    #[mapping(
        compound_representation_item.item_element -> compound_item_definition = set_representation_item
        set_representation_item[i] -> representation_item {representation_item.name = "upper limit"}
        representation_item => measure_representation_item
    )]
    pub upper_limit: Ref<NumericalItemWithUnit>,
}

/// A range in a unit of its representation's context.
#[arm_entity(subtype_of(MeasureItem))]
#[mapping(
    value_range <= compound_representation_item,
    decided_by(lower_limit),
    departs = "The text gives both ranges one mapping; the type of the ends decides."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueRangeWithGlobalUnit {
    /// What it is called.
    pub name: Option<String>,
    /// The lower end. It is named "lower limit".
    #[mapping(
        compound_representation_item.item_element -> compound_item_definition = set_representation_item
        set_representation_item[i] -> representation_item {representation_item.name = "lower limit"}
        representation_item => value_representation_item
    )]
    pub lower_limit: Ref<NumericalItemWithGlobalUnit>,
    /// The upper end. It is named "upper limit".
    #[mapping(
        compound_representation_item.item_element -> compound_item_definition = set_representation_item
        set_representation_item[i] -> representation_item {representation_item.name = "upper limit"}
        representation_item => value_representation_item
    )]
    pub upper_limit: Ref<NumericalItemWithGlobalUnit>,
}
