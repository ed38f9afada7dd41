//! Value with unit, ISO/TS 10303-1054: units, and quantities measured in them.
//!
//! An SI unit is named with its prefix, so a millimetre reads and writes as `millimetre`.
//!
//! ```
//! # mod steparm { pub use steparm_runtime::*; pub use steparm_value_with_unit as value_with_unit; }
//! use steparm::Model;
//! use steparm::value_with_unit::LengthUnit;
//!
//! let mut model = Model::new();
//! model.insert(LengthUnit { name: "millimetre".into(), si_unit: true })?;
//! let text = String::from_utf8(model.to_bytes())?;
//! assert!(text.contains("SI_UNIT(.MILLI.,.METRE.)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;
mod si_name;
mod units;

pub use units::*;

module! { name = "value_with_unit", part = 1054, edition = 1 }

/// A number of any kind of quantity.
#[defined_type(number)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AnyNumberValue(pub f64);

/// A quantity given in words.
#[defined_type]
#[derive(Clone, Debug, PartialEq)]
pub struct AnyStringValue(pub String);

/// A distance.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LengthMeasure(pub f64);

/// An angle in a plane.
#[defined_type]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlaneAngleMeasure(pub f64);

/// How much there is of a quantity.
#[extensible_select]
#[derive(Clone, Debug, PartialEq)]
pub enum MeasureValue {
    /// A number that is neither a length nor a plane angle.
    AnyNumberValue(AnyNumberValue),
    /// Words.
    AnyStringValue(AnyStringValue),
    /// A distance.
    LengthMeasure(LengthMeasure),
    /// An angle.
    PlaneAngleMeasure(PlaneAngleMeasure),
}

/// A quantity and the unit that it is measured in.
#[arm_entity]
#[mapping(measure_with_unit)]
#[derive(Clone, Debug, PartialEq)]
pub struct ValueWithUnit {
    /// The unit.
    #[mapping(measure_with_unit.unit_component -> unit)]
    pub unit: Ref<Unit>,
    /// How many of the unit.
    #[mapping(measure_with_unit.value_component -> measure_value measure_value = length_measure, to = LengthMeasure)]
    #[mapping(measure_with_unit.value_component -> measure_value measure_value = plane_angle_measure, to = PlaneAngleMeasure)]
    #[mapping(measure_with_unit.value_component -> measure_value measure_value = descriptive_measure, to = AnyStringValue)]
    #[mapping(measure_with_unit.value_component -> measure_value = amount_of_substance_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => amount_of_substance_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = electric_current_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => electric_current_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = luminous_intensity_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => luminous_intensity_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = mass_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => mass_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = ratio_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => ratio_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = solid_angle_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => solid_angle_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = thermodynamic_temperature_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => thermodynamic_temperature_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = time_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => time_unit))]
    #[mapping(measure_with_unit.value_component -> measure_value = area_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit
            (unit = area_unit)
            (unit = derived_unit !{derived_unit.elements[2]} derived_unit.elements[1] -> derived_unit_element
             {derived_unit_element.exponent = 2.0} derived_unit_element.unit -> named_unit => length_unit)))]
    #[mapping(measure_with_unit.value_component -> measure_value = volume_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit
            (unit = volume_unit)
            (unit = derived_unit !{derived_unit.elements[2]} derived_unit.elements[1] -> derived_unit_element
             {derived_unit_element.exponent = 3.0} derived_unit_element.unit -> named_unit => length_unit)))]
    #[mapping(measure_with_unit.value_component -> measure_value = count_measure, to = AnyNumberValue,
        when(measure_with_unit.unit_component -> unit = named_unit => context_dependent_unit))]
    #[mapping(
        measure_with_unit.value_component -> measure_value
        (measure_value = numeric_measure) (measure_value = amount_of_substance_measure)
        (measure_value = area_measure) (measure_value = celsius_temperature_measure)
        (measure_value = context_dependent_measure) (measure_value = count_measure)
        (measure_value = electric_current_measure) (measure_value = luminous_intensity_measure)
        (measure_value = mass_measure) (measure_value = parameter_value)
        (measure_value = positive_length_measure) (measure_value = positive_plane_angle_measure)
        (measure_value = positive_ratio_measure) (measure_value = ratio_measure)
        (measure_value = solid_angle_measure) (measure_value = thermodynamic_temperature_measure)
        (measure_value = time_measure) (measure_value = volume_measure),
        to = AnyNumberValue,
        departs = "length_measure and plane_angle_measure, which have members of their own, are left out. A new value has the name that its unit calls for, by the rows above, or else is a numeric_measure."
    )]
    #[mapping(
        measure_with_unit.value_component,
        to = AnyNumberValue,
        read_only,
        departs = "Added: the measures that later editions of ISO 10303-41 declare read as numbers too."
    )]
    pub value_component: MeasureValue,
}

/// A length of time.
#[arm_entity(subtype_of(ValueWithUnit))]
#[mapping(time_measure_with_unit <= measure_with_unit)]
#[derive(Clone, Debug, PartialEq)]
pub struct Duration {
    /// The unit, which is one of time.
    pub unit: Ref<Unit>,
    /// How many of the unit.
    pub value_component: MeasureValue,
}

/// A duration is measured in a unit of time.
#[where_rule(Duration, WR1, on = unit, express = "'VALUE_WITH_UNIT_ARM.TIME_UNIT' IN TYPEOF(SELF\\Value_with_unit.unit)")]
fn measured_in_time(this: Subject<'_, Duration>) -> Verdict {
    ensure!(
        this.model().is::<TimeUnit>(this.unit),
        "{} is not a unit of time",
        this.unit
    )
}

/// How far a value may be from the truth.
#[arm_entity(subtype_of(ValueWithUnit))]
#[mapping(uncertainty_measure_with_unit <= measure_with_unit)]
#[derive(Clone, Debug, PartialEq)]
pub struct UncertaintyWithUnit {
    /// The unit.
    pub unit: Ref<Unit>,
    /// How many of the unit.
    pub value_component: MeasureValue,
    /// What is uncertain, such as "distance_accuracy_value".
    #[mapping(uncertainty_measure_with_unit.name)]
    pub name: String,
    /// More about it.
    #[mapping(uncertainty_measure_with_unit.description)]
    pub description: Option<String>,
}

#[label(ValueWithUnit)]
fn label(this: Subject<'_, ValueWithUnit>) -> String {
    let amount = match &this.value_component {
        MeasureValue::AnyNumberValue(AnyNumberValue(number))
        | MeasureValue::LengthMeasure(LengthMeasure(number))
        | MeasureValue::PlaneAngleMeasure(PlaneAngleMeasure(number)) => number.to_string(),
        MeasureValue::AnyStringValue(words) => words.0.clone(),
        MeasureValue::Other(other) => other.to_string(),
    };
    match this.model().get(this.unit) {
        Ok(unit) if !unit.name.is_empty() => format!("{amount} {}", unit.name),
        _ => amount,
    }
}

/// The rule on a quantity that several modules have: if it is a number, it is above zero.
#[doc(hidden)]
pub fn ensure_positive_quantity(model: &Model, quantity: Option<Ref<ValueWithUnit>>) -> Verdict {
    let quantity = quantity.and_then(|it| model.get(it).ok());
    match quantity.map(|quantity| quantity.value_component) {
        Some(
            MeasureValue::AnyNumberValue(AnyNumberValue(number))
            | MeasureValue::LengthMeasure(LengthMeasure(number))
            | MeasureValue::PlaneAngleMeasure(PlaneAngleMeasure(number)),
        ) => ensure!(number > 0.0, "the quantity is {number}, not above zero"),
        _ => Ok(()),
    }
}
