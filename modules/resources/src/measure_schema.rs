//! Quantities and units (ISO 10303-41).

use steparm_runtime::prelude::*;

use crate::representation_context;

/// An amount of substance.
#[mim_type]
pub struct amount_of_substance_measure(pub f64);

/// An area.
#[mim_type]
pub struct area_measure(pub f64);

/// A temperature on the Celsius scale.
#[mim_type]
pub struct celsius_temperature_measure(pub f64);

/// A value in a unit that only its context defines.
#[mim_type]
pub struct context_dependent_measure(pub f64);

/// A number of things.
#[mim_type(number)]
pub struct count_measure(pub f64);

/// A quantity given in words.
#[mim_type]
pub struct descriptive_measure(pub String);

/// An electric current.
#[mim_type]
pub struct electric_current_measure(pub f64);

/// A length.
#[mim_type]
pub struct length_measure(pub f64);

/// A luminous intensity.
#[mim_type]
pub struct luminous_intensity_measure(pub f64);

/// A mass.
#[mim_type]
pub struct mass_measure(pub f64);

/// A value of any quantity.
#[mim_select(partial)]
pub enum measure_value {
    amount_of_substance_measure(amount_of_substance_measure),
    area_measure(area_measure),
    celsius_temperature_measure(celsius_temperature_measure),
    context_dependent_measure(context_dependent_measure),
    count_measure(count_measure),
    descriptive_measure(descriptive_measure),
    electric_current_measure(electric_current_measure),
    length_measure(length_measure),
    luminous_intensity_measure(luminous_intensity_measure),
    mass_measure(mass_measure),
    numeric_measure(numeric_measure),
    non_negative_length_measure(non_negative_length_measure),
    parameter_value(parameter_value),
    plane_angle_measure(plane_angle_measure),
    positive_length_measure(positive_length_measure),
    positive_plane_angle_measure(positive_plane_angle_measure),
    positive_ratio_measure(positive_ratio_measure),
    ratio_measure(ratio_measure),
    solid_angle_measure(solid_angle_measure),
    thermodynamic_temperature_measure(thermodynamic_temperature_measure),
    time_measure(time_measure),
    volume_measure(volume_measure),
}

/// A length of zero or more.
#[mim_type]
pub struct non_negative_length_measure(pub length_measure);

/// It is not below zero.
#[where_rule(non_negative_length_measure, WR1, express = "SELF >= 0.0")]
fn non_negative_length_measure_in_range(value: f64) -> Verdict {
    ensure!(value >= 0.0, "the length is {value}, which is negative")
}

/// A number with no particular quantity.
#[mim_type(number)]
pub struct numeric_measure(pub f64);

/// A position in the parameter space of a curve or surface.
#[mim_type]
pub struct parameter_value(pub f64);

/// A plane angle.
#[mim_type]
pub struct plane_angle_measure(pub f64);

/// A length above zero.
#[mim_type]
pub struct positive_length_measure(pub non_negative_length_measure);

/// It is above zero.
#[where_rule(positive_length_measure, WR1, express = "SELF > 0.0")]
fn positive_length_measure_in_range(value: f64) -> Verdict {
    ensure!(value > 0.0, "the length is {value}, not above 0")
}

/// A plane angle above zero.
#[mim_type]
pub struct positive_plane_angle_measure(pub plane_angle_measure);

/// It is above zero.
#[where_rule(positive_plane_angle_measure, WR1, express = "SELF > 0.0")]
fn positive_plane_angle_measure_in_range(value: f64) -> Verdict {
    ensure!(value > 0.0, "the angle is {value}, not above 0")
}

/// A ratio above zero.
#[mim_type]
pub struct positive_ratio_measure(pub ratio_measure);

/// It is above zero.
#[where_rule(positive_ratio_measure, WR1, express = "SELF > 0.0")]
fn positive_ratio_measure_in_range(value: f64) -> Verdict {
    ensure!(value > 0.0, "the ratio is {value}, not above 0")
}

/// A ratio.
#[mim_type]
pub struct ratio_measure(pub f64);

/// A decimal multiple or fraction of an SI unit.
#[mim_enumeration]
pub enum si_prefix {
    exa,
    peta,
    tera,
    giga,
    mega,
    kilo,
    hecto,
    deca,
    deci,
    centi,
    milli,
    micro,
    nano,
    pico,
    femto,
    atto,
}

/// The SI units that have names.
#[mim_enumeration]
pub enum si_unit_name {
    metre,
    gram,
    second,
    ampere,
    kelvin,
    mole,
    candela,
    radian,
    steradian,
    hertz,
    newton,
    pascal,
    joule,
    watt,
    coulomb,
    volt,
    farad,
    ohm,
    siemens,
    weber,
    tesla,
    henry,
    degree_celsius,
    lumen,
    lux,
    becquerel,
    gray,
    sievert,
}

/// A solid angle.
#[mim_type]
pub struct solid_angle_measure(pub f64);

/// A thermodynamic temperature.
#[mim_type]
pub struct thermodynamic_temperature_measure(pub f64);

/// A time.
#[mim_type]
pub struct time_measure(pub f64);

/// A named or derived unit.
#[mim_select]
pub enum unit {
    derived_unit(Ref<derived_unit>),
    named_unit(Ref<named_unit>),
}

/// A volume.
#[mim_type]
pub struct volume_measure(pub f64);

/// A unit of amount of substance.
#[mim_entity(subtype_of(named_unit))]
pub struct amount_of_substance_unit {}

/// A unit outside the SI that cannot be converted to it, such as "parts".
#[mim_entity(subtype_of(named_unit))]
pub struct context_dependent_unit {
    pub name: String,
}

/// A multiple of another unit, such as the inch. AP214 derives its dimensions.
#[mim_entity(subtype_of(named_unit), may_derive(named_unit.dimensions))]
pub struct conversion_based_unit {
    pub name: String,
    pub conversion_factor: Ref<measure_with_unit>,
}

/// A product of powers of named units.
#[mim_entity]
pub struct derived_unit {
    #[set(1..)]
    pub elements: Vec<Ref<derived_unit_element>>,
}

/// One factor of a derived unit.
#[mim_entity]
pub struct derived_unit_element {
    pub unit: Ref<named_unit>,
    pub exponent: f64,
}

/// The powers of the seven base quantities in a unit.
#[mim_entity]
pub struct dimensional_exponents {
    pub length_exponent: f64,
    pub mass_exponent: f64,
    pub time_exponent: f64,
    pub electric_current_exponent: f64,
    pub thermodynamic_temperature_exponent: f64,
    pub amount_of_substance_exponent: f64,
    pub luminous_intensity_exponent: f64,
}

/// A unit of electric current.
#[mim_entity(subtype_of(named_unit))]
pub struct electric_current_unit {}

/// A context whose measures are in the given units.
#[mim_entity(subtype_of(representation_context))]
pub struct global_unit_assigned_context {
    #[set(1..)]
    pub units: Vec<unit>,
}

/// A length and its unit.
#[mim_entity(subtype_of(measure_with_unit))]
pub struct length_measure_with_unit {}

/// A unit of length.
#[mim_entity(subtype_of(named_unit))]
pub struct length_unit {}

/// A unit of luminous intensity.
#[mim_entity(subtype_of(named_unit))]
pub struct luminous_intensity_unit {}

/// A unit of mass.
#[mim_entity(subtype_of(named_unit))]
pub struct mass_unit {}

/// A value and its unit.
#[mim_entity(one_of(
    length_measure_with_unit,
    time_measure_with_unit,
    plane_angle_measure_with_unit
))]
pub struct measure_with_unit {
    pub value_component: measure_value,
    pub unit_component: unit,
}

/// A unit with a name or symbol of its own.
#[mim_entity(
    one_of(si_unit, conversion_based_unit, context_dependent_unit),
    one_of(
        length_unit,
        mass_unit,
        time_unit,
        electric_current_unit,
        thermodynamic_temperature_unit,
        amount_of_substance_unit,
        luminous_intensity_unit,
        plane_angle_unit,
        solid_angle_unit,
        ratio_unit
    )
)]
pub struct named_unit {
    pub dimensions: Ref<dimensional_exponents>,
}

/// A plane angle and its unit.
#[mim_entity(subtype_of(measure_with_unit))]
pub struct plane_angle_measure_with_unit {}

/// A unit of plane angle.
#[mim_entity(subtype_of(named_unit))]
pub struct plane_angle_unit {}

/// A unit of ratio.
#[mim_entity(subtype_of(named_unit))]
pub struct ratio_unit {}

/// A unit of the SI, with any prefix.
#[mim_entity(subtype_of(named_unit), derives(named_unit.dimensions))]
pub struct si_unit {
    pub prefix: Option<si_prefix>,
    pub name: si_unit_name,
}

/// A unit of solid angle.
#[mim_entity(subtype_of(named_unit))]
pub struct solid_angle_unit {}

/// A unit of thermodynamic temperature.
#[mim_entity(subtype_of(named_unit))]
pub struct thermodynamic_temperature_unit {}

/// A time and its unit.
#[mim_entity(subtype_of(measure_with_unit))]
pub struct time_measure_with_unit {}

/// A unit of time.
#[mim_entity(subtype_of(named_unit))]
pub struct time_unit {}
