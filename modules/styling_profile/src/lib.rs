//! The styling profile: what colour a face has and why, and how to change it.
//!
//! The profile is steparm's own, not the standard's. It joins Appearance assignment
//! (ISO/TS 10303-1001) to the colour, curve and surface modules, adds the containers, layers and
//! transparency that real files use, and gives a model the methods of [`Styling`].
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

mod appearance;
mod excerpts;
pub mod mim;
mod paint;
mod plan;
mod products;
mod rules;
mod styles;
mod topology;

pub use appearance::{Appearance, ShapeKind};
pub use excerpts::*;
#[doc(no_inline)]
pub use steparm_general_surface_appearance::Rgb;

use plan::Change;
use topology::Kind;

/// The methods that this profile adds to a model.
pub mod prelude {
    pub use crate::{Rgb, Styling};
}

module! {
    name = "styling_profile", kind = profile,
    imports(
        steparm_appearance_assignment,
        steparm_contextual_shape_positioning,
        steparm_general_surface_appearance,
        steparm_geometric_model_relationship,
        steparm_layer_assignment,
        steparm_product_view_definition
    )
}

/// Reads and changes how the shapes of a MIM-level file look.
///
/// An edit takes a product, a solid, a face or a curve. It is all or nothing, and leaves alone the
/// styles and colours that other items share. Where an item has no colour to keep, making it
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

    /// Hides an item and all its faces.
    fn hide(&mut self, item: impl Into<AnyRef>) -> Result<(), Error>;

    /// Shows an item and all its faces. It is refused where a whole layer or representation is hidden.
    fn show(&mut self, item: impl Into<AnyRef>) -> Result<(), Error>;
}

impl Styling for Model {
    fn appearance(&self, item: impl Into<AnyRef>) -> Option<Appearance> {
        appearance::of_item(self.instance(item)?)
            .into_iter()
            .find(|appearance| appearance.context.is_empty())
    }

    fn appearances_in_context(&self, item: impl Into<AnyRef>) -> Vec<Appearance> {
        let mut appearances = self
            .instance(item)
            .map(appearance::of_item)
            .unwrap_or_default();
        appearances.retain(|appearance| !appearance.context.is_empty());
        appearances
    }

    fn appearances(&self) -> Vec<Appearance> {
        appearance::of_file(self)
    }

    fn solids(&self, product: Ref<Product>) -> Vec<Ref<DetailedGeometricModelElement>> {
        elements(self, product.into(), Kind::Solid)
    }

    fn faces(&self, of: impl Into<AnyRef>) -> Vec<Ref<DetailedGeometricModelElement>> {
        elements(self, of.into(), Kind::Face)
    }

    fn product_of(&self, item: impl Into<AnyRef>) -> Option<Ref<Product>> {
        topology::ancestors(self.instance(item)?, topology::holders)
            .into_iter()
            .find_map(|above| products::owner(above.instance))
    }

    fn set_colour(&mut self, item: impl Into<AnyRef>, colour: Rgb) -> Result<(), Error> {
        paint::apply(self, item.into(), Change::Colour(colour))
    }

    fn set_transparency(
        &mut self,
        item: impl Into<AnyRef>,
        transparency: f64,
    ) -> Result<(), Error> {
        paint::apply(self, item.into(), Change::Transparency(transparency))
    }

    fn hide(&mut self, item: impl Into<AnyRef>) -> Result<(), Error> {
        paint::apply(self, item.into(), Change::Invisible(true))
    }

    fn show(&mut self, item: impl Into<AnyRef>) -> Result<(), Error> {
        paint::apply(self, item.into(), Change::Invisible(false))
    }
}

fn elements(model: &Model, whole: AnyRef, kind: Kind) -> Vec<Ref<DetailedGeometricModelElement>> {
    let nodes = model
        .instance(whole)
        .map(|whole| topology::contents(whole, false))
        .unwrap_or_default();
    nodes
        .into_iter()
        .filter(|node| node.kind == kind)
        .filter_map(|node| model.downcast(node.instance.reference()))
        .collect()
}
