//! The units that have a symbol: those of the SI, with their prefixes, and a few others.

use super::size::{Dimensions, Size};

/// A unit of ISO 10303-41's `si_unit_name`.
#[derive(Debug, PartialEq)]
pub(crate) struct SiUnit {
    pub name: &'static str,
    symbol: &'static str,
    dimensions: [i8; 9],
}

/// A power of ten of ISO 10303-41's `si_prefix`.
#[derive(Debug, PartialEq)]
pub(crate) struct Prefix {
    pub name: &'static str,
    symbol: &'static str,
    power: i8,
}

/// A unit that is an amount of another.
#[derive(Debug, PartialEq)]
pub(crate) struct Converted {
    pub name: &'static str,
    symbol: &'static str,
    pub amount: f64,
    /// The symbol of the other unit.
    pub of: &'static str,
}

/// What a symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Known {
    Si(Option<&'static Prefix>, &'static SiUnit),
    Converted(&'static Converted),
}

macro_rules! table {
    ($table:ident of $row:ident $fields:tt: $($values:tt)*) => {
        static $table: &[$row] = &[$(table!(@row $row $fields $values)),*];
    };
    (@row $row:ident ($($field:ident),*) ($($value:expr),*)) => {
        $row { $($field: $value),* }
    };
}

// The exponents are those of metre, kilogram, second, ampere, kelvin, mole, candela, radian, steradian.
table! { SI of SiUnit (name, symbol, dimensions):
    ("metre", "m", [1, 0, 0, 0, 0, 0, 0, 0, 0])
    ("gram", "g", [0, 1, 0, 0, 0, 0, 0, 0, 0])
    ("second", "s", [0, 0, 1, 0, 0, 0, 0, 0, 0])
    ("ampere", "A", [0, 0, 0, 1, 0, 0, 0, 0, 0])
    ("kelvin", "K", [0, 0, 0, 0, 1, 0, 0, 0, 0])
    ("mole", "mol", [0, 0, 0, 0, 0, 1, 0, 0, 0])
    ("candela", "cd", [0, 0, 0, 0, 0, 0, 1, 0, 0])
    ("radian", "rad", [0, 0, 0, 0, 0, 0, 0, 1, 0])
    ("steradian", "sr", [0, 0, 0, 0, 0, 0, 0, 0, 1])
    ("hertz", "Hz", [0, 0, -1, 0, 0, 0, 0, 0, 0])
    ("newton", "N", [1, 1, -2, 0, 0, 0, 0, 0, 0])
    ("pascal", "Pa", [-1, 1, -2, 0, 0, 0, 0, 0, 0])
    ("joule", "J", [2, 1, -2, 0, 0, 0, 0, 0, 0])
    ("watt", "W", [2, 1, -3, 0, 0, 0, 0, 0, 0])
    ("coulomb", "C", [0, 0, 1, 1, 0, 0, 0, 0, 0])
    ("volt", "V", [2, 1, -3, -1, 0, 0, 0, 0, 0])
    ("farad", "F", [-2, -1, 4, 2, 0, 0, 0, 0, 0])
    ("ohm", "Ω", [2, 1, -3, -2, 0, 0, 0, 0, 0])
    ("siemens", "S", [-2, -1, 3, 2, 0, 0, 0, 0, 0])
    ("weber", "Wb", [2, 1, -2, -1, 0, 0, 0, 0, 0])
    ("tesla", "T", [0, 1, -2, -1, 0, 0, 0, 0, 0])
    ("henry", "H", [2, 1, -2, -2, 0, 0, 0, 0, 0])
    ("degree_celsius", "°C", [0, 0, 0, 0, 1, 0, 0, 0, 0])
    ("lumen", "lm", [0, 0, 0, 0, 0, 0, 1, 0, 1])
    ("lux", "lx", [-2, 0, 0, 0, 0, 0, 1, 0, 1])
    ("becquerel", "Bq", [0, 0, -1, 0, 0, 0, 0, 0, 0])
    ("gray", "Gy", [2, 0, -2, 0, 0, 0, 0, 0, 0])
    ("sievert", "Sv", [2, 0, -2, 0, 0, 0, 0, 0, 0])
}

table! { PREFIXES of Prefix (name, symbol, power):
    ("exa", "E", 18) ("peta", "P", 15) ("tera", "T", 12) ("giga", "G", 9) ("mega", "M", 6)
    ("kilo", "k", 3) ("hecto", "h", 2) ("deca", "da", 1) ("deci", "d", -1) ("centi", "c", -2)
    ("milli", "m", -3) ("micro", "µ", -6) ("nano", "n", -9) ("pico", "p", -12) ("femto", "f", -15)
    ("atto", "a", -18)
}

table! { CONVERTED of Converted (name, symbol, amount, of):
    ("inch", "in", 25.4, "mm")
    ("foot", "ft", 304.8, "mm")
    ("yard", "yd", 914.4, "mm")
    ("mile", "mi", 1609.344, "m")
    ("mil", "mil", 0.0254, "mm")
    ("pound", "lb", 0.45359237, "kg")
    ("ounce", "oz", 28.349523125, "g")
    ("tonne", "t", 1000.0, "kg")
    ("degree", "deg", std::f64::consts::PI / 180.0, "rad")
    ("minute", "min", 60.0, "s")
    ("hour", "h", 3600.0, "s")
    ("litre", "L", 1.0, "dm^3")
    ("millilitre", "mL", 1.0, "cm^3")
    ("pound force", "lbf", 4.4482216152605, "N")
    ("pound per square inch", "psi", 6894.757293168361, "Pa")
    ("bar", "bar", 100.0, "kPa")
}

/// Other ways to write a unit, or its end.
const SPELLINGS: [(&str, &str); 12] = [
    ("meter", "metre"),
    ("liter", "litre"),
    ("inches", "inch"),
    ("feet", "foot"),
    ("lbm", "lb"),
    ("lbs", "lb"),
    ("degC", "°C"),
    ("ohm", "Ω"),
    ("Ohm", "Ω"),
    ("°", "deg"),
    ("ml", "mL"),
    ("l", "L"),
];

impl Known {
    fn all() -> impl Iterator<Item = Known> {
        let prefixes = [None].into_iter().chain(PREFIXES.iter().map(Some));
        let si = prefixes.flat_map(|prefix| SI.iter().map(move |unit| Known::Si(prefix, unit)));
        CONVERTED.iter().map(Known::Converted).chain(si)
    }

    /// The SI unit of these enumeration items.
    pub fn si(prefix: Option<&str>, name: &str) -> Option<Known> {
        let unit = SI.iter().find(|it| it.name.eq_ignore_ascii_case(name))?;
        let prefix = match prefix {
            Some(name) => Some(
                PREFIXES
                    .iter()
                    .find(|it| it.name.eq_ignore_ascii_case(name))?,
            ),
            None => None,
        };
        Some(Known::Si(prefix, unit))
    }

    /// The unit of a symbol, or of a name in any case.
    pub fn find(word: &str) -> Option<Known> {
        let by_symbol = |word: &str| {
            let micro = word.strip_prefix(['u', 'μ']).map(|rest| format!("µ{rest}"));
            let word = micro.as_deref().unwrap_or(word);
            Known::all().find(|known| is_joined(word, known.symbol_parts()))
        };
        let by_name = |word: &str| Known::all().find(|known| is_joined(word, known.name_parts()));
        let respelled = |word: &str| {
            let respell = |(other, usual)| Some([word.strip_suffix(other)?, usual].concat());
            SPELLINGS.into_iter().find_map(respell)
        };
        let lower = word.to_lowercase();
        let singular = lower.strip_suffix('s').unwrap_or(&lower);
        by_symbol(word)
            .or_else(|| by_symbol(&respelled(word)?))
            .or_else(|| {
                let names = [lower.as_str(), singular].into_iter();
                let mut found = names.map(|it| by_name(it).or_else(|| by_name(&respelled(it)?)));
                found.find_map(|known| known)
            })
    }

    /// The unit that a file means by one of this name and size.
    pub fn called(name: &str, size: Size) -> Option<Known> {
        let named = Known::find(name).or_else(|| Known::find(&name.to_lowercase()));
        let mut candidates = named
            .into_iter()
            .chain(CONVERTED.iter().map(Known::Converted));
        candidates.find(|known| known.size().is_some_and(|own| own.is_near(size)))
    }

    fn symbol_parts(self) -> [&'static str; 2] {
        match self {
            Known::Si(prefix, unit) => [prefix.map_or("", |it| it.symbol), unit.symbol],
            Known::Converted(unit) => ["", unit.symbol],
        }
    }

    fn name_parts(self) -> [&'static str; 2] {
        match self {
            Known::Si(prefix, unit) => [prefix.map_or("", |it| it.name), unit.name],
            Known::Converted(unit) => ["", unit.name],
        }
    }

    pub fn symbol(self) -> String {
        self.symbol_parts().concat()
    }

    pub fn size(self) -> Option<Size> {
        match self {
            Known::Si(prefix, unit) => {
                // The SI's unit of mass is a thousand of the one that takes the prefixes.
                let power = prefix.map_or(0, |it| it.power) - 3 * i8::from(unit.name == "gram");
                Some(Size::power_of_ten(power, Dimensions::of(unit.dimensions)))
            }
            Known::Converted(unit) => {
                let (symbol, exponent) = unit.of.split_once('^').unwrap_or((unit.of, "1"));
                let base = Known::find(symbol)?.size()?;
                Some(base.power(exponent.parse().ok()?).scaled(unit.amount))
            }
        }
    }
}

fn is_joined(word: &str, [start, end]: [&str; 2]) -> bool {
    word.strip_suffix(end) == Some(start)
}
