//! The few entities of larger modules that real files need, and what they add to ISO/TS 10303-1001.

use steparm_appearance_assignment::*;
use steparm_general_surface_appearance::{
    Colour, CurveAppearance, PointAppearance, SurfaceAppearance, SurfaceAppearanceElement,
    SurfaceColour, SurfaceRelatedCurveAppearance,
};
use steparm_runtime::prelude::*;

use crate::mim;

#[doc(no_inline)]
pub use steparm_geometric_model_relationship::GeometricModelRelationship;
#[doc(no_inline)]
pub use steparm_layer_assignment::Layer;

/// The styles that an appearance consists of, from ISO/TS 10303-1009 and -1310.
#[extensible_select(generic_entity, based_on = AppearanceSelect)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StylingAppearanceSelect {
    /// For surfaces.
    SurfaceAppearance(Ref<SurfaceAppearance>),
    /// For curves.
    CurveAppearance(Ref<CurveAppearance>),
    /// For points.
    PointAppearance(Ref<PointAppearance>),
}

/// More places that an appearance may be limited to, from ISO/TS 10303-1009.
#[extensible_select(generic_entity, based_on = AppearanceContext)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StylingAppearanceContext {
    /// One placement of a shape in another.
    GeometricModelRelationship(Ref<GeometricModelRelationship>),
    /// One layer.
    Layer(Ref<Layer>),
}

/// More ways to pick out the use of an element, from ISO/TS 10303-1009.
#[extensible_select(generic_entity, based_on = OverridingStyleContext)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum StylingOverridingStyleContext {
    /// One placement of a shape in another.
    GeometricModelRelationship(Ref<GeometricModelRelationship>),
    /// One layer.
    Layer(Ref<Layer>),
}

extend_mapping! {
    AppearanceAssignment {
        #[mapping(presentation_style_assignment.styles[i] -> presentation_style_select = surface_style_usage, to = SurfaceAppearance)]
        #[mapping(presentation_style_assignment.styles[i] -> presentation_style_select = curve_style, to = CurveAppearance)]
        #[mapping(presentation_style_assignment.styles[i] -> presentation_style_select = point_style, to = PointAppearance)]
        appearance_components,
    }
}

extend_mapping! {
    ContextDependentAppearanceAssignment {
        #[mapping(presentation_style_by_context.style_context -> style_context_select = presentation_layer_assignment, to = Layer)]
        #[mapping(
            presentation_style_by_context.style_context -> style_context_select = shape_representation_relationship,
            to = GeometricModelRelationship
        )]
        context_definition,
    }
}

extend_mapping! {
    ContextDependentOverRidingStyledElement {
        #[mapping(
            context_dependent_over_riding_styled_item.style_context[i] -> style_context_select = presentation_layer_assignment,
            to = Layer
        )]
        #[mapping(
            context_dependent_over_riding_styled_item.style_context[i] -> style_context_select = shape_representation_relationship,
            to = GeometricModelRelationship
        )]
        context_definition,
    }
}

/// The usual container of a CAD file's styles, from ISO/TS 10303-1313.
#[arm_entity(subtype_of(StyledModel))]
#[mapping(mechanical_design_geometric_presentation_representation <= representation)]
#[derive(Clone, Debug, PartialEq)]
pub struct MechanicalRepresentationStyledModel {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The space of the geometry that it presents.
    pub context_of_items: Ref<GeometricCoordinateSpace>,
    /// The styled elements, and what places them.
    #[set(1..)]
    pub items: Vec<Ref<RepresentationItem>>,
    /// Which version of the presentation it is.
    pub version_id: Option<String>,
}

/// A container of styles for shaded pictures, from ISO/TS 10303-1314.
#[arm_entity(subtype_of(StyledModel))]
#[mapping(mechanical_design_shaded_presentation_representation <= representation)]
#[derive(Clone, Debug, PartialEq)]
pub struct MechanicalDesignShadedStyledModel {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The space of the geometry that it presents.
    pub context_of_items: Ref<GeometricCoordinateSpace>,
    /// The styled elements, and what places them.
    #[set(1..)]
    pub items: Vec<Ref<RepresentationItem>>,
    /// Which version of the presentation it is.
    pub version_id: Option<String>,
}

/// A container of annotation and styles, from ISO/TS 10303-1311.
#[arm_entity(subtype_of(StyledModel), unique(UR1: name))]
#[mapping(
    draughting_model <= representation,
    departs = "Its items are not narrowed to draughting_model_element_select, which leaves out the plain styled items that real files keep there."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct DraughtingModel {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The space of the geometry that it presents.
    pub context_of_items: Ref<GeometricCoordinateSpace>,
    /// The styled elements, and what places them.
    #[set(1..)]
    pub items: Vec<Ref<RepresentationItem>>,
    /// Which version of the presentation it is.
    pub version_id: Option<String>,
}

/// A surface that is shaded, from ISO/TS 10303-1314.
#[arm_entity(subtype_of(SurfaceAppearanceElement))]
#[mapping(
    surface_style_rendering,
    default(surface_style_rendering.rendering_method = .normal_shading.),
    departs = "Gap: the mandatory rendering_method is not mapped."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceStyleRendering {
    /// The colour that is shaded.
    #[mapping(surface_style_rendering.surface_colour -> colour)]
    pub assigned_colour: Ref<Colour>,
    /// How much shows through it, from 0 (nothing) to 1.
    #[arm(samples(0.0, 0.5, 1.0))]
    #[mapping(
        surface_style_rendering => surface_style_rendering_with_properties
        surface_style_rendering_with_properties.properties[i] -> rendering_properties_select = surface_style_transparent
        surface_style_transparent.transparency,
        departs = "Added: the standard's ARM has no transparency."
    )]
    pub transparency: Option<f64>,
    /// How it reflects light.
    #[mapping(
        surface_style_rendering => surface_style_rendering_with_properties
        surface_style_rendering_with_properties.properties[i] -> rendering_properties_select = surface_style_reflectance_ambient,
        departs = "Added, so that a repainted surface keeps it."
    )]
    pub reflectance: Option<Ref<SurfaceReflectance>>,
}

/// How a surface reflects light. It is the profile's own.
#[arm_entity]
#[mapping(surface_style_reflectance_ambient)]
#[derive(Clone, Debug, PartialEq)]
pub struct SurfaceReflectance {
    /// The share of the ambient light that it gives back.
    #[mapping(surface_style_reflectance_ambient.ambient_reflectance)]
    pub ambient: f64,
}

subtype_constraint!(mdsp_surface_appearance_element_subtypes for SurfaceAppearanceElement:
    one_of(SurfaceColour, SurfaceRelatedCurveAppearance, SurfaceStyleRendering));

/// A window on a flat model, scaled into a box of a drawing, from ISO/TS 10303-1309.
#[arm_entity(subtype_of(DetailedGeometricModelElement))]
#[mapping([camera_image_2d_with_scale] [geometric_representation_item])]
#[derive(Clone, Debug, PartialEq)]
pub struct CameraImage2dWithScale {
    /// What it is called.
    pub name: Option<String>,
    /// The model that is shown.
    #[mapping(
        camera_image_2d_with_scale <= camera_image <= mapped_item
        mapped_item.mapping_source -> representation_map {representation_map => camera_usage}
        representation_map.mapped_representation -> representation,
        to = StyledModel,
        departs = "Erratum: the path of ISO/TS 10303-1001, 5.1.2.1, reaches the representation that holds the image, not the one that it shows."
    )]
    pub is_displaying: PresentedModelSelect,
    /// The window.
    #[mapping(
        camera_image_2d_with_scale <= camera_image <= mapped_item
        mapped_item.mapping_source -> representation_map {representation_map => camera_usage}
        representation_map.mapping_origin -> representation_item => geometric_representation_item => camera_model => camera_model_d2
    )]
    pub source: Ref<CameraModelD2>,
    /// The box that the window fills.
    #[mapping(
        camera_image_2d_with_scale <= camera_image <= mapped_item
        mapped_item.mapping_target -> representation_item => geometric_representation_item => planar_extent => planar_box
    )]
    pub target: Ref<PlanarBox>,
}

/// A window on a flat model, from ISO/TS 10303-1309.
#[arm_entity(subtype_of(DetailedGeometricModelElement))]
#[mapping(camera_model_d2 <= camera_model <= geometric_representation_item <= representation_item)]
#[derive(Clone, Debug, PartialEq)]
pub struct CameraModelD2 {
    /// What it is called.
    pub name: Option<String>,
    /// The part of the model that is seen.
    #[mapping(camera_model_d2.view_window -> planar_box, departs = "Erratum: the printed text says view_volume.view_window.")]
    pub view_window: Ref<PlanarBox>,
    /// Whether what lies outside the window is cut off.
    #[mapping(camera_model_d2.view_window_clipping)]
    pub view_window_clipping: bool,
}

subtype_constraint!(dd_detailed_geometric_model_element_subtypes for DetailedGeometricModelElement:
    one_of(CameraImage2dWithScale, CameraModelD2));
