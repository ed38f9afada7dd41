//! Curve appearance, ISO/TS 10303-1003: the markers that show points, and the ends of arrows.
//!
//! ```
//! # mod steparm { pub use steparm_curve_appearance as curve_appearance; pub use steparm_runtime::*; }
//! use steparm::curve_appearance::{PointAppearance, PredefinedMarker, Rgb, UserDefinedColour};
//! use steparm::Model;
//!
//! let mut model = Model::new();
//! let marker = model.insert(PredefinedMarker {})?.upcast();
//! let colour = model.insert(UserDefinedColour::from(Rgb::new(0.0, 0.5, 0.0)))?.upcast();
//! let dot = model.insert(PointAppearance { marker, colour, size: 2.0 })?;
//! assert_eq!(model.keyword(dot).as_deref(), Some("POINT_STYLE"));
//! # Ok::<(), steparm::Error>(())
//! ```

use steparm_runtime::prelude::*;
use steparm_styled_curve::symbol;

mod marker_type;
pub mod mim;

#[doc(no_inline)]
pub use steparm_styled_curve::{
    Colour, CurveAppearance, CurveFont, GeometricModel, PredefinedCurveFont, Rgb, UserDefinedColour,
};

module! { name = "curve_appearance", part = 1003, edition = 3, imports(steparm_styled_curve) }

/// A symbol that shows where a point is.
#[arm_entity]
#[mapping(
    pre_defined_marker,
    default(pre_defined_item.name = "dot"),
    departs = "The MIM element is the select marker_select; this is its one entity."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct Marker {}

/// A marker that ISO 10303-46 names. The ARM cannot say which, and a new one is a dot.
#[arm_entity(subtype_of(Marker))]
#[mapping(
    pre_defined_point_marker_symbol,
    departs = "The standard gives only a value of marker_type, which Point_appearance.marker reads. This entity is added: real files use it, and it can be inserted."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct PredefinedMarker {}

/// A marker that another document defines.
#[arm_entity(subtype_of(Marker))]
#[mapping(
    externally_defined_marker <= [pre_defined_marker] [externally_defined_symbol],
    default(pre_defined_item.name = "", externally_defined_item.item_id -> source_item source_item = identifier identifier = "")
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ExternallyDefinedMarker {
    /// Where it is defined.
    #[mapping(
        externally_defined_marker <= externally_defined_symbol <= externally_defined_item
        externally_defined_item.source -> external_source external_source.source_id -> source_item source_item = identifier
    )]
    pub marker_reference: String,
}

/// A marker drawn as a shape.
#[arm_entity(subtype_of(Marker))]
#[mapping(user_defined_marker <= [pre_defined_marker] [mapped_item], default(pre_defined_item.name = ""))]
#[derive(Clone, Debug, PartialEq)]
pub struct UserDefinedMarker {
    /// The shape.
    #[mapping(
        user_defined_marker <= mapped_item mapped_item.mapping_source -> representation_map
        representation_map.mapped_representation -> representation => shape_representation,
        read_only
    )]
    #[mapping(with = symbol, departs = "Gap: writes the row above, with an item of the symbol as the mandatory origin and target.")]
    pub symbol: Ref<GeometricModel>,
}

/// A symbol at the end of a line.
#[arm_entity]
#[mapping(
    /SUBTYPE(PredefinedTerminator)/ /SUBTYPE(ExternallyDefinedTerminator)/ /SUBTYPE(UserDefinedTerminator)/,
    departs = "The MIM element is the select terminator, whose members are the three subtypes, so a plain Terminator is refused."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct Terminator {}

/// A line end that ISO 10303-46 names. The ARM cannot say which, and a new one is a filled arrow.
#[arm_entity(subtype_of(Terminator))]
#[mapping(pre_defined_terminator_symbol <= pre_defined_symbol, default(pre_defined_item.name = "filled arrow"))]
#[derive(Clone, Debug, PartialEq)]
pub struct PredefinedTerminator {}

/// A line end that another document defines.
#[arm_entity(subtype_of(Terminator))]
#[mapping(
    externally_defined_terminator_symbol <= externally_defined_symbol,
    default(externally_defined_item.item_id -> source_item source_item = identifier identifier = "")
)]
#[derive(Clone, Debug, PartialEq)]
pub struct ExternallyDefinedTerminator {
    /// Where it is defined.
    #[mapping(
        externally_defined_terminator_symbol <= externally_defined_symbol <= externally_defined_item
        externally_defined_item.source -> external_source external_source.source_id -> source_item source_item = identifier
    )]
    pub terminator_reference: String,
}

/// A line end drawn as a shape.
#[arm_entity(subtype_of(Terminator))]
#[mapping(user_defined_terminator_symbol <= [pre_defined_symbol] [mapped_item])]
#[derive(Clone, Debug, PartialEq)]
pub struct UserDefinedTerminator {
    /// The shape.
    #[mapping(
        user_defined_terminator_symbol <= mapped_item mapped_item.mapping_source -> representation_map
        representation_map.mapped_representation -> representation => shape_representation,
        read_only
    )]
    #[mapping(with = symbol, departs = "Gap: writes the row above, with an item of the symbol as the mandatory origin and target.")]
    pub symbol: Ref<GeometricModel>,
}

/// How a point is drawn.
#[arm_entity]
#[mapping(point_style)]
#[derive(Clone, Debug, PartialEq)]
pub struct PointAppearance {
    /// The symbol that shows it.
    #[mapping(with = marker_type, derived, departs = "marker_select = marker_type: a Predefined_marker with no instance.")]
    #[mapping(
        point_style.marker -> marker_select marker_select = pre_defined_marker,
        departs = "Gap: every pre_defined_marker is taken, not only the externally defined and user-defined ones."
    )]
    pub marker: Ref<Marker>,
    /// Its colour.
    #[mapping(point_style.marker_colour -> colour)]
    pub colour: Ref<Colour>,
    /// How large the symbol is.
    #[arm(samples(0.5, 3.0))]
    #[mapping(point_style.marker_size -> size_select size_select = positive_length_measure)]
    #[mapping(
        point_style.marker_size -> size_select size_select = measure_with_unit measure_with_unit.value_component,
        read_only,
        departs = "Gap: a size with a unit reads as its number. One given in words has no value."
    )]
    pub size: f64,
}

/// How an arrow is drawn.
#[arm_entity(subtype_of(CurveAppearance))]
#[mapping(
    vector_style <= [pre_defined_terminator_symbol <= pre_defined_symbol] [curve_style],
    default(pre_defined_item.name = "filled arrow")
)]
#[derive(Clone, Debug, PartialEq)]
pub struct VectorAppearance {
    /// Its colour.
    pub colour: Ref<Colour>,
    /// Its pattern of dashes.
    pub font: Ref<CurveFont>,
    /// How thick it is.
    #[arm(samples(0.35))]
    pub width: f64,
    /// Its head: a [`PredefinedTerminator`], on the same instance.
    #[mapping(IDENTICAL MAPPING)]
    pub terminator_type: Ref<Terminator>,
}
