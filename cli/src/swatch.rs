//! A look, for people.

use std::fmt::{self, Display};

use anstyle::{RgbColor, Style};
use steparm::styling_profile::Rgb;

/// A colour as `#rrggbb`, after a patch of it if the output has colours.
pub(crate) struct Swatch(pub(crate) Rgb, pub(crate) bool);

impl Display for Swatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Swatch(colour, has_colour) = *self;
        if has_colour {
            let [red, green, blue] = colour.to_bytes();
            let patch = Style::new().bg_color(Some(RgbColor(red, green, blue).into()));
            write!(f, "{patch}    {patch:#}  ")?;
        }
        write!(f, "{colour}")
    }
}

/// As `; 25% transparent; hidden`, or nothing for what is opaque and shown.
pub(crate) fn remarks(transparency: f64, is_visible: bool) -> String {
    let remarks = [
        (transparency != 0.0).then(|| format!("; {:.0}% transparent", transparency * 100.0)),
        (!is_visible).then(|| "; hidden".to_owned()),
    ];
    remarks.into_iter().flatten().collect()
}
