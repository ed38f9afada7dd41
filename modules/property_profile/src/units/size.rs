//! How large a unit is, and what it measures.

/// The exponents of metre, kilogram, second, ampere, kelvin, mole, candela, radian and steradian.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dimensions(pub [f64; 9]);

impl Dimensions {
    pub const SYMBOLS: [&str; 9] = ["m", "kg", "s", "A", "K", "mol", "cd", "rad", "sr"];
    pub const DENSITY: Self = Dimensions([-3.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);

    pub fn of(exponents: [i8; 9]) -> Self {
        Dimensions(exponents.map(f64::from))
    }

    /// The position of the one base unit that it is a power of, and the power.
    pub fn single(self) -> Option<(usize, f64)> {
        let mut used = self
            .0
            .into_iter()
            .enumerate()
            .filter(|&(_, power)| power != 0.0);
        used.next().filter(|_| used.next().is_none())
    }
}

/// One of a unit in the base units of the SI. The power of ten is apart, so that prefixes are exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size {
    factor: f64,
    decades: f64,
    pub dimensions: Dimensions,
}

impl Size {
    pub const ONE: Size = Size::power_of_ten(0, Dimensions([0.0; 9]));

    pub const fn power_of_ten(power: i8, dimensions: Dimensions) -> Self {
        Size {
            factor: 1.0,
            decades: power as f64,
            dimensions,
        }
    }

    pub fn scaled(self, amount: f64) -> Self {
        Size {
            factor: self.factor * amount,
            ..self
        }
    }

    pub fn power(self, exponent: f64) -> Self {
        Size {
            factor: self.factor.powf(exponent),
            decades: self.decades * exponent,
            dimensions: Dimensions(self.dimensions.0.map(|own| own * exponent)),
        }
    }

    pub fn times(self, other: Size) -> Self {
        let sum = |at: usize| self.dimensions.0[at] + other.dimensions.0[at];
        Size {
            factor: self.factor * other.factor,
            decades: self.decades + other.decades,
            dimensions: Dimensions(std::array::from_fn(sum)),
        }
    }

    /// An amount of this unit as one of the other, if they measure the same.
    pub fn convert(self, amount: f64, to: Size) -> Option<f64> {
        let (amount, decades) = (amount * self.factor / to.factor, self.decades - to.decades);
        // A negative power of ten is inexact, and a positive one is not.
        let amount = match decades < 0.0 {
            true => amount / 10f64.powf(-decades),
            false => amount * 10f64.powf(decades),
        };
        (self.dimensions == to.dimensions && amount.is_finite()).then_some(amount)
    }

    /// Whether the two differ by no more than an exporter's rounding, as a pound of 0.4536 kg does.
    pub fn is_near(self, other: Size) -> bool {
        self.convert(1.0, other)
            .is_some_and(|ratio| (ratio - 1.0).abs() < 1e-3)
    }
}
