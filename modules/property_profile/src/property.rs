//! A property as one value.

use std::fmt;

use steparm_product_view_definition::Product;
use steparm_runtime::prelude::*;

use crate::units::{Quantity, UnitOfMeasure};

/// One value that a file gives to something.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Property {
    /// What it is called, such as "Weight", "density" or "volume".
    pub name: String,
    /// What it is for.
    pub kind: PropertyKind,
    /// The value, as the file has it.
    pub value: PropertyValue,
    /// What has it: a view, a shape, a part of a shape, a usage or anything else.
    pub of: AnyRef,
    /// The product that this belongs to. For a usage it is the component.
    pub product: Option<Ref<Product>>,
    /// Its `property_definition`, which may have several values.
    pub definition: AnyRef,
    /// The representation item that holds the value.
    pub item: AnyRef,
}

/// What a property is for. It prints in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PropertyKind {
    /// An attribute that a person defined, such as a supplier or a weight.
    User,
    /// The name or the density of a material.
    Material,
    /// What the exporter worked out so that an importer can check itself, such as a volume.
    Validation,
    /// Anything else.
    Other,
}

impl fmt::Display for PropertyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            PropertyKind::User => "user",
            PropertyKind::Material => "material",
            PropertyKind::Validation => "validation",
            PropertyKind::Other => "other",
        })
    }
}

/// The value of a property.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PropertyValue {
    /// Text.
    Text(String),
    /// A whole number, or a count.
    Integer(i64),
    /// A number with no unit.
    Real(f64),
    /// Yes or no.
    Boolean(bool),
    /// A number with a unit.
    Quantity(Quantity),
    /// A position.
    Point(Point),
}

/// A position in the space of a shape.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Its distance from the origin along each axis.
    pub coordinates: Vec<f64>,
    /// The unit of those, if the space has one.
    pub unit: Option<UnitOfMeasure>,
}

impl PropertyValue {
    /// The text, if it is one.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            PropertyValue::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The number with its unit, if it is one.
    pub fn as_quantity(&self) -> Option<&Quantity> {
        match self {
            PropertyValue::Quantity(quantity) => Some(quantity),
            _ => None,
        }
    }

    /// The unit of a quantity or of a point.
    pub fn unit(&self) -> Option<&UnitOfMeasure> {
        match self {
            PropertyValue::Quantity(quantity) => Some(&quantity.unit),
            PropertyValue::Point(point) => point.unit.as_ref(),
            _ => None,
        }
    }
}

impl fmt::Display for PropertyValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            PropertyValue::Text(text) => text.fmt(f),
            PropertyValue::Integer(number) => number.fmt(f),
            PropertyValue::Real(number) => number.fmt(f),
            PropertyValue::Boolean(truth) => truth.fmt(f),
            PropertyValue::Quantity(quantity) => quantity.fmt(f),
            PropertyValue::Point(point) => point.fmt(f),
        }
    }
}

/// Prints as `(10, 7.5, 1.5) mm`.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coordinates = Vec::from_iter(self.coordinates.iter().map(f64::to_string));
        write!(f, "({})", coordinates.join(", "))?;
        self.unit.iter().try_for_each(|unit| write!(f, " {unit}"))
    }
}

macro_rules! from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for PropertyValue {
            fn from(value: $source) -> Self {
                PropertyValue::$variant(value.into())
            }
        }
    )*};
}

from!(&str => Text, String => Text, i32 => Integer, i64 => Integer, f64 => Real, bool => Boolean, Quantity => Quantity);
