//! The assembly profile: what is in an assembly and where, and how to change it.
//!
//! The profile is steparm's own, not the standard's. It joins Assembly structure (ISO/TS 10303-1026)
//! to the modules that place shapes and name other files, reads them as exporters write them, and
//! gives a model the methods of [`Assemblies`]. That trait is not in the prelude: import it by name.
//!
//! ```
//! use steparm_assembly_profile::{Assemblies, Placement};
//! use steparm_runtime::Model;
//!
//! let mut model = Model::parse(
//!     "ISO-10303-21; HEADER; FILE_SCHEMA(('AUTOMOTIVE_DESIGN')); ENDSEC; DATA;
//!      #1=APPLICATION_CONTEXT(''); #2=PRODUCT_CONTEXT('',#1,''); #3=PRODUCT_DEFINITION_CONTEXT('',#1,'');
//!      #4=PRODUCT('CART','',$,(#2)); #5=PRODUCT_DEFINITION_FORMATION('A',$,#4); #6=PRODUCT_DEFINITION('',$,#5,#3);
//!      #7=PRODUCT('WHEEL','',$,(#2)); #8=PRODUCT_DEFINITION_FORMATION('A',$,#7); #9=PRODUCT_DEFINITION('',$,#8,#3);
//!      ENDSEC; END-ISO-10303-21;",
//! )?;
//! let (cart, wheel) = (model.resolve("#4")?, model.resolve("#7")?);
//! model.add_component(cart, wheel, "left", Placement::at(0.0, -200.0, 0.0))?;
//! model.add_component(cart, wheel, "right", Placement::at(0.0, 200.0, 0.0))?;
//! let parts = model.tree().parts_list();
//! assert_eq!(format!("{} {}", parts[0].quantity, parts[0].part.id), "2 WHEEL");
//! # Ok::<(), steparm_runtime::Error>(())
//! ```

#![allow(
    clippy::mutable_key_type,
    reason = "an instance hashes by its place, not by its model's lazy indexes"
)]

use steparm_assembly_structure::NextAssemblyUsage;
use steparm_product_view_definition::ProductViewDefinition;
use steparm_runtime::Sealed;
use steparm_runtime::prelude::*;

mod amount;
mod cycles;
mod ends;
mod external;
mod folder;
mod follow;
mod frames;
mod graph;
mod leftovers;
mod making;
mod mim;
mod occurrence;
mod placement;
mod placing;
mod removal;
#[doc(hidden)]
pub mod shape;
mod site;
mod tree;
mod usage;

pub use amount::Amount;
pub use occurrence::Occurrence;
pub use placement::Placement;
pub use tree::{Component, Node, PartsListLine, Tree};

use site::Sites;
use tree::Structure;
use usage::Usage;

/// For the styling profile and the command of the same version.
#[doc(hidden)]
pub mod internals {
    pub use crate::making::new_shape;
    pub use crate::site::Sites;
    pub use crate::usage::{Usage, reach};
}

module! {
    name = "assembly_profile", kind = profile, since = "0.2",
    imports(steparm_assembly_structure, steparm_contextual_shape_positioning, steparm_product_view_definition)
}

takes_along!(NextAssemblyUsage => removal::belongings, sparing = leftovers::is_about_a_product);

/// Reads and changes the assemblies of a MIM-level file.
///
/// Where a method takes a part or an assembly, give its product, its version or its view. An edit is
/// all or nothing.
pub trait Assemblies: Sealed {
    /// The views that no assembly uses, in file order. Documents and materials are left out, and so is a
    /// view with no shape if another of its version stands for the part.
    fn roots(&self) -> Vec<Ref<ProductViewDefinition>>;

    /// What an assembly holds directly, in file order.
    fn components(&self, assembly: impl Into<AnyRef>) -> Vec<Component>;

    /// Where a part is used directly, in file order.
    fn parents(&self, part: impl Into<AnyRef>) -> Vec<Component>;

    /// One usage.
    ///
    /// # Errors
    ///
    /// If it is no usage of this model.
    fn component(&self, usage: impl Into<AnyRef>) -> Result<Component, Error>;

    /// The whole structure, which gives the occurrences and the parts list.
    fn tree(&self) -> Tree<'_>;

    /// Puts a part in an assembly. One of them that has no shape gets an empty one.
    ///
    /// # Errors
    ///
    /// If the assembly would hold itself, a product has several views, or the placement does more
    /// than turn and move.
    fn add_component(
        &mut self,
        assembly: impl Into<AnyRef>,
        part: impl Into<AnyRef>,
        name: &str,
        placement: Placement,
    ) -> Result<Ref<NextAssemblyUsage>, Error>;

    /// Sets where a usage lies in its assembly. Every occurrence of that assembly changes.
    ///
    /// # Errors
    ///
    /// If the placement does more than turn and move.
    fn move_component(
        &mut self,
        usage: impl Into<AnyRef>,
        placement: Placement,
    ) -> Result<(), Error>;

    /// Sets a usage's name. A description that is not blank is set too, as other programs take that
    /// for the name.
    fn rename_component(&mut self, usage: impl Into<AnyRef>, name: &str) -> Result<(), Error>;

    /// Removes a usage with its placement, its styles and its properties. The part stays, as a root if
    /// nothing else uses it.
    fn remove_component(&mut self, usage: impl Into<AnyRef>) -> Result<(), Error>;

    /// Removes a product with its shape, its styles, its properties, its annotation and the approvals that
    /// only it has. An assembly takes its usages along, but not their parts.
    ///
    /// # Errors
    ///
    /// While an assembly uses it, or if a record that would go is anchored.
    fn remove_part(&mut self, part: impl Into<AnyRef>) -> Result<(), Error>;
}

impl Assemblies for Model {
    fn roots(&self) -> Vec<Ref<ProductViewDefinition>> {
        let structure = Structure::of(self);
        structure
            .root_views()
            .map(|view| Ref::unchecked(view.reference()))
            .collect()
    }

    fn components(&self, assembly: impl Into<AnyRef>) -> Vec<Component> {
        components(self.instance(assembly), Usage::within)
    }

    fn parents(&self, part: impl Into<AnyRef>) -> Vec<Component> {
        components(self.instance(part), Usage::placing)
    }

    fn component(&self, usage: impl Into<AnyRef>) -> Result<Component, Error> {
        Ok(Component::new(
            Usage::at(self, usage.into())?,
            &mut Sites::default(),
        ))
    }

    fn tree(&self) -> Tree<'_> {
        Tree::new(self)
    }

    fn add_component(
        &mut self,
        assembly: impl Into<AnyRef>,
        part: impl Into<AnyRef>,
        name: &str,
        placement: Placement,
    ) -> Result<Ref<NextAssemblyUsage>, Error> {
        self.edit_records(|records| {
            let usage = placing::add(records, assembly.into(), part.into(), name)?;
            placing::place(records, usage, placement)?;
            Ok(Ref::unchecked(usage))
        })
    }

    fn move_component(
        &mut self,
        usage: impl Into<AnyRef>,
        placement: Placement,
    ) -> Result<(), Error> {
        self.edit_records(|records| placing::place(records, usage.into(), placement))
    }

    fn rename_component(&mut self, usage: impl Into<AnyRef>, name: &str) -> Result<(), Error> {
        self.edit_records(|records| placing::rename(records, usage.into(), name))
    }

    fn remove_component(&mut self, usage: impl Into<AnyRef>) -> Result<(), Error> {
        self.edit_records(|records| removal::remove_usage(records, usage.into()))
    }

    fn remove_part(&mut self, part: impl Into<AnyRef>) -> Result<(), Error> {
        self.transaction(|model| removal::remove_part(model, part.into()))
    }
}

fn components<'m, Usages: Iterator<Item = Usage<'m>>>(
    of: Option<Instance<'m>>,
    usages: impl Fn(Instance<'m>) -> Usages,
) -> Vec<Component> {
    let mut sites = Sites::default();
    let usages = of.into_iter().flat_map(shape::views).flat_map(usages);
    usages
        .map(|usage| Component::new(usage, &mut sites))
        .collect()
}
