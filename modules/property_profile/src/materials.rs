//! What a part is made of.

use steparm_assembly_profile::shape;
use steparm_runtime::{Sealed, prelude::*};

use crate::mim::{
    descriptive_representation_item, make_from_usage_option, material_designation, product,
    product_definition_relationship,
};
use crate::owners;
use crate::property::{PropertyKind, PropertyValue};
use crate::read::{self, DENSITY, Found, MATERIAL_NAME, MATERIAL_PROPERTY, text};
use crate::units::Quantity;
use crate::write::{self, Label};

/// What a part is made of.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// What it is called.
    pub name: String,
    /// More about it. Where a product stands for the material, it is that product's id.
    pub description: Option<String>,
    /// The record that says so: a property, a designation or a make-from relationship.
    pub source: AnyRef,
}

/// Reads and sets the materials of a MIM-level file.
///
/// An item is a product, a version or a view. A usage has the material of its component.
pub trait Materials: Sealed {
    /// The material of an item: that of a material property, else of a `material_designation`, else the
    /// product that the item is made from.
    fn material(&self, item: impl Into<AnyRef>) -> Option<Material>;

    /// The density of an item, or of the product that is its material. Exporters often write a unit
    /// that is no density's: see [`Quantity::is_doubtful`].
    fn density(&self, item: impl Into<AnyRef>) -> Option<Quantity>;

    /// Names the material, by a new property or in place of the old one. A product gets it in its last
    /// version.
    ///
    /// The item keeps its own density, and any make-from relationship, which the property overrules.
    ///
    /// # Errors
    /// If the name is blank, or the item has no view.
    fn set_material(&mut self, item: impl Into<AnyRef>, name: &str) -> Result<(), Error>;

    /// Sets the density, likewise.
    ///
    /// # Errors
    /// If it is not a mass per volume above zero, or the item has no view.
    fn set_density(&mut self, item: impl Into<AnyRef>, density: Quantity) -> Result<(), Error>;
}

impl Materials for Model {
    fn material(&self, item: impl Into<AnyRef>) -> Option<Material> {
        let item = self.instance(item)?;
        own_material(item).or_else(|| {
            let (link, stock) = made_from(item)?;
            let product = owners::product_of(stock)?;
            let (id, name) = (text(product, product::id), text(product, product::name));
            Material::new(if name.is_empty() { id.clone() } else { name }, id, link)
        })
    }

    fn density(&self, item: impl Into<AnyRef>) -> Option<Quantity> {
        let item = self.instance(item)?;
        let own = |item| {
            let mut densities = facts(item, DENSITY).into_iter();
            densities.find_map(|found| found.property.value.as_quantity().cloned())
        };
        own(item).or_else(|| own(made_from(item).filter(|_| own_material(item).is_none())?.1))
    }

    fn set_material(&mut self, item: impl Into<AnyRef>, name: &str) -> Result<(), Error> {
        let name = name.trim();
        if name.is_empty() {
            return Err(Error::new(ErrorKind::Incomplete, "a material needs a name"));
        }
        set(self, item.into(), MATERIAL_NAME, name, name.into())
    }

    fn set_density(&mut self, item: impl Into<AnyRef>, density: Quantity) -> Result<(), Error> {
        if !density.unit.is_density() || density.value <= 0.0 {
            let message = format!("{density} is no density, such as 7.85 g/cm^3");
            return Err(Error::new(ErrorKind::WrongType, message));
        }
        set(
            self,
            item.into(),
            DENSITY,
            "density measure",
            density.into(),
        )
    }
}

impl Material {
    fn new(name: String, description: String, source: Instance<'_>) -> Option<Self> {
        (!name.is_empty()).then(|| Material {
            description: Some(description).filter(|it| !it.is_empty() && *it != name),
            name,
            source: source.reference(),
        })
    }
}

/// The views of an item, each followed by its shapes.
fn holders(item: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let views = owners::views(item).into_iter();
    views.flat_map(|view| [view].into_iter().chain(shape::definitions(view)))
}

/// The material properties of this name.
fn facts<'m>(item: Instance<'m>, name: &str) -> Vec<Found<'m>> {
    let is_wanted =
        |it: &Found<'_>| it.property.kind == PropertyKind::Material && it.property.name == name;
    holders(item).flat_map(read::of).filter(is_wanted).collect()
}

fn own_material(item: Instance<'_>) -> Option<Material> {
    let stated = facts(item, MATERIAL_NAME).into_iter().find_map(|found| {
        let more = text(found.item, descriptive_representation_item::description);
        let source = item.model().instance(found.property.definition)?;
        Material::new(found.property.value.as_text()?.to_owned(), more, source)
    });
    stated.or_else(|| {
        let mut designations =
            holders(item).flat_map(|it| it.users(material_designation::definitions));
        designations
            .find_map(|it| Material::new(text(it, material_designation::name), String::new(), it))
    })
}

/// The make-from relationship that is preferred, and the view that it leads to.
fn made_from(item: Instance<'_>) -> Option<(Instance<'_>, Instance<'_>)> {
    let links = (owners::views(item).into_iter())
        .flat_map(|view| view.users(product_definition_relationship::relating_product_definition))
        .filter(|link| link.is::<make_from_usage_option>());
    let link = links.min_by_key(|link| link.integer(make_from_usage_option::ranking))?;
    Some((
        link,
        link.target(product_definition_relationship::related_product_definition)?,
    ))
}

fn set(
    model: &mut Model,
    item: AnyRef,
    fact: &str,
    item_name: &str,
    value: PropertyValue,
) -> Result<(), Error> {
    let item = owners::current(write::record(model, item)?);
    if item.is::<product_definition_relationship>() {
        let message = "a usage has the material of its component; set it on that";
        return Err(Error::new(ErrorKind::WrongType, message));
    }
    let label = Label {
        definition: [MATERIAL_PROPERTY, fact],
        representation: fact,
        item: Some(item_name),
        is_general: false,
    };
    let plan = write::Plan::new(facts(item, fact), || write::view(item))?;
    plan.set(model, &label, &value)
}
