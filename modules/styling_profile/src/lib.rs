//! The styling profile: what colour a face has and why, and how to change it.
//!
//! The profile is steparm's own, not the standard's. It joins Appearance assignment
//! (ISO/TS 10303-1001) to the colour, curve and surface modules, adds the containers, layers and
//! transparency that real files use, and gives a model the methods of [`Styling`] and of [`Looks`].
//!
//! ```
//! use steparm_runtime::Model;
//! use steparm_styling_profile::{Rgb, Styling};
//!
//! let mut model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);
//!      #2=SHAPE_REPRESENTATION('',(#3),#1);
//!      #3=POLYLINE('',(#4,#5));
//!      #4=CARTESIAN_POINT('',(0.,0.,0.));
//!      #5=CARTESIAN_POINT('',(1.,0.,0.));
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let line = model.resolve("#3")?;
//! model.set_colour(line, Rgb::new(1.0, 0.5, 0.0))?;
//! assert_eq!(model.appearance(line).ok_or("no colour")?.colour.to_string(), "#ff8000");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![allow(
    clippy::mutable_key_type,
    reason = "an instance hashes by its place, not by its model's lazy indexes"
)]

use steparm_appearance_assignment::DetailedGeometricModelElement;
use steparm_product_view_definition::Product;
use steparm_runtime::{Sealed, prelude::*};

// Reading, from the records up.
mod appearance;
mod contexts;
mod descent;
mod kinds;
mod lineage;
mod looks;
mod meshes;
mod occurrences;
mod records;
mod sharing;
mod styles;
mod survey;
mod topology;

// Editing: first a plan, and then the writing.
mod assemblies;
mod edit;
mod paint;
mod plan;
mod planner;
mod revision;
mod routes;
mod scope;
mod targets;
mod visibility;

mod excerpts;
pub mod mim;
mod rules;

pub use appearance::{Appearance, ItemLook, ShapeKind};
pub use excerpts::*;
pub use occurrences::{OccurrenceLook, OccurrenceLooks};
#[doc(no_inline)]
pub use steparm_general_surface_appearance::Rgb;

use appearance::Extent;
use kinds::Kind;
use plan::Change;
use survey::Survey;
use topology::Topology;

/// The methods that this profile adds to a model.
pub mod prelude {
    pub use crate::{Rgb, Styling};
}

module! {
    name = "styling_profile", kind = profile,
    imports(
        steparm_appearance_assignment,
        steparm_assembly_profile,
        steparm_contextual_shape_positioning,
        steparm_general_surface_appearance,
        steparm_geometric_model_relationship,
        steparm_layer_assignment,
        steparm_product_view_definition
    )
}

/// Reads and changes how the shapes of a MIM-level file look.
///
/// An edit takes a product, a usage, a solid, a face, a curve or a point, and that of an assembly covers
/// all that is under it. It is all or nothing, and leaves alone the styles that other items share. Where an item has no colour to keep, making it
/// transparent or hiding it gives it a light grey.
pub trait Styling: Sealed {
    /// How a face, solid or curve looks outside any context; `None` if no style gives it a colour.
    fn appearance(&self, item: impl Into<AnyRef>) -> Option<Appearance>;

    /// How it looks in each context that has a style of its own for it, such as one place in an assembly.
    fn appearances_in_context(&self, item: impl Into<AnyRef>) -> Vec<Appearance>;

    /// Both of the above for every face, solid and curve, in one pass and in order of reference.
    fn appearances(&self) -> Vec<Appearance>;

    /// The solids of a product, without those of its components.
    fn solids(&self, product: Ref<Product>) -> Vec<Ref<DetailedGeometricModelElement>>;

    /// The faces of a product, without those of its components, or of a solid.
    fn faces(&self, of: impl Into<AnyRef>) -> Vec<Ref<DetailedGeometricModelElement>>;

    /// The product that a face, solid or curve belongs to; the first, if several share it.
    fn product_of(&self, item: impl Into<AnyRef>) -> Option<Ref<Product>>;

    /// Sets the colour, and keeps the transparency.
    ///
    /// A product gets it on every face. The faces of a solid keep any colour of their own.
    fn set_colour(&mut self, item: impl Into<AnyRef>, colour: Rgb) -> Result<(), Error>;

    /// Sets the transparency of an item and all its faces, from 0 (opaque) to 1, and keeps their colours.
    fn set_transparency(&mut self, item: impl Into<AnyRef>, transparency: f64)
    -> Result<(), Error>;

    /// Hides an item and all its faces, or a layer.
    fn hide(&mut self, item: impl Into<AnyRef>) -> Result<(), Error>;

    /// Shows an item and all its faces, or a layer. It is refused where the item is hidden only with
    /// something larger that is on a hidden layer, or with a representation that holds more.
    fn show(&mut self, item: impl Into<AnyRef>) -> Result<(), Error>;
}

/// What has no colour, and the occurrences of assemblies. It is not in the prelude: import it by name.
///
/// A path is the usages that lead to an occurrence, as [`Occurrence::path`](steparm_assembly_profile::Occurrence::path)
/// gives them. One that starts below a root means each place where its usages follow one another. A
/// path of one handle may also be anything that the edits of [`Styling`] take.
pub trait Looks: Sealed {
    /// As [`Styling::appearances`], with what is hidden and has no colour.
    fn looks(&self) -> Vec<ItemLook>;

    /// As [`Looks::looks`], with every other solid and face of a product, and its free curves and points.
    fn all_looks(&self) -> Vec<ItemLook>;

    /// The paths from a root that the context of a look stands for, lazily.
    fn occurrences_in(&self, context: &[AnyRef]) -> impl Iterator<Item = Vec<AnyRef>>;

    /// Gives every face of an occurrence a colour, and changes no other occurrence.
    fn set_colour_at(&mut self, path: &[AnyRef], colour: Rgb) -> Result<(), Error>;

    /// Sets the transparency of an occurrence, from 0 (opaque) to 1.
    fn set_transparency_at(&mut self, path: &[AnyRef], transparency: f64) -> Result<(), Error>;

    /// Hides an occurrence.
    fn hide_at(&mut self, path: &[AnyRef]) -> Result<(), Error>;

    /// Shows an occurrence, and all that is under it.
    fn show_at(&mut self, path: &[AnyRef]) -> Result<(), Error>;
}

impl Styling for Model {
    fn appearance(&self, item: impl Into<AnyRef>) -> Option<Appearance> {
        let mut looks = appearance::of_item(self.instance(item)?, Extent::General);
        looks.pop()?.into_appearance()
    }

    fn appearances_in_context(&self, item: impl Into<AnyRef>) -> Vec<Appearance> {
        (self.instance(item).into_iter())
            .flat_map(|item| appearance::of_item(item, Extent::Assemblies))
            .filter(|look| !look.context.is_empty())
            .filter_map(ItemLook::into_appearance)
            .collect()
    }

    fn appearances(&self) -> Vec<Appearance> {
        self.looks()
            .into_iter()
            .filter_map(ItemLook::into_appearance)
            .collect()
    }

    fn solids(&self, product: Ref<Product>) -> Vec<Ref<DetailedGeometricModelElement>> {
        elements(self, product.into(), Kind::Solid)
    }

    fn faces(&self, of: impl Into<AnyRef>) -> Vec<Ref<DetailedGeometricModelElement>> {
        elements(self, of.into(), Kind::Face)
    }

    fn product_of(&self, item: impl Into<AnyRef>) -> Option<Ref<Product>> {
        let mut survey = Survey::default();
        let item = survey.topology.node(self.instance(item)?)?;
        let mut lineage = survey.lineage(item);
        if item.kind == Kind::Representation {
            lineage.shapes = [item.instance].into();
        }
        let view = survey.view(&lineage);
        survey.product(view)
    }

    fn set_colour(&mut self, item: impl Into<AnyRef>, colour: Rgb) -> Result<(), Error> {
        self.set_colour_at(&[item.into()], colour)
    }

    fn set_transparency(
        &mut self,
        item: impl Into<AnyRef>,
        transparency: f64,
    ) -> Result<(), Error> {
        self.set_transparency_at(&[item.into()], transparency)
    }

    fn hide(&mut self, item: impl Into<AnyRef>) -> Result<(), Error> {
        self.hide_at(&[item.into()])
    }

    fn show(&mut self, item: impl Into<AnyRef>) -> Result<(), Error> {
        self.show_at(&[item.into()])
    }
}

impl Looks for Model {
    fn looks(&self) -> Vec<ItemLook> {
        appearance::of_file(self, false)
    }

    fn all_looks(&self) -> Vec<ItemLook> {
        appearance::of_file(self, true)
    }

    fn occurrences_in(&self, context: &[AnyRef]) -> impl Iterator<Item = Vec<AnyRef>> {
        occurrences::paths(self, context)
    }

    fn set_colour_at(&mut self, path: &[AnyRef], colour: Rgb) -> Result<(), Error> {
        edit::apply(self, path, Change::Colour(colour))
    }

    fn set_transparency_at(&mut self, path: &[AnyRef], transparency: f64) -> Result<(), Error> {
        edit::apply(self, path, Change::Transparency(transparency))
    }

    fn hide_at(&mut self, path: &[AnyRef]) -> Result<(), Error> {
        edit::apply(self, path, Change::Hide)
    }

    fn show_at(&mut self, path: &[AnyRef]) -> Result<(), Error> {
        edit::apply(self, path, Change::Show)
    }
}

fn elements(model: &Model, whole: AnyRef, kind: Kind) -> Vec<Ref<DetailedGeometricModelElement>> {
    let roots = model.instance(whole).into_iter().flat_map(topology::roots);
    (Topology::default().contents(roots).into_iter())
        .filter(|node| node.kind == kind)
        .filter_map(|node| model.downcast(node.instance.reference()))
        .collect()
}
