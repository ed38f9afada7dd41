//! Quantities and units (ISO 10303-41).

use steparm_runtime::prelude::*;

use_published! {
    /// An amount of substance.
    pub amount_of_substance_measure,
    /// An area.
    pub area_measure,
    /// A temperature on the Celsius scale.
    pub celsius_temperature_measure,
    /// A value in a unit that only its context defines.
    pub context_dependent_measure,
    /// A number of things.
    pub count_measure,
    /// A quantity given in words.
    pub descriptive_measure,
    /// An electric current.
    pub electric_current_measure,
    /// A length.
    pub length_measure,
    /// A luminous intensity.
    pub luminous_intensity_measure,
    /// A mass.
    pub mass_measure,
    /// A value of any quantity.
    pub measure_value,
    /// A length of zero or more.
    pub non_negative_length_measure,
    /// A number with no particular quantity.
    pub numeric_measure,
    /// A position in the parameter space of a curve or surface.
    pub parameter_value,
    /// A plane angle.
    pub plane_angle_measure,
    /// A length above zero.
    pub positive_length_measure,
    /// A plane angle above zero.
    pub positive_plane_angle_measure,
    /// A ratio above zero.
    pub positive_ratio_measure,
    /// A ratio.
    pub ratio_measure,
    /// A decimal multiple or fraction of an SI unit.
    pub si_prefix,
    /// The SI units that have names.
    pub si_unit_name,
    /// A solid angle.
    pub solid_angle_measure,
    /// A thermodynamic temperature.
    pub thermodynamic_temperature_measure,
    /// A time.
    pub time_measure,
    /// A named or derived unit.
    pub unit,
    /// A volume.
    pub volume_measure,
    /// A unit of amount of substance.
    pub amount_of_substance_unit,
    /// A unit outside the SI that cannot be converted to it, such as "parts".
    pub context_dependent_unit,
    /// A multiple of another unit, such as the inch. AP214 derives its dimensions.
    pub conversion_based_unit,
    /// A product of powers of named units.
    pub derived_unit,
    /// One factor of a derived unit.
    pub derived_unit_element,
    /// The powers of the seven base quantities in a unit.
    pub dimensional_exponents,
    /// A unit of electric current.
    pub electric_current_unit,
    /// A context whose measures are in the given units.
    pub global_unit_assigned_context,
    /// A length and its unit.
    pub length_measure_with_unit,
    /// A unit of length.
    pub length_unit,
    /// A unit of luminous intensity.
    pub luminous_intensity_unit,
    /// A unit of mass.
    pub mass_unit,
    /// A value and its unit.
    pub measure_with_unit,
    /// A unit with a name or symbol of its own.
    pub named_unit,
    /// A plane angle and its unit.
    pub plane_angle_measure_with_unit,
    /// A unit of plane angle.
    pub plane_angle_unit,
    /// A unit of ratio.
    pub ratio_unit,
    /// A unit of the SI, with any prefix.
    pub si_unit,
    /// A unit of solid angle.
    pub solid_angle_unit,
    /// A unit of thermodynamic temperature.
    pub thermodynamic_temperature_unit,
    /// A time and its unit.
    pub time_measure_with_unit,
    /// A unit of time.
    pub time_unit,
}

/// It is not below zero.
#[where_rule(non_negative_length_measure, WR1, express = "SELF >= 0.0")]
fn non_negative_length_measure_in_range(value: f64) -> Verdict {
    ensure!(value >= 0.0, "the length is {value}, which is negative")
}

/// It is above zero.
#[where_rule(positive_length_measure, WR1, express = "SELF > 0.0")]
fn positive_length_measure_in_range(value: f64) -> Verdict {
    ensure!(value > 0.0, "the length is {value}, not above 0")
}

/// It is above zero.
#[where_rule(positive_plane_angle_measure, WR1, express = "SELF > 0.0")]
fn positive_plane_angle_measure_in_range(value: f64) -> Verdict {
    ensure!(value > 0.0, "the angle is {value}, not above 0")
}

/// It is above zero.
#[where_rule(positive_ratio_measure, WR1, express = "SELF > 0.0")]
fn positive_ratio_measure_in_range(value: f64) -> Verdict {
    ensure!(value > 0.0, "the ratio is {value}, not above 0")
}
