//! Finding or making the records of a unit.

use steparm_runtime::{MimEntity, Records, prelude::*};

use super::known::{Converted, Known};
use super::size::Dimensions;
use super::{Factor, Quantity, UnitOfMeasure, read};
use crate::mim::{
    conversion_based_unit, derived_unit, derived_unit_element, dimensional_exponents as exponents,
    measure_with_unit, named_unit, si_unit,
};

/// What ISO 10303-41 calls the quantity of each base unit, in the names of its units and measures.
const QUANTITIES: [&str; 9] = [
    "length",
    "mass",
    "time",
    "electric_current",
    "thermodynamic_temperature",
    "amount_of_substance",
    "luminous_intensity",
    "plane_angle",
    "solid_angle",
];

/// The quantity that a unit is a power of, and the power.
fn quantity_of(unit: &UnitOfMeasure) -> Option<(&'static str, f64)> {
    let (base, power) = unit.size()?.dimensions.single()?;
    Some((QUANTITIES[base], power))
}

/// A `measure_value`, under the name that its unit calls for.
pub(crate) fn measure(quantity: &Quantity) -> MimValue {
    let kind = match quantity_of(&quantity.unit) {
        _ if quantity.unit.zero() != 0.0 => "celsius_temperature",
        Some((kind, 1.0)) => kind,
        Some(("length", 2.0)) => "area",
        Some(("length", 3.0)) => "volume",
        _ => "numeric",
    };
    let name = format!("{kind}_measure").to_uppercase();
    MimValue::Typed(name, Box::new(MimValue::Real(quantity.value)))
}

/// A unit that the file uses, or else a new one.
pub(crate) fn unit(records: &mut Records<'_>, wanted: &UnitOfMeasure) -> Result<AnyRef, Error> {
    if let Some(found) = in_use(records.model(), wanted) {
        return Ok(found);
    }
    if let Some(only) = wanted.plain() {
        return named(records, wanted, only);
    }
    let mut elements = Vec::new();
    for factor in &wanted.factors {
        let factors = vec![Factor {
            exponent: 1.0,
            ..factor.clone()
        }];
        let base = unit(records, &UnitOfMeasure { factors })?;
        let element = records.create::<derived_unit_element>([
            (derived_unit_element::unit, records.refer(base)?),
            (
                derived_unit_element::exponent,
                MimValue::Real(factor.exponent),
            ),
        ])?;
        elements.push(records.refer(element)?);
    }
    records.create::<derived_unit>([(derived_unit::elements, MimValue::List(elements))])
}

fn in_use(model: &Model, wanted: &UnitOfMeasure) -> Option<AnyRef> {
    let is_wanted = |record: &Instance<'_>| {
        read::unit(*record).is_some_and(|unit| {
            let sizes = unit.size().zip(wanted.size());
            unit == *wanted
                && sizes.map_or(unit.size() == wanted.size(), |(own, other)| {
                    own.is_near(other)
                })
        })
    };
    let is_used = |record: &Instance<'_>| {
        record
            .referrers()
            .iter()
            .any(|it| !it.is_named("name_attribute"))
    };
    let found = match wanted.plain() {
        Some(_) => model
            .instances::<named_unit>()
            .filter(is_wanted)
            .find(is_used),
        None => model
            .instances::<derived_unit>()
            .filter(is_wanted)
            .find(is_used),
    };
    found.map(Instance::reference)
}

fn named(
    records: &mut Records<'_>,
    whole: &UnitOfMeasure,
    factor: &Factor,
) -> Result<AnyRef, Error> {
    let known = Known::find(&factor.symbol).and_then(|known| Some((known, known.size()?)));
    let Some((known, size)) =
        known.filter(|&(_, size)| factor.size.is_some_and(|it| it.is_near(size)))
    else {
        let message = format!(
            "the file has no unit `{}`, and steparm does not know it",
            factor.symbol
        );
        return Err(Error::new(ErrorKind::Unmappable, message));
    };
    let kind = quantity_of(whole)
        .filter(|&(_, power)| power == 1.0)
        .map(|(kind, _)| kind);
    let (definition, values) = match known {
        Known::Si(prefix, base) => {
            let item = |name: &str| MimValue::Enumeration(name.to_uppercase());
            let prefix = prefix.map(|prefix| (si_unit::prefix, item(prefix.name)));
            (
                si_unit::NAME,
                Vec::from_iter(prefix.into_iter().chain([(si_unit::name, item(base.name))])),
            )
        }
        Known::Converted(converted) => {
            let factor = conversion(records, converted, kind)?;
            let values = vec![
                (
                    conversion_based_unit::name,
                    MimValue::String(converted.name.into()),
                ),
                (
                    conversion_based_unit::conversion_factor,
                    records.refer(factor)?,
                ),
            ];
            (conversion_based_unit::NAME, values)
        }
    };
    let kind = kind.map(|kind| format!("{kind}_unit"));
    let entities = Vec::from_iter(kind.as_deref().into_iter().chain([definition]));
    let unit = records.create_complex(&entities, values)?;
    // Those of an SI unit are derived, and in AP214's third edition those of any other too.
    if records.view(unit)?.value(named_unit::dimensions) == MimValue::Unset {
        let dimensions = dimensions(records, size.dimensions)?;
        records.set(unit, named_unit::dimensions, records.refer(dimensions)?)?;
    }
    Ok(unit)
}

/// What one of the unit is in another.
fn conversion(
    records: &mut Records<'_>,
    converted: &Converted,
    kind: Option<&str>,
) -> Result<AnyRef, Error> {
    let base = converted
        .of
        .parse()
        .map_err(|error| Error::new(ErrorKind::Unmappable, format!("{error}")))?;
    let amount = Quantity::new(converted.amount, base);
    let base = unit(records, &amount.unit)?;
    let entity = kind.map_or(measure_with_unit::NAME.into(), |kind| {
        format!("{kind}_measure_with_unit")
    });
    let values = [
        (measure_with_unit::value_component, measure(&amount)),
        (measure_with_unit::unit_component, records.refer(base)?),
    ];
    records.create_complex(&[&entity], values)
}

fn dimensions(records: &mut Records<'_>, dimensions: Dimensions) -> Result<AnyRef, Error> {
    let attributes = [
        exponents::length_exponent,
        exponents::mass_exponent,
        exponents::time_exponent,
        exponents::electric_current_exponent,
        exponents::thermodynamic_temperature_exponent,
        exponents::amount_of_substance_exponent,
        exponents::luminous_intensity_exponent,
    ];
    // Adding zero turns a negative zero into the plain one.
    let powers = dimensions.0.map(|power| MimValue::Real(power + 0.0));
    records.create::<exponents>(std::iter::zip(attributes, powers))
}
