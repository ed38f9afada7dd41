//! General surface appearance, ISO/TS 10303-1007: the colour of a surface, and the lines drawn on it.
//!
//! ```
//! # mod steparm { pub use steparm_general_surface_appearance as general_surface_appearance; pub use steparm_runtime::*; }
//! use steparm::general_surface_appearance::{Rgb, SurfaceAppearance, SurfaceColour, SurfaceSide, UserDefinedColour};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let orange = model.insert(UserDefinedColour::from(Rgb::new(1.0, 0.5, 0.0)))?;
//! let fill = model.insert(SurfaceColour { assigned_colour: orange.upcast() })?;
//! model.insert(SurfaceAppearance { side: SurfaceSide::Both, styles: vec![fill.upcast()] })?;
//! // Three objects are six records.
//! assert_eq!(model.instance_count(), 6);
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

#[doc(no_inline)]
pub use steparm_curve_appearance::{
    Colour, CurveAppearance, PointAppearance, PredefinedCurveFont, Rgb, UserDefinedColour,
};

module! { name = "general_surface_appearance", part = 1007, edition = 2, imports(steparm_curve_appearance) }

/// A side of a surface.
#[enumeration]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SurfaceSide {
    /// The side that the normal points to.
    Positive,
    /// The other side.
    Negative,
    /// Both.
    Both,
}

/// How one or both sides of a surface are drawn.
#[arm_entity]
#[mapping(surface_style_usage)]
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceAppearance {
    /// The side.
    #[mapping(surface_style_usage.side -> surface_side)]
    pub side: SurfaceSide,
    /// What is drawn there.
    #[set(1..=7)]
    #[mapping(
        surface_style_usage.style -> surface_side_style_select surface_side_style_select = surface_side_style
        surface_side_style.styles[i] -> surface_style_element_select,
        departs = "Gap: a pre_defined_surface_side_style has no elements."
    )]
    pub styles: Vec<Ref<SurfaceAppearanceElement>>,
}

/// One thing that is drawn on a surface.
#[arm_entity(abstract, one_of(SurfaceRelatedCurveAppearance, SurfaceColour))]
#[mapping(
    /SUBTYPE(SurfaceRelatedCurveAppearance)/ /SUBTYPE(SurfaceColour)/,
    departs = "Erratum: the printed text says SUPERTYPE."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceAppearanceElement {}

/// The colour that fills a surface.
#[arm_entity(subtype_of(SurfaceAppearanceElement))]
#[mapping(surface_style_fill_area)]
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceColour {
    /// The colour.
    #[mapping(
        surface_style_fill_area.fill_area -> fill_area_style
        fill_area_style.fill_styles[i] -> fill_style_select fill_style_select = fill_area_style_colour
        fill_area_style_colour.fill_colour -> colour,
        departs = "Gap: an area that is only hatched or tiled has no colour."
    )]
    pub assigned_colour: Ref<Colour>,
}

/// Lines that are drawn on a surface.
#[arm_entity(
    abstract,
    subtype_of(SurfaceAppearanceElement),
    one_of(
        BoundaryCurveAppearance,
        ControlGridAppearance,
        SegmentationCurveAppearance,
        SilhouetteCurveAppearance,
        ParameterLineAppearance
    )
)]
#[mapping(
    (surface_style_boundary) (surface_style_control_grid) (surface_style_segmentation_curve)
    (surface_style_silhouette) (surface_style_parameter_line),
    departs = "Gap: a curve_style_rendering in place of the curve_style is kept as a reference."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceRelatedCurveAppearance {
    /// How the lines are drawn.
    #[mapping(surface_style_boundary.style_of_boundary -> curve_or_render curve_or_render = curve_style)]
    #[mapping(surface_style_control_grid.style_of_control_grid -> curve_or_render curve_or_render = curve_style)]
    #[mapping(surface_style_segmentation_curve.style_of_segmentation_curve -> curve_or_render curve_or_render = curve_style)]
    #[mapping(surface_style_silhouette.style_of_silhouette -> curve_or_render curve_or_render = curve_style)]
    #[mapping(surface_style_parameter_line.style_of_parameter_lines -> curve_or_render curve_or_render = curve_style)]
    pub style: Ref<CurveAppearance>,
}

/// The edges of a surface.
#[arm_entity(subtype_of(SurfaceRelatedCurveAppearance))]
#[mapping(surface_style_boundary)]
#[derive(Clone, Debug, PartialEq)]
pub struct BoundaryCurveAppearance {
    /// How the lines are drawn.
    pub style: Ref<CurveAppearance>,
}

/// The mesh of a surface's control points.
#[arm_entity(subtype_of(SurfaceRelatedCurveAppearance))]
#[mapping(surface_style_control_grid)]
#[derive(Clone, Debug, PartialEq)]
pub struct ControlGridAppearance {
    /// How the lines are drawn.
    pub style: Ref<CurveAppearance>,
}

/// The lines where the patches of a surface meet.
#[arm_entity(subtype_of(SurfaceRelatedCurveAppearance))]
#[mapping(surface_style_segmentation_curve)]
#[derive(Clone, Debug, PartialEq)]
pub struct SegmentationCurveAppearance {
    /// How the lines are drawn.
    pub style: Ref<CurveAppearance>,
}

/// The outline of a surface, as the viewer sees it.
#[arm_entity(subtype_of(SurfaceRelatedCurveAppearance))]
#[mapping(surface_style_silhouette)]
#[derive(Clone, Debug, PartialEq)]
pub struct SilhouetteCurveAppearance {
    /// How the lines are drawn.
    pub style: Ref<CurveAppearance>,
}

/// Lines along which one parameter of a surface is constant.
#[arm_entity(subtype_of(SurfaceRelatedCurveAppearance))]
#[mapping(surface_style_parameter_line)]
#[derive(Clone, Debug, PartialEq)]
pub struct ParameterLineAppearance {
    /// How the lines are drawn.
    pub style: Ref<CurveAppearance>,
    /// How many lines there are for the parameter u.
    #[arm(samples(2, 5))]
    #[mapping(
        surface_style_parameter_line.direction_counts[i] -> direction_count_select direction_count_select = u_direction_count,
        departs = "Erratum: the printed path has [1], on a SET. Gap: the MIM may lack one of the two counts."
    )]
    pub number_of_u_curves: i64,
    /// How many lines there are for the parameter v.
    #[arm(samples(3, 8))]
    #[mapping(
        surface_style_parameter_line.direction_counts[i] -> direction_count_select direction_count_select = v_direction_count,
        departs = "Erratum: the printed path has [1], on a SET."
    )]
    pub number_of_v_curves: i64,
}

#[label(SurfaceColour)]
fn label(this: Subject<'_, SurfaceColour>) -> String {
    format!("fill of {}", this.model().label(this.assigned_colour))
}
