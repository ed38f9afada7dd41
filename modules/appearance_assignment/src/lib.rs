//! Appearance assignment, ISO/TS 10303-1001: which look a piece of geometry has.
//!
//! A [`StyledElement`] gives an element an [`AppearanceAssignment`]. Other modules say what a look can
//! consist of, by extending [`AppearanceSelect`]. To ask for the colour of a face, or to change it,
//! use the styling profile.
//!
//! ```
//! # mod steparm { pub use steparm_appearance_assignment as appearance_assignment; pub use steparm_runtime::*; }
//! use steparm::appearance_assignment::StyledElement;
//! use steparm::Model;
//!
//! let model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=CARTESIAN_POINT('datum',(0.,0.,0.));
//!      #2=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));
//!      #3=STYLED_ITEM('',(#2),#1);
//!      #4=INVISIBILITY((#3));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let styled = model.get(model.refs::<StyledElement>().next().ok_or("no style")?)?;
//! assert!(styled.invisible);
//! assert_eq!(model.get(styled.element)?.name.as_deref(), Some("datum"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use steparm_runtime::prelude::*;

pub mod mim;

#[doc(no_inline)]
pub use steparm_elemental_geometric_shape::{
    AxisPlacement, CartesianTransformation, DetailedGeometricModelElement,
    GeometricCoordinateSpace, GeometricMappingTarget, GeometricModel, LengthMeasure,
    Representation, RepresentationItem, RepresentationRelationship,
};

module! {
    name = "appearance_assignment", part = 1001, edition = 4, version = 4,
    imports(steparm_elemental_geometric_shape)
}

/// Where an appearance may be limited to.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AppearanceContext {
    /// One representation.
    Representation(Ref<Representation>),
}

/// What an appearance consists of. Other modules add the members.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AppearanceSelect {}

/// Appearances of one element, each for its own context.
#[defined_type]
#[derive(Clone, Debug, PartialEq)]
pub struct ContextDependentAppearanceAssignmentSet(
    #[set(2..)] pub Vec<Ref<ContextDependentAppearanceAssignment>>,
);

/// What picks out the use of an element that an override is for.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OverridingStyleContext {
    /// An element that uses it.
    DetailedGeometricModelElement(Ref<DetailedGeometricModelElement>),
    /// A model that presents it.
    StyledModel(Ref<StyledModel>),
}

/// What can be shown.
#[extensible_select(generic_entity)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PresentedModelSelect {
    /// A model with styles.
    StyledModel(Ref<StyledModel>),
}

/// The look of an element: one for everywhere, or one for each of several contexts.
#[select]
#[derive(Clone, Debug, PartialEq)]
pub enum StyledElementAppearance {
    /// One appearance.
    AppearanceAssignment(Ref<AppearanceAssignment>),
    /// One for each context.
    ContextDependentAppearanceAssignmentSet(ContextDependentAppearanceAssignmentSet),
}

subtype_constraint!(aa_representation_item_subtypes for RepresentationItem: one_of(StyledElement, StyledModelReplication));

/// A look, made of a style for each kind of geometry.
#[arm_entity]
#[mapping(presentation_style_assignment)]
#[derive(Clone, Debug, PartialEq)]
pub struct AppearanceAssignment {
    /// The styles.
    #[set(1..)]
    #[mapping(presentation_style_assignment.styles[i] -> presentation_style_select)]
    pub appearance_components: Vec<AppearanceSelect>,
}

/// A look that holds in one context only.
#[arm_entity(subtype_of(AppearanceAssignment))]
#[mapping(presentation_style_by_context)]
#[derive(Clone, Debug, PartialEq)]
pub struct ContextDependentAppearanceAssignment {
    /// The styles.
    #[set(1..)]
    pub appearance_components: Vec<AppearanceSelect>,
    /// Where it holds.
    #[mapping(
        presentation_style_by_context.style_context -> style_context_select style_context_select = representation,
        to = Representation
    )]
    #[mapping(presentation_style_by_context.style_context -> style_context_select)]
    pub context_definition: AppearanceContext,
}

/// A piece of geometry together with its look.
#[arm_entity(subtype_of(RepresentationItem))]
#[mapping(
    styled_item,
    departs = "Errata: the prose of 4.3.6 allows subtypes only, and that of 5.2.3.1 one curve_style. The EXPRESS is followed: it is not abstract, and the rule counts assignments."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct StyledElement {
    /// What it is called.
    pub name: Option<String>,
    /// How it looks.
    #[mapping(
        styled_item.styles[i] -> presentation_style_assignment => presentation_style_by_context,
        to = ContextDependentAppearanceAssignmentSet
    )]
    #[mapping(styled_item.styles[i] -> presentation_style_assignment, to = AppearanceAssignment)]
    pub appearance: StyledElementAppearance,
    /// The geometry that is styled.
    #[mapping(
        styled_item.item -> styled_item_target styled_item_target = representation_item
        (representation_item => geometric_representation_item) (representation_item => mapped_item),
        departs = "A step through styled_item_target, which AP242 makes the type of the item, is added to 5.1.7.3. A representation or a shell there is kept."
    )]
    pub element: Ref<DetailedGeometricModelElement>,
    /// Whether it is hidden.
    #[mapping(
        styled_item = invisible_item invisible_item <- invisibility.invisible_items[i]
        invisibility !{invisibility => context_dependent_invisibility},
        exists,
        departs = "The constraint is added to 5.1.7.4: what is hidden in one context only is not invisible everywhere."
    )]
    pub invisible: bool,
}

/// A style that replaces another wherever both are presented.
#[arm_entity(subtype_of(StyledElement))]
#[mapping(over_riding_styled_item)]
#[derive(Clone, Debug, PartialEq)]
pub struct OverRidingStyledElement {
    /// What it is called.
    pub name: Option<String>,
    /// How it looks.
    pub appearance: StyledElementAppearance,
    /// The geometry that is styled.
    pub element: Ref<DetailedGeometricModelElement>,
    /// Whether it is hidden.
    pub invisible: bool,
    /// The style that it replaces.
    #[mapping(over_riding_styled_item.over_ridden_style -> styled_item)]
    pub over_ridden_element: Ref<StyledElement>,
}

/// An override for one use of an element, such as one instance of a part in an assembly.
#[arm_entity(subtype_of(OverRidingStyledElement))]
#[mapping(context_dependent_over_riding_styled_item <= over_riding_styled_item)]
#[derive(Clone, Debug, PartialEq)]
pub struct ContextDependentOverRidingStyledElement {
    /// What it is called.
    pub name: Option<String>,
    /// How it looks.
    pub appearance: StyledElementAppearance,
    /// The geometry that is styled.
    pub element: Ref<DetailedGeometricModelElement>,
    /// Whether it is hidden.
    pub invisible: bool,
    /// The style that it replaces.
    pub over_ridden_element: Ref<StyledElement>,
    /// The steps that lead to that use.
    #[list(1..)]
    #[mapping(context_dependent_over_riding_styled_item.style_context[i] -> style_context_select)]
    #[mapping(
        context_dependent_over_riding_styled_item.style_context[i] -> style_context_select
        style_context_select = representation_item representation_item => geometric_representation_item,
        to = DetailedGeometricModelElement
    )]
    #[mapping(
        context_dependent_over_riding_styled_item.style_context[i] -> style_context_select
        style_context_select = representation,
        to = StyledModel
    )]
    pub context_definition: Vec<OverridingStyleContext>,
}

/// A rectangle in a plane, with its sides along the axes of its placement.
#[arm_entity(subtype_of(DetailedGeometricModelElement))]
#[mapping(planar_box)]
#[derive(Clone, Debug, PartialEq)]
pub struct PlanarBox {
    /// What it is called.
    pub name: Option<String>,
    /// Its width.
    #[arm(of = LengthMeasure)]
    #[mapping(planar_box <= planar_extent planar_extent.size_in_x)]
    pub size_in_x: f64,
    /// Its height.
    #[arm(of = LengthMeasure)]
    #[mapping(planar_box <= planar_extent planar_extent.size_in_y)]
    pub size_in_y: f64,
    /// Its lower left corner.
    #[mapping(planar_box.placement)]
    pub placement: Ref<AxisPlacement>,
}

/// A representation that holds styled elements, to present the geometry of its coordinate space.
#[arm_entity(abstract, subtype_of(Representation))]
#[mapping(
    representation,
    subtypes_only,
    departs = "As 5.1.8 prints it, it would match every representation, so only its concrete subtypes make one."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct StyledModel {
    /// What identifies it.
    pub id: Option<String>,
    /// What it is called.
    pub name: Option<String>,
    /// More about it.
    pub description: Option<String>,
    /// The space of the geometry that it presents.
    #[mapping(representation.context_of_items -> representation_context => geometric_representation_context)]
    pub context_of_items: Ref<GeometricCoordinateSpace>,
    /// The styled elements, and what places them.
    #[set(1..)]
    pub items: Vec<Ref<RepresentationItem>>,
    /// Which version of the presentation it is.
    #[mapping(
        representation = appearance_representation_identification_item
        appearance_representation_identification_item <* identification_item
        identification_item <- applied_identification_assignment.items[i]
        applied_identification_assignment <= identification_assignment
        {identification_assignment.role -> identification_role identification_role.name = "version"}
        identification_assignment.assigned_id
    )]
    pub version_id: Option<String>,
}

/// The geometric models that share its coordinate space.
#[derived(
    StyledModel,
    express = "bag_to_set(QUERY(rep <* USEDIN(SELF\\Representation.context_of_items, \
        'FOUNDATION_REPRESENTATION_ARM.REPRESENTATION.CONTEXT_OF_ITEMS') | \
        'ELEMENTAL_GEOMETRIC_SHAPE_ARM.GEOMETRIC_MODEL' IN TYPEOF(rep)))"
)]
#[set(0..)]
fn styled_geometry(this: Subject<'_, StyledModel>) -> Vec<Ref<GeometricModel>> {
    this.styled_geometry(this.model())
}

impl StyledModel {
    /// The geometric models that share its coordinate space.
    pub fn styled_geometry(&self, model: &Model) -> Vec<Ref<GeometricModel>> {
        model.referrers(self.context_of_items)
    }
}

/// A copy of a styled model, put somewhere else.
#[arm_entity(subtype_of(RepresentationItem))]
#[mapping(
    mapped_item,
    decided_by(replicated_model, source),
    departs = "Added to 5.1.9: only a mapped_item that maps a Styled_model from a placement is one: most map a shape, and some are camera images."
)]
#[derive(Clone, Debug, PartialEq)]
pub struct StyledModelReplication {
    /// What it is called.
    pub name: Option<String>,
    /// The model that is copied.
    #[mapping(mapped_item.mapping_source -> representation_map representation_map.mapped_representation -> representation)]
    pub replicated_model: Ref<StyledModel>,
    /// The frame in that model which is moved onto the target.
    #[mapping(
        mapped_item.mapping_source -> representation_map
        representation_map.mapping_origin -> representation_item => geometric_representation_item => placement
        (placement => axis2_placement_2d) (placement => axis2_placement_3d)
    )]
    pub source: Ref<AxisPlacement>,
    /// Where the copy goes.
    #[mapping(
        mapped_item.mapping_target -> representation_item => geometric_representation_item => placement
        (placement => axis2_placement_2d) (placement => axis2_placement_3d),
        to = AxisPlacement
    )]
    #[mapping(
        mapped_item.mapping_target -> representation_item => geometric_representation_item => cartesian_transformation_operator
        (cartesian_transformation_operator => cartesian_transformation_operator_2d)
        (cartesian_transformation_operator => cartesian_transformation_operator_3d),
        to = CartesianTransformation
    )]
    pub target: GeometricMappingTarget,
}

#[label(StyledElement)]
fn label(this: Subject<'_, StyledElement>) -> String {
    format!(
        "{} of {}",
        if this.invisible {
            "hidden style"
        } else {
            "style"
        },
        this.element
    )
}
