//! Colours, fonts and boxes (ISO 10303-46).

use steparm_runtime::prelude::*;

use crate::checks::{is_fraction, is_named_one_of};
use crate::{
    axis2_placement, externally_defined_item, geometric_representation_item, length_measure,
    pre_defined_item,
};

/// A colour of any kind.
#[mim_entity]
pub struct colour {}

/// A colour by its red, green and blue, each from 0 to 1.
#[mim_entity(subtype_of(colour_specification))]
pub struct colour_rgb {
    pub red: f64,
    pub green: f64,
    pub blue: f64,
}

/// Red is a fraction.
#[where_rule(colour_rgb, WR1, on = red, express = "{0.0 <= red <= 1.0}")]
fn red_in_range(this: Instance<'_>) -> Verdict {
    is_fraction("red", this.real(colour_rgb::red))
}

/// Green is a fraction.
#[where_rule(colour_rgb, WR2, on = green, express = "{0.0 <= green <= 1.0}")]
fn green_in_range(this: Instance<'_>) -> Verdict {
    is_fraction("green", this.real(colour_rgb::green))
}

/// Blue is a fraction.
#[where_rule(colour_rgb, WR3, on = blue, express = "{0.0 <= blue <= 1.0}")]
fn blue_in_range(this: Instance<'_>) -> Verdict {
    is_fraction("blue", this.real(colour_rgb::blue))
}

/// A colour given by its components.
#[mim_entity(subtype_of(colour))]
pub struct colour_specification {
    pub name: String,
}

/// One of the eight standard colours.
#[mim_entity(subtype_of(pre_defined_colour))]
pub struct draughting_pre_defined_colour {}

/// The name is one of the eight.
#[where_rule(
    draughting_pre_defined_colour,
    WR1,
    on = name,
    express = "name IN ['red', 'green', 'blue', 'yellow', 'magenta', 'cyan', 'black', 'white']"
)]
fn colour_is_known(this: Instance<'_>) -> Verdict {
    is_named_one_of(
        this,
        &[
            "red", "green", "blue", "yellow", "magenta", "cyan", "black", "white",
        ],
    )
}

/// A typeface from an external source.
#[mim_entity(subtype_of(externally_defined_item))]
pub struct externally_defined_text_font {}

/// A rectangle, placed by its lower left corner.
#[mim_entity(subtype_of(planar_extent))]
pub struct planar_box {
    pub placement: axis2_placement,
}

/// The width and height of a rectangle.
#[mim_entity(subtype_of(geometric_representation_item))]
pub struct planar_extent {
    pub size_in_x: length_measure,
    pub size_in_y: length_measure,
}

/// A colour known by its name.
#[mim_entity(subtype_of(pre_defined_item, colour))]
pub struct pre_defined_colour {}
