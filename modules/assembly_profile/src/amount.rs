//! How many of a part there are.

use std::fmt;
use std::ops::{Add, Mul};

/// How many or how much of a part, without its unit. Whole numbers stay exact as they are added and multiplied.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Amount {
    /// A whole number.
    Count(u128),
    /// A number that is not whole, in the unit that the file gives it, or one too large to count.
    Real(f64),
}

impl Amount {
    pub(crate) const ZERO: Amount = Amount::Count(0);
    pub(crate) const ONE: Amount = Amount::Count(1);

    /// The nearest real number.
    pub fn to_f64(self) -> f64 {
        match self {
            Amount::Count(count) => count as f64,
            Amount::Real(amount) => amount,
        }
    }

    fn combine(
        self,
        other: Self,
        exact: fn(u128, u128) -> Option<u128>,
        near: fn(f64, f64) -> f64,
    ) -> Self {
        let count = match (self, other) {
            (Amount::Count(a), Amount::Count(b)) => exact(a, b),
            _ => None,
        };
        count.map_or_else(|| near(self.to_f64(), other.to_f64()).into(), Amount::Count)
    }
}

impl From<f64> for Amount {
    fn from(number: f64) -> Self {
        match number.fract() == 0.0 && (0.0..9e15).contains(&number) {
            true => Amount::Count(number as u128),
            false => Amount::Real(number),
        }
    }
}

impl Add for Amount {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, u128::checked_add, f64::add)
    }
}

impl Mul for Amount {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.combine(other, u128::checked_mul, f64::mul)
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Amount::Count(count) => count.fmt(f),
            Amount::Real(amount) if amount > 1e21 => fmt::LowerExp::fmt(&amount, f),
            Amount::Real(amount) => amount.fmt(f),
        }
    }
}
