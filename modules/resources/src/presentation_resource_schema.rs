//! Colours, fonts and boxes (ISO 10303-46).

use steparm_runtime::prelude::*;

use crate::checks::{is_fraction, is_named_one_of};

use_published! {
    /// A colour of any kind.
    pub colour,
    /// A colour by its red, green and blue, each from 0 to 1.
    pub colour_rgb,
    /// A colour given by its components.
    pub colour_specification,
    /// One of the eight standard colours.
    pub draughting_pre_defined_colour,
    /// A typeface from an external source.
    pub externally_defined_text_font,
    /// A rectangle, placed by its lower left corner.
    pub planar_box,
    /// The width and height of a rectangle.
    pub planar_extent,
    /// A colour known by its name.
    pub pre_defined_colour,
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
