//! A colour as a plain value.

use std::fmt;
use std::str::FromStr;

/// Red, green and blue, each from 0 to 1, in no particular colour space.
///
/// It parses from `#rrggbb` or the name of a predefined colour, and displays as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rgb {
    /// How much red.
    pub red: f64,
    /// How much green.
    pub green: f64,
    /// How much blue.
    pub blue: f64,
}

impl Rgb {
    /// The colour with these amounts of the primaries.
    pub const fn new(red: f64, green: f64, blue: f64) -> Self {
        Self { red, green, blue }
    }

    /// The value that ISO 10303-46 gives the predefined colour of this name.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "black" => Self::new(0.0, 0.0, 0.0),
            "red" => Self::new(1.0, 0.0, 0.0),
            "green" => Self::new(0.0, 1.0, 0.0),
            "blue" => Self::new(0.0, 0.0, 1.0),
            "yellow" => Self::new(1.0, 1.0, 0.0),
            "magenta" => Self::new(1.0, 0.0, 1.0),
            "cyan" => Self::new(0.0, 1.0, 1.0),
            "white" => Self::new(1.0, 1.0, 1.0),
            _ => return None,
        })
    }

    /// The nearest colour with a byte for each primary.
    pub fn to_bytes(self) -> [u8; 3] {
        [self.red, self.green, self.blue].map(|amount| (amount * 255.0).round() as u8)
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.to_bytes();
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl FromStr for Rgb {
    type Err = ParseRgbError;

    fn from_str(text: &str) -> Result<Self, ParseRgbError> {
        let digits = text.strip_prefix('#').unwrap_or(text);
        match u32::from_str_radix(digits, 16) {
            Ok(packed) if digits.len() == 6 && !digits.starts_with('+') => {
                let [_, red, green, blue] =
                    packed.to_be_bytes().map(|byte| f64::from(byte) / 255.0);
                Ok(Self::new(red, green, blue))
            }
            _ => Self::named(&text.to_ascii_lowercase()).ok_or(ParseRgbError),
        }
    }
}

/// The text is not a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseRgbError;

impl fmt::Display for ParseRgbError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a colour is #rrggbb, or one of black, red, green, blue, yellow, magenta, cyan and white")
    }
}

impl std::error::Error for ParseRgbError {}
