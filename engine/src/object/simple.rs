//! The simple types of EXPRESS that Rust lacks.

use std::fmt;

/// A LOGICAL, in the standard's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Logical {
    /// `.F.`
    False,
    /// `.U.`
    Unknown,
    /// `.T.`
    True,
}

impl From<bool> for Logical {
    fn from(truth: bool) -> Self {
        if truth { Logical::True } else { Logical::False }
    }
}

/// A BINARY: bits, the most significant first. It prints as `0101`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Binary(pub Vec<bool>);

impl Binary {
    /// Reads the digits of ISO 10303-21, 6.4.6: how many bits pad the first of the others, then those.
    pub(crate) fn from_digits(digits: &str) -> Option<Self> {
        let mut digits = digits.chars().map(|digit| digit.to_digit(16));
        let padding = digits.next()?.filter(|&bits| bits < 4)?;
        let mut bits = Vec::new();
        for digit in digits {
            let digit = digit?;
            bits.extend([8, 4, 2, 1].map(|bit| digit & bit != 0));
        }
        Some(Binary(bits.get(padding as usize..)?.to_vec()))
    }

    pub(crate) fn to_digits(&self) -> String {
        let padding = self.0.len().next_multiple_of(4) - self.0.len();
        let digit = |bits: &[bool]| bits.iter().fold(0, |sum, &bit| sum * 2 + u32::from(bit));
        let digits = self.0.rchunks(4).rev().map(digit);
        let all = [padding as u32].into_iter().chain(digits);
        all.map(|digit| format!("{digit:X}")).collect()
    }
}

impl fmt::Display for Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|&bit| write!(f, "{}", u8::from(bit)))
    }
}
