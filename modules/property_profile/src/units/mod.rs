//! Units as people write them.

mod known;
mod parse;
mod quantity;
pub(crate) mod read;
mod size;
pub(crate) mod write;

use std::fmt;

pub use parse::ParseUnitError;
pub use quantity::Quantity;

use known::Known;
use size::{Dimensions, Size};

/// A unit, such as `kg`, `mm^3` or `lb/in^3`.
///
/// It is parsed from what it prints as, and from `mm³`, `g/cm3`, `N·m` and names such as `inch`. Two
/// units are equal if they have the same symbols with the same powers.
#[derive(Clone, Debug)]
pub struct UnitOfMeasure {
    factors: Vec<Factor>,
}

/// A named unit, raised to a power.
#[derive(Clone, Debug)]
struct Factor {
    symbol: String,
    exponent: f64,
    /// Of the named unit; a file may have units that say nothing of it.
    size: Option<Size>,
}

impl Factor {
    fn of(known: Known, exponent: f64) -> Self {
        Factor {
            symbol: known.symbol(),
            exponent,
            size: known.size(),
        }
    }
}

impl UnitOfMeasure {
    fn size(&self) -> Option<Size> {
        self.factors.iter().try_fold(Size::ONE, |size, factor| {
            Some(size.times(factor.size?.power(factor.exponent)))
        })
    }

    pub(crate) fn is_density(&self) -> bool {
        self.size()
            .is_some_and(|size| size.dimensions == Dimensions::DENSITY)
    }

    /// Its one named unit, if it is no more than that.
    fn plain(&self) -> Option<&Factor> {
        match &self.factors[..] {
            [only] if only.exponent == 1.0 => Some(only),
            _ => None,
        }
    }

    pub(crate) fn power(mut self, exponent: f64) -> Self {
        self.factors
            .iter_mut()
            .for_each(|it| it.exponent *= exponent);
        self
    }

    /// What is added to an amount to count it from absolute zero.
    fn zero(&self) -> f64 {
        match self.plain() {
            Some(only) if only.symbol == "°C" => 273.15,
            _ => 0.0,
        }
    }

    fn in_base_units(dimensions: Dimensions) -> Self {
        let mut powers = Vec::from_iter(std::iter::zip(Dimensions::SYMBOLS, dimensions.0));
        // People put the mass first.
        powers.swap(0, 1);
        let used = powers.into_iter().filter(|&(_, power)| power != 0.0);
        let factors =
            used.filter_map(|(symbol, power)| Some(Factor::of(Known::find(symbol)?, power)));
        UnitOfMeasure {
            factors: factors.collect(),
        }
    }
}

impl PartialEq for UnitOfMeasure {
    fn eq(&self, other: &Self) -> bool {
        let sorted = |unit: &Self| {
            let powers = unit.factors.iter();
            let mut powers =
                Vec::from_iter(powers.map(|it| (it.symbol.clone(), it.exponent.to_bits())));
            powers.sort();
            powers
        };
        sorted(self) == sorted(other)
    }
}

impl fmt::Display for UnitOfMeasure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let side = |is_below: bool| {
            let factors = self
                .factors
                .iter()
                .filter(|it| (it.exponent < 0.0) == is_below);
            Vec::from_iter(factors.map(|it| match it.exponent.abs() {
                1.0 => it.symbol.clone(),
                power => format!("{}^{power}", it.symbol),
            }))
        };
        let (above, below) = (side(false), side(true));
        let above = match above.is_empty() {
            true => "1".to_owned(),
            false => above.join("*"),
        };
        match &below[..] {
            [] => f.pad(&above),
            [only] => f.pad(&format!("{above}/{only}")),
            several => f.pad(&format!("{above}/({})", several.join("*"))),
        }
    }
}
