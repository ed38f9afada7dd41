//! What a record holds.

use std::fmt::{self, Display, Formatter};

use super::escapes;

/// One parameter of a record. `Display` gives its Part 21 text.
#[non_exhaustive]
#[derive(Clone, Debug, PartialEq, Default)]
pub enum Value {
    /// `$`: no value.
    #[default]
    Unset,
    /// `*`: a subtype derives the value.
    Derived,
    /// An integer.
    Integer(i64),
    /// A real. Only finite ones can be written.
    Real(f64),
    /// A string, with its escapes resolved.
    String(String),
    /// An enumeration item, boolean or logical, in upper case and without the dots.
    Enumeration(String),
    /// The hexadecimal digits of a binary, the leading count of unused bits included.
    Binary(String),
    /// The number of another instance.
    Ref(u64),
    /// An aggregate.
    List(Vec<Value>),
    /// A value with the name of its defined type, in upper case.
    Typed(String, Box<Value>),
    /// Text kept as written: a `<resource>`, a value instance `@1`, a constant, or a number too
    /// large for the other variants. Only the reader makes one, as it is written without escapes.
    #[non_exhaustive]
    Verbatim(String),
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unset => f.write_str("$"),
            Self::Derived => f.write_str("*"),
            Self::Integer(integer) => write!(f, "{integer}"),
            Self::Real(real) => write_real(f, *real),
            Self::String(text) => escapes::write_quoted(f, text),
            Self::Enumeration(item) => write!(f, ".{item}."),
            Self::Binary(digits) => write!(f, "\"{digits}\""),
            Self::Ref(number) => write!(f, "#{number}"),
            Self::List(members) => Parenthesised(members).fmt(f),
            Self::Typed(name, value) => write!(f, "{name}({value})"),
            Self::Verbatim(text) => f.write_str(text),
        }
    }
}

/// Writes the shortest digits that read back exactly, with the point that Part 21 demands.
fn write_real(f: &mut Formatter<'_>, real: f64) -> fmt::Result {
    let shortest = format!("{real:?}");
    let (mantissa, exponent) = shortest.split_once('e').unwrap_or((&shortest, ""));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    write!(f, "{whole}.{}", fraction.trim_end_matches('0'))?;
    if !exponent.is_empty() {
        write!(f, "E{exponent}")?;
    }
    Ok(())
}

/// Displays values as `(a,b,c)`.
pub(super) struct Parenthesised<'a>(pub &'a [Value]);

impl Display for Parenthesised<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        for (index, value) in self.0.iter().enumerate() {
            if index > 0 {
                f.write_str(",")?;
            }
            value.fmt(f)?;
        }
        f.write_str(")")
    }
}

/// The parameters of an instance.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// One part for each keyword of the instance's [`Shape`], in that order.
    pub parts: Vec<Vec<Value>>,
}

/// The entity names that an instance is written with.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// In upper case and in the order of the file. A user-defined name starts with `!`. Never
    /// empty when read: a damaged record without a readable name has the one keyword `?`.
    pub keywords: Vec<String>,
    /// Whether the instance is written `(A(..) B(..))`, with each entity's own attributes apart.
    pub complex: bool,
    /// The schema of the instance's data section, as written, unless that is the file's main schema.
    pub section_schema: Option<String>,
}
