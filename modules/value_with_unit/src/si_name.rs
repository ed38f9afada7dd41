//! The name of an SI unit: its prefix and its name in the MIM, as one word.

use steparm_runtime::prelude::*;
use steparm_runtime::{ErrorKind, InstanceMut, MimValue, Object, Value};

use crate::mim::si_unit;
use crate::*;

const PREFIXES: &str =
    "exa peta tera giga mega kilo hecto deca deci centi milli micro nano pico femto atto";
const NAMES: &str = "metre gram second ampere kelvin mole candela radian steradian hertz newton pascal joule \
    watt coulomb volt farad ohm siemens weber tesla henry degree_celsius lumen lux becquerel gray sievert";

pub(crate) fn read(unit: Instance<'_>) -> Value {
    let word = |attribute| match unit.value(attribute) {
        MimValue::Enumeration(word) => Some(word.to_lowercase()),
        _ => None,
    };
    word(si_unit::name).map_or(Value::Null, |name| {
        (word(si_unit::prefix).unwrap_or_default() + &name).into()
    })
}

pub(crate) fn write(
    instance: &mut InstanceMut<'_>,
    name: &Value,
    unit: &Object,
) -> Result<bool, Error> {
    let name = name.as_str().unwrap_or_default();
    let refuse = |why: String| Err(Error::new(ErrorKind::Unmappable, format!("'{name}' {why}")));
    if unit.get("si_unit").and_then(Value::as_bool) != Some(true) {
        if unit.is::<ContextDependentUnit>()
            || unit.is::<ConversionBasedUnit>()
            || unit.is::<DerivedUnit>()
        {
            return Ok(false);
        }
        if name.is_empty() {
            return Ok(true);
        }
        return refuse("is not SI, so it must be a Conversion_based_unit, Context_dependent_unit or Derived_unit".into());
    }
    let names = names_for(unit);
    let Some((prefix, base)) = split(name, names) else {
        return refuse(format!(
            "is not one of these SI names, with or without a prefix: {names}"
        ));
    };
    let enumeration = |word: &str| MimValue::Enumeration(word.to_uppercase());
    instance.add_type::<si_unit>()?;
    instance.set(
        si_unit::prefix,
        if prefix.is_empty() {
            MimValue::Unset
        } else {
            enumeration(prefix)
        },
    )?;
    instance.set(si_unit::name, enumeration(base))?;
    Ok(true)
}

fn split<'a>(word: &'a str, names: &'a str) -> Option<(&'a str, &'a str)> {
    let is_prefix =
        |start: &str| start.is_empty() || PREFIXES.split(' ').any(|prefix| prefix == start);
    names
        .split(' ')
        .filter_map(|name| Some((word.strip_suffix(name)?, name)))
        .find(|(start, _)| is_prefix(start))
}

/// The SI units that have the dimensions of the unit's kind.
fn names_for(unit: &Object) -> &'static str {
    let kinds = [
        (unit.is::<LengthUnit>(), "metre"),
        (unit.is::<MassUnit>(), "gram"),
        (unit.is::<TimeUnit>(), "second"),
        (unit.is::<ElectricCurrentUnit>(), "ampere"),
        (
            unit.is::<ThermodynamicTemperatureUnit>(),
            "kelvin degree_celsius",
        ),
        (unit.is::<AmountOfSubstanceUnit>(), "mole"),
        (unit.is::<LuminousIntensityUnit>(), "candela lumen"),
        (unit.is::<PlaneAngleUnit>(), "radian"),
        (unit.is::<SolidAngleUnit>(), "steradian"),
        (unit.is::<RatioUnit>(), "radian steradian"),
    ];
    kinds
        .into_iter()
        .find(|(is, _)| *is)
        .map_or(NAMES, |(_, names)| names)
}
