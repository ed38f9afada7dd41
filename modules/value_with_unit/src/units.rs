//! Units: ten kinds of quantity, and three ways to define a unit that is not SI.

use steparm_runtime::prelude::*;

use crate::{ValueWithUnit, mim, si_name};

/// An agreed amount of a quantity, in which other amounts are measured.
///
/// A kind combines with a definition: an inch is a [`LengthUnit`] and a [`ConversionBasedUnit`].
#[arm_entity(one_of(
    AmountOfSubstanceUnit,
    ElectricCurrentUnit,
    LengthUnit,
    LuminousIntensityUnit,
    MassUnit,
    PlaneAngleUnit,
    RatioUnit,
    SolidAngleUnit,
    ThermodynamicTemperatureUnit,
    TimeUnit
))]
#[mapping(
    (named_unit) (derived_unit),
    default(named_unit.dimensions -> dimensional_exponents
        {dimensional_exponents.length_exponent = 0.0} {dimensional_exponents.mass_exponent = 0.0}
        {dimensional_exponents.time_exponent = 0.0} {dimensional_exponents.electric_current_exponent = 0.0}
        {dimensional_exponents.thermodynamic_temperature_exponent = 0.0}
        {dimensional_exponents.amount_of_substance_exponent = 0.0}
        {dimensional_exponents.luminous_intensity_exponent = 0.0})
)]
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// What it is called; for an SI unit, with its prefix.
    #[arm(samples("newton", "kilopascal"))]
    #[mapping(
        with = si_name,
        departs = "The standard maps si_unit.name alone, which makes a millimetre a metre. The name here is si_unit.prefix and si_unit.name as one word."
    )]
    #[mapping(named_unit => context_dependent_unit context_dependent_unit.name)]
    #[mapping(named_unit => conversion_based_unit conversion_based_unit.name)]
    #[mapping(
        derived_unit = name_attribute_select name_attribute_select <- name_attribute.named_item name_attribute.attribute_value,
        departs = "Spells out the derivation of derived_unit.name."
    )]
    #[mapping(
        with = unnamed,
        read_only,
        departs = "Added: the MIM lets a derived unit go without a name, as nearly all do. It is then empty."
    )]
    pub name: String,
    /// Whether it is a unit of the SI.
    #[arm(samples(true))]
    #[mapping(named_unit => si_unit, exists)]
    pub si_unit: bool,
}

mod unnamed {
    use steparm_runtime::{Instance, Value};

    pub fn read(unit: Instance<'_>) -> Value {
        match unit.is::<crate::mim::derived_unit>() {
            true => "".into(),
            false => Value::Null,
        }
    }
}

/// Declares a kind of unit from its MIM entity, an SI name and its seven dimensional exponents.
macro_rules! kind {
    ($(#[$doc:meta])* $name:ident = $entity:ident, $sample:tt, [$l:tt $m:tt $t:tt $i:tt $k:tt $n:tt $j:tt]) => {
        $(#[$doc])*
        #[arm_entity(subtype_of(Unit))]
        #[mapping(
            $entity,
            default(named_unit.dimensions -> dimensional_exponents
                {dimensional_exponents.length_exponent = $l} {dimensional_exponents.mass_exponent = $m}
                {dimensional_exponents.time_exponent = $t} {dimensional_exponents.electric_current_exponent = $i}
                {dimensional_exponents.thermodynamic_temperature_exponent = $k}
                {dimensional_exponents.amount_of_substance_exponent = $n}
                {dimensional_exponents.luminous_intensity_exponent = $j})
        )]
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name {
            /// What it is called; for an SI unit, with its prefix.
            #[arm(samples($sample))]
            pub name: String,
            /// Whether it is a unit of the SI.
            #[arm(samples(true))]
            pub si_unit: bool,
        }
    };
}

kind! {
    /// A unit of distance.
    LengthUnit = length_unit, "millimetre", [1.0 0.0 0.0 0.0 0.0 0.0 0.0]
}
kind! {
    /// A unit of mass.
    MassUnit = mass_unit, "kilogram", [0.0 1.0 0.0 0.0 0.0 0.0 0.0]
}
kind! {
    /// A unit of time.
    TimeUnit = time_unit, "second", [0.0 0.0 1.0 0.0 0.0 0.0 0.0]
}
kind! {
    /// A unit of electric current.
    ElectricCurrentUnit = electric_current_unit, "ampere", [0.0 0.0 0.0 1.0 0.0 0.0 0.0]
}
kind! {
    /// A unit of absolute temperature.
    ThermodynamicTemperatureUnit = thermodynamic_temperature_unit, "kelvin", [0.0 0.0 0.0 0.0 1.0 0.0 0.0]
}
kind! {
    /// A unit for counting the particles of a substance.
    AmountOfSubstanceUnit = amount_of_substance_unit, "mole", [0.0 0.0 0.0 0.0 0.0 1.0 0.0]
}
kind! {
    /// A unit of the brightness of a source of light.
    LuminousIntensityUnit = luminous_intensity_unit, "candela", [0.0 0.0 0.0 0.0 0.0 0.0 1.0]
}
kind! {
    /// A unit of angle in a plane.
    PlaneAngleUnit = plane_angle_unit, "radian", [0.0 0.0 0.0 0.0 0.0 0.0 0.0]
}
kind! {
    /// A unit of angle in space.
    SolidAngleUnit = solid_angle_unit, "steradian", [0.0 0.0 0.0 0.0 0.0 0.0 0.0]
}
kind! {
    /// A unit for one quantity divided by another of its kind.
    RatioUnit = ratio_unit, "radian", [0.0 0.0 0.0 0.0 0.0 0.0 0.0]
}

/// A unit that has nothing to do with the SI, such as "pieces".
#[arm_entity(subtype_of(Unit))]
#[mapping(context_dependent_unit)]
#[derive(Clone, Debug, PartialEq)]
pub struct ContextDependentUnit {
    /// What it is called.
    #[arm(samples("pieces"))]
    pub name: String,
    /// False: it is no unit of the SI.
    #[arm(samples(false))]
    pub si_unit: bool,
}

/// It has a name.
#[where_rule(ContextDependentUnit, WR1, on = name, holds_in_mim, express = "EXISTS(SELF\\Unit.name)")]
fn context_dependent_unit_is_named(this: Subject<'_, ContextDependentUnit>) -> Verdict {
    ensure!(!this.name.is_empty(), "the unit has no name")
}

/// A unit defined as an amount of another, as the inch is 25.4 mm.
#[arm_entity(subtype_of(Unit))]
#[mapping(conversion_based_unit)]
#[derive(Clone, Debug, PartialEq)]
pub struct ConversionBasedUnit {
    /// What it is called.
    #[arm(samples("inch", "degree"))]
    pub name: String,
    /// False: it is no unit of the SI.
    #[arm(samples(false))]
    pub si_unit: bool,
    /// What one of it is in the other unit.
    #[mapping(conversion_based_unit.conversion_factor -> measure_with_unit)]
    pub conversion_factor: Ref<ValueWithUnit>,
}

/// It has a name.
#[where_rule(ConversionBasedUnit, WR1, on = name, holds_in_mim, express = "EXISTS(SELF\\Unit.name)")]
fn conversion_based_unit_is_named(this: Subject<'_, ConversionBasedUnit>) -> Verdict {
    ensure!(!this.name.is_empty(), "the unit has no name")
}

/// A product of powers of other units.
#[arm_entity(subtype_of(Unit))]
#[mapping(derived_unit)]
#[derive(Clone, Debug, PartialEq)]
pub struct DerivedUnit {
    /// What it is called; empty where a file does not say.
    #[arm(samples("square millimetre"))]
    pub name: String,
    /// False: the MIM cannot mark a derived unit as SI.
    #[arm(samples(false))]
    pub si_unit: bool,
    /// The factors.
    #[set(1..)]
    #[mapping(derived_unit.elements[i] -> derived_unit_element)]
    pub elements: Vec<Ref<DerivedUnitElement>>,
}

/// A unit raised to a power.
#[arm_entity]
#[mapping(derived_unit_element)]
#[derive(Clone, Debug, PartialEq)]
pub struct DerivedUnitElement {
    /// The unit.
    #[mapping(derived_unit_element.unit -> named_unit)]
    pub base_unit: Ref<Unit>,
    /// The power.
    #[mapping(derived_unit_element.exponent)]
    pub exponent: f64,
}
