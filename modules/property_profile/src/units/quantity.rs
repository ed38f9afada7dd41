//! A number with its unit.

use std::fmt;
use std::str::FromStr;

use super::{ParseUnitError, UnitOfMeasure};

/// A number with its unit. It prints as `7.85 g/cm^3`, and is parsed from the same.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quantity {
    /// How many of the unit.
    pub value: f64,
    /// The unit.
    pub unit: UnitOfMeasure,
    /// Whether the unit cannot be that of the property, as with a density in `g^3*cm^2`. Such a
    /// quantity is as the file has it, and is not converted.
    pub is_doubtful: bool,
}

impl Quantity {
    /// So many of the unit.
    pub fn new(value: f64, unit: UnitOfMeasure) -> Self {
        Quantity {
            value,
            unit,
            is_doubtful: false,
        }
    }

    /// The same in another unit. `None` if it is doubtful, or the units do not measure the same.
    pub fn to(&self, unit: &UnitOfMeasure) -> Option<Quantity> {
        let own = self.unit.size().filter(|_| !self.is_doubtful)?;
        let value = match self.unit.zero() == unit.zero() {
            true => own.convert(self.value, unit.size()?)?,
            false => own.convert(self.value + self.unit.zero(), unit.size()?)? - unit.zero(),
        };
        Some(Quantity::new(value, unit.clone()))
    }

    /// The same in the base units of the SI, as `7850 kg/m^3`. `None` if it is doubtful, or the file
    /// does not say how large its unit is.
    pub fn to_si(&self) -> Option<Quantity> {
        self.to(&UnitOfMeasure::in_base_units(self.unit.size()?.dimensions))
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)?;
        write!(f, " {}", self.unit)
    }
}

impl FromStr for Quantity {
    type Err = ParseUnitError;

    fn from_str(text: &str) -> Result<Self, ParseUnitError> {
        let text = text.trim();
        let numeric = text.find(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c));
        let numeric = &text[..numeric.unwrap_or(text.len())];
        // The `E` of `2EJ` is a prefix.
        let number = numeric.trim_end_matches(['e', 'E']);
        match number.parse().ok().filter(|value: &f64| value.is_finite()) {
            Some(value) if !text[number.len()..].is_empty() => {
                Ok(Quantity::new(value, text[number.len()..].trim().parse()?))
            }
            _ => Err(ParseUnitError(format!(
                "`{text}` is no number with a unit, such as `1.25 kg`"
            ))),
        }
    }
}
