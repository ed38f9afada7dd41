//! Styled curve, ISO/TS 10303-1749: the colour, dashes and width of a line.
//!
//! ```
//! # mod steparm { pub use steparm_colour as colour; pub use steparm_runtime::*; pub use steparm_styled_curve as styled_curve; }
//! use steparm::colour::PreDefinedColour;
//! use steparm::Model;
//! use steparm::styled_curve::{CurveAppearance, PredefinedCurveFont};
//!
//! let mut model = Model::new();
//! let colour = model.insert(PreDefinedColour { name: "blue".into() })?.upcast();
//! let font = model.insert(PredefinedCurveFont { curve_font_name: "dashed".into() })?.upcast();
//! let dashed = model.insert(CurveAppearance { colour, font, width: 0.35 })?;
//! assert_eq!(model.keyword(dashed).as_deref(), Some("CURVE_STYLE"));
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;
#[doc(hidden)]
pub mod symbol;

#[doc(no_inline)]
pub use steparm_colour::{Colour, Rgb, UserDefinedColour};
#[doc(no_inline)]
pub use steparm_elemental_geometric_shape::GeometricModel;

module! {
    name = "styled_curve", part = 1749, edition = 2,
    imports(steparm_colour, steparm_elemental_geometric_shape)
}

/// How a curve is drawn.
#[arm_entity]
#[mapping(curve_style)]
#[derive(Clone, Debug, PartialEq)]
pub struct CurveAppearance {
    /// Its colour.
    #[mapping(curve_style.curve_colour -> colour)]
    pub colour: Ref<Colour>,
    /// Its pattern of dashes.
    #[mapping(
        curve_style.curve_font -> curve_font_or_scaled_curve_font_select = curve_style_font_select
        (curve_style_font_select = curve_style_font => user_defined_curve_font)
        (curve_style_font_select = pre_defined_curve_font => draughting_pre_defined_curve_font)
        (curve_style_font_select = pre_defined_curve_font => solid_curve_font)
        (curve_style_font_select = externally_defined_curve_font)
        (curve_style_font_select = curve_style_font),
        departs = "Erratum: a repeated step is removed. Gap: solid_curve_font is added. A curve_style_font_and_scaling is kept as a reference."
    )]
    pub font: Ref<CurveFont>,
    /// How thick it is.
    #[arm(samples(0.1, 0.35, 2.0))]
    #[mapping(curve_style.curve_width -> size_select size_select = positive_length_measure)]
    #[mapping(
        curve_style.curve_width -> size_select size_select = measure_with_unit measure_with_unit.value_component,
        read_only,
        departs = "Gap: a width with a unit reads as its number. One given in words has no value."
    )]
    pub width: f64,
}

/// A pattern of dashes.
#[arm_entity(one_of(ExternallyDefinedCurveFont, PredefinedCurveFont, UserDefinedCurveFont))]
#[mapping(
    (curve_style_font) (draughting_pre_defined_curve_font) (externally_defined_curve_font) (user_defined_curve_font),
    departs = "Gap: a plain Curve_font has no pattern for the mandatory pattern_list, so it is read but cannot be inserted."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct CurveFont {
    /// What it is called.
    #[mapping(curve_style_font.name)]
    #[mapping(pre_defined_curve_font <= pre_defined_item pre_defined_item.name)]
    #[mapping(
        externally_defined_curve_font <= externally_defined_item
        externally_defined_item.item_id -> source_item source_item = identifier
    )]
    pub curve_font_name: String,
}

/// A dash and the gap after it.
#[arm_entity]
#[mapping(curve_style_font_pattern)]
#[derive(Clone, Debug, PartialEq)]
pub struct CurveFontPattern {
    /// The length of the dash.
    #[arm(samples(1.0, 4.5))]
    #[mapping(curve_style_font_pattern.visible_segment_length)]
    pub on_segment: f64,
    /// The length of the gap.
    #[arm(samples(0.5, 2.0))]
    #[mapping(curve_style_font_pattern.invisible_segment_length)]
    pub off_segment: f64,
}

/// A font that another document defines.
#[arm_entity(subtype_of(CurveFont))]
#[mapping(externally_defined_curve_font)]
#[derive(Clone, Debug, PartialEq)]
pub struct ExternallyDefinedCurveFont {
    /// What it is called.
    pub curve_font_name: String,
    /// Where it is defined.
    #[mapping(
        externally_defined_curve_font <= externally_defined_item externally_defined_item.source -> external_source
        external_source.source_id -> source_item source_item = identifier
    )]
    pub curve_font_reference: String,
}

/// One of the five fonts that ISO 10303-46 names.
#[arm_entity(subtype_of(CurveFont))]
#[mapping(draughting_pre_defined_curve_font)]
#[derive(Clone, Debug, PartialEq)]
pub struct PredefinedCurveFont {
    /// "continuous", "chain", "chain double dash", "dashed" or "dotted".
    #[arm(samples("continuous", "dashed"))]
    pub curve_font_name: String,
}

/// The name is one of the five.
#[where_rule(PredefinedCurveFont, WR1, on = curve_font_name,
    express = "SELF\\Curve_font.curve_font_name IN ['continuous', 'chain', 'chain double dash', 'dashed', 'dotted']")]
fn name_is_predefined(this: Subject<'_, PredefinedCurveFont>) -> Verdict {
    let name = this.curve_font_name.as_str();
    let is_known = [
        "continuous",
        "chain",
        "chain double dash",
        "dashed",
        "dotted",
    ]
    .contains(&name);
    ensure!(is_known, "'{name}' is not one of the five predefined fonts")
}

/// An unbroken line.
#[arm_entity(subtype_of(PredefinedCurveFont))]
#[mapping(solid_curve_font <= pre_defined_curve_font)]
#[derive(Clone, Debug, PartialEq)]
pub struct SolidCurveFont {
    /// Always "continuous".
    #[arm(samples("continuous"))]
    pub curve_font_name: String,
}

/// The name is 'continuous'.
#[where_rule(SolidCurveFont, WR1, on = curve_font_name, express = "SELF\\Curve_font.curve_font_name = 'continuous'")]
fn name_is_continuous(this: Subject<'_, SolidCurveFont>) -> Verdict {
    ensure!(
        this.curve_font_name == "continuous",
        "the name is '{}', not 'continuous'",
        this.curve_font_name
    )
}

/// A font that repeats a symbol along the curve.
#[arm_entity(subtype_of(CurveFont))]
#[mapping(user_defined_curve_font <= [curve_style_font] [mapped_item])]
#[derive(Clone, Debug, PartialEq)]
pub struct UserDefinedCurveFont {
    /// What it is called.
    pub curve_font_name: String,
    /// Its dashes and gaps.
    #[set(1..)]
    #[mapping(
        user_defined_curve_font <= curve_style_font curve_style_font.pattern_list[i] -> curve_style_font_pattern,
        departs = "Erratum: the printed path lacks [i]."
    )]
    pub pattern: Vec<Ref<CurveFontPattern>>,
    /// The shape of each dash.
    #[mapping(
        user_defined_curve_font <= mapped_item mapped_item.mapping_source -> representation_map
        representation_map.mapped_representation -> representation => shape_representation,
        read_only
    )]
    #[mapping(with = symbol, departs = "Gap: writes the row above, with an item of the symbol as the mandatory origin and target.")]
    pub segment_symbol: Ref<GeometricModel>,
}
