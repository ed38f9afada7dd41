//! Colour, ISO/TS 10303-1002: colours by name, by reference, or as red, green and blue.
//!
//! ```
//! # mod steparm { pub use steparm_colour as colour; pub use steparm_runtime::*; }
//! use steparm::colour::{PreDefinedColour, Rgb, UserDefinedColour};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let orange = model.insert(UserDefinedColour::from("#ff8800".parse::<Rgb>()?))?;
//! assert_eq!(model.get(orange)?.red, 1.0);
//!
//! let refused = model.insert(PreDefinedColour { name: "orange".into() }).unwrap_err();
//! assert_eq!(refused.rule(), Some("Pre_defined_colour.WR1"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;
mod rgb;

pub use rgb::{ParseRgbError, Rgb};

module! { name = "colour", part = 1002, edition = 2 }

/// A colour, known by its name.
#[arm_entity]
#[mapping(colour_specification)]
#[derive(Clone, Debug, PartialEq)]
pub struct Colour {
    /// What it is called.
    #[mapping(colour_specification.name)]
    pub name: String,
}

/// A colour from a catalogue or another outside source.
#[arm_entity(subtype_of(Colour))]
#[mapping(
    externally_defined_colour,
    default(externally_defined_item.item_id -> source_item source_item = identifier identifier = ""),
    departs = "Gap: the mandatory item_id is not mapped, and is written empty."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ExternallyDefinedColour {
    /// What it is called.
    pub name: String,
    /// Where it is defined.
    #[mapping(
        externally_defined_colour <= externally_defined_item externally_defined_item.source -> external_source
        external_source.source_id -> source_item source_item = identifier
    )]
    pub source: String,
}

/// One of the eight colours that ISO 10303-46 names.
#[arm_entity(subtype_of(Colour))]
#[mapping(draughting_pre_defined_colour)]
#[derive(Clone, Debug, PartialEq)]
pub struct PreDefinedColour {
    /// Black, red, green, blue, yellow, magenta, cyan or white, in lower case.
    #[arm(samples("red", "green", "white"))]
    #[mapping(
        draughting_pre_defined_colour <= pre_defined_colour <= pre_defined_item pre_defined_item.name,
        departs = "Erratum: the row is missing. The inherited one cannot hold, as this is no colour_specification."
    )]
    pub name: String,
}

/// The name is one of the eight.
#[where_rule(PreDefinedColour, WR1, on = name,
    express = "SELF\\Colour.name IN ['red', 'green', 'blue', 'yellow', 'magenta', 'cyan', 'black', 'white']")]
fn name_is_predefined(this: Subject<'_, PreDefinedColour>) -> Verdict {
    ensure!(
        Rgb::named(&this.name).is_some(),
        "'{}' is not one of the eight predefined colours",
        this.name
    )
}

/// A colour mixed from red, green and blue.
#[arm_entity(subtype_of(Colour))]
#[mapping(colour_rgb)]
#[derive(Clone, Debug, PartialEq)]
pub struct UserDefinedColour {
    /// What it is called.
    pub name: String,
    /// How much red, from 0 to 1.
    #[arm(samples(0.0, 0.25, 1.0))]
    #[mapping(colour_rgb.red)]
    pub red: f64,
    /// How much green, from 0 to 1.
    #[arm(samples(0.0, 0.5, 1.0))]
    #[mapping(colour_rgb.green)]
    pub green: f64,
    /// How much blue, from 0 to 1.
    #[arm(samples(0.0, 0.75, 1.0))]
    #[mapping(colour_rgb.blue)]
    pub blue: f64,
}

/// Red lies between 0 and 1.
#[where_rule(UserDefinedColour, WR1, on = red, express = "{0.0 <= red <= 1.0}")]
fn red_in_range(this: Subject<'_, UserDefinedColour>) -> Verdict {
    in_range("red", this.red)
}

/// Green lies between 0 and 1.
#[where_rule(UserDefinedColour, WR2, on = green, express = "{0.0 <= green <= 1.0}")]
fn green_in_range(this: Subject<'_, UserDefinedColour>) -> Verdict {
    in_range("green", this.green)
}

/// Blue lies between 0 and 1.
#[where_rule(UserDefinedColour, WR3, on = blue, express = "{0.0 <= blue <= 1.0}")]
fn blue_in_range(this: Subject<'_, UserDefinedColour>) -> Verdict {
    in_range("blue", this.blue)
}

fn in_range(primary: &str, amount: f64) -> Verdict {
    ensure!(
        (0.0..=1.0).contains(&amount),
        "{primary} is {amount}, not 0 to 1"
    )
}

impl From<Rgb> for UserDefinedColour {
    fn from(Rgb { red, green, blue }: Rgb) -> Self {
        Self {
            name: String::new(),
            red,
            green,
            blue,
        }
    }
}

#[label(UserDefinedColour)]
fn label(this: Subject<'_, UserDefinedColour>) -> String {
    format!(
        "colour {} {}",
        Rgb::new(this.red, this.green, this.blue),
        this.name
    )
    .trim_end()
    .to_owned()
}
