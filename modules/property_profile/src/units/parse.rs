//! Reading a unit from text.

use std::fmt;
use std::str::FromStr;

use super::known::Known;
use super::{Factor, UnitOfMeasure};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Text that is no unit, or no number with one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseUnitError(pub(super) String);

impl fmt::Display for ParseUnitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ParseUnitError {}

impl FromStr for UnitOfMeasure {
    type Err = ParseUnitError;

    fn from_str(text: &str) -> Result<Self, ParseUnitError> {
        let mut factors: Vec<Factor> = Vec::new();
        for (at, side) in text.split('/').map(str::trim).enumerate() {
            if at == 0 && side == "1" {
                continue;
            }
            let bracketed = side.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
            let words = bracketed.unwrap_or(side).replace("**", "^");
            let words = words
                .split(['*', '·', '⋅', ' '])
                .filter(|it| !it.is_empty());
            let powers = words.map(power).collect::<Result<Vec<_>, _>>()?;
            if powers.is_empty() {
                return Err(ParseUnitError(format!("`{text}` lacks a unit, such as kg")));
            }
            if at > 0 && powers.len() > 1 && bracketed.is_none() {
                let advice = "put what follows `/` in parentheses, as in W/(m*K)";
                return Err(ParseUnitError(format!("`{text}` is ambiguous: {advice}")));
            }
            for mut factor in powers {
                factor.exponent *= if at == 0 { 1.0 } else { -1.0 };
                match factors.iter_mut().find(|it| it.symbol == factor.symbol) {
                    Some(same) => same.exponent += factor.exponent,
                    None => factors.push(factor),
                }
            }
        }
        factors.retain(|factor| factor.exponent != 0.0);
        match factors.is_empty() {
            true => Err(ParseUnitError(format!("`{text}` leaves no unit"))),
            false => Ok(UnitOfMeasure { factors }),
        }
    }
}

/// One of `mm`, `mm^3`, `mm3`, `mm³` and `s^-1`.
fn power(word: &str) -> Result<Factor, ParseUnitError> {
    let plain = |c: char| match SUPERSCRIPTS.iter().position(|&raised| raised == c) {
        Some(digit) => char::from(b'0' + digit as u8),
        None if c == '⁻' => '-',
        None => c,
    };
    let word = String::from_iter(word.chars().map(plain));
    let end = word.find(|c: char| c == '^' || c == '-' || c.is_ascii_digit());
    let (symbol, exponent) = word.split_at(end.unwrap_or(word.len()));
    let exponent = match exponent {
        "" => Some(1.0),
        text => text.strip_prefix('^').unwrap_or(text).parse().ok(),
    };
    match (
        Known::find(symbol),
        exponent.filter(|it: &f64| it.abs() < 100.0),
    ) {
        (Some(known), Some(exponent)) => Ok(Factor::of(known, exponent)),
        _ => Err(ParseUnitError(format!(
            "`{word}` is no known unit; some are kg, mm^3, g/cm^3, lb/in^3, N*m and MPa"
        ))),
    }
}
