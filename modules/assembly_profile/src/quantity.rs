//! How many of a part there are.

use std::fmt;
use std::ops::{Add, Mul};

/// How many or how much of a part. Whole numbers stay exact as they are added and multiplied.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Quantity {
    /// A whole number.
    Count(u128),
    /// A number that is not whole, in the unit that the file gives it, or one too large to count.
    Amount(f64),
}

impl Quantity {
    pub(crate) const ZERO: Quantity = Quantity::Count(0);
    pub(crate) const ONE: Quantity = Quantity::Count(1);

    /// The nearest real number.
    pub fn to_f64(self) -> f64 {
        match self {
            Quantity::Count(count) => count as f64,
            Quantity::Amount(amount) => amount,
        }
    }

    fn combine(
        self,
        other: Self,
        exact: fn(u128, u128) -> Option<u128>,
        near: fn(f64, f64) -> f64,
    ) -> Self {
        let count = match (self, other) {
            (Quantity::Count(a), Quantity::Count(b)) => exact(a, b),
            _ => None,
        };
        count.map_or_else(
            || near(self.to_f64(), other.to_f64()).into(),
            Quantity::Count,
        )
    }
}

impl From<f64> for Quantity {
    fn from(number: f64) -> Self {
        match number.fract() == 0.0 && (0.0..9e15).contains(&number) {
            true => Quantity::Count(number as u128),
            false => Quantity::Amount(number),
        }
    }
}

impl Add for Quantity {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, u128::checked_add, f64::add)
    }
}

impl Mul for Quantity {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.combine(other, u128::checked_mul, f64::mul)
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Quantity::Count(count) => count.fmt(f),
            Quantity::Amount(amount) if amount > 1e21 => fmt::LowerExp::fmt(&amount, f),
            Quantity::Amount(amount) => amount.fmt(f),
        }
    }
}
