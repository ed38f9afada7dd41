//! Properties by name.

use steparm_assembly_profile::shape;
use steparm_runtime::{Sealed, prelude::*};

use crate::mim::{product_definition, shape_aspect};
use crate::owners;
use crate::property::{Point, Property, PropertyKind, PropertyValue};
use crate::read::{self, Found, USER_DEFINED};
use crate::units::{Quantity, UnitOfMeasure};
use crate::write::{self, Label};

/// Reads and sets the properties of a MIM-level file.
///
/// An item is a product, a version, a view, a shape, a part of a shape or a usage. What is asked of a
/// product is asked of its versions, views and shapes too.
pub trait Properties: Sealed {
    /// Every property of the file, whatever has it, in the order of the file.
    fn all_properties(&self) -> Vec<Property>;

    /// The properties of an item, nearest first, and those of a later version before an earlier one's.
    fn properties(&self, item: impl Into<AnyRef>) -> Vec<Property>;

    /// The first property of this name; a user's own before one of another kind.
    fn property(&self, item: impl Into<AnyRef>, name: &str) -> Option<Property>;

    /// Gives the item a property of the kind [`User`](PropertyKind::User), or a new value to the one of
    /// this name that it has.
    ///
    /// A product gets it in its last version, and earlier ones stay as they are. A unit that the file uses is reused. AP214 has
    /// no truth values, and gets the text `TRUE` or `FALSE`.
    ///
    /// # Errors
    /// If the name is blank, the value is a point or not finite, or the item cannot have properties,
    /// as a product with no view cannot.
    fn set_property(
        &mut self,
        item: impl Into<AnyRef>,
        name: &str,
        value: impl Into<PropertyValue>,
    ) -> Result<(), Error>;

    /// Removes the property that [`property`](Self::property) gives, with any others of its name and
    /// kind, and all that only they used. Says whether there was one.
    ///
    /// # Errors
    /// If something else refers to it, as an approval may.
    fn remove_property(&mut self, item: impl Into<AnyRef>, name: &str) -> Result<bool, Error>;

    /// The volume that the exporter stored. It is never worked out from the geometry.
    fn volume(&self, item: impl Into<AnyRef>) -> Option<Quantity>;

    /// The surface area that the exporter stored.
    fn area(&self, item: impl Into<AnyRef>) -> Option<Quantity>;

    /// The centroid that the exporter stored, in the space of the item's shape.
    fn centroid(&self, item: impl Into<AnyRef>) -> Option<Point>;

    /// The unit that the item's shape is measured in.
    fn length_unit(&self, item: impl Into<AnyRef>) -> Option<UnitOfMeasure>;
}

impl Properties for Model {
    fn all_properties(&self) -> Vec<Property> {
        read::all(self).map(|found| found.property).collect()
    }

    fn properties(&self, item: impl Into<AnyRef>) -> Vec<Property> {
        let found = self.instance(item).into_iter().flat_map(read::in_scope);
        found.map(|found| found.property).collect()
    }

    fn property(&self, item: impl Into<AnyRef>, name: &str) -> Option<Property> {
        let found = named(self.instance(item)?, name).into_iter().next();
        found.map(|found| found.property)
    }

    fn set_property(
        &mut self,
        item: impl Into<AnyRef>,
        name: &str,
        value: impl Into<PropertyValue>,
    ) -> Result<(), Error> {
        let (item, name) = (
            owners::current(write::record(self, item.into())?),
            name.trim(),
        );
        if name.is_empty() {
            return Err(Error::new(ErrorKind::Incomplete, "a property needs a name"));
        }
        let mut old = named(item, name);
        old.retain(|found| {
            matches!(
                found.property.kind,
                PropertyKind::User | PropertyKind::Other
            )
        });
        // What is said of one hole or face is no property of the part.
        old.retain(|found| found.owner == item || !found.owner.is::<shape_aspect>());
        let label = Label {
            definition: [name, USER_DEFINED],
            representation: "",
            item: None,
            is_general: true,
        };
        let plan = write::Plan::new(old, || home(item))?;
        plan.set(self, &label, &value.into())
    }

    fn remove_property(&mut self, item: impl Into<AnyRef>, name: &str) -> Result<bool, Error> {
        let old = named(write::record(self, item.into())?, name);
        let old = Vec::from_iter(old.iter().map(write::Place::of));
        self.edit_records(|records| old.iter().try_for_each(|place| place.remove(records)))?;
        Ok(!old.is_empty())
    }

    fn volume(&self, item: impl Into<AnyRef>) -> Option<Quantity> {
        stored(self.instance(item)?, &["volume"])?
            .as_quantity()
            .cloned()
    }

    fn area(&self, item: impl Into<AnyRef>) -> Option<Quantity> {
        let names = ["surface area", "wetted area", "area"];
        stored(self.instance(item)?, &names)?.as_quantity().cloned()
    }

    fn centroid(&self, item: impl Into<AnyRef>) -> Option<Point> {
        match stored(self.instance(item)?, &["centroid"])? {
            PropertyValue::Point(point) => Some(point),
            _ => None,
        }
    }

    fn length_unit(&self, item: impl Into<AnyRef>) -> Option<UnitOfMeasure> {
        let mut spaces = owners::spaces(self.instance(item)?).into_iter();
        spaces.find_map(|space| crate::units::read::global_unit(space, "length_unit"))
    }
}

/// The properties of a name: those of the last version that has any, and of the kind that comes first.
fn named<'m>(item: Instance<'m>, name: &str) -> Vec<Found<'m>> {
    let within =
        |whole| Vec::from_iter(read::in_scope(whole).filter(|it| it.property.name == name.trim()));
    let mut lists = owners::versions(item).into_iter().chain([item]).map(within);
    let mut found = lists.find(|found| !found.is_empty()).unwrap_or_default();
    let first = found
        .iter()
        .map(|it| it.property.kind)
        .min_by_key(|&it| it != PropertyKind::User);
    found.retain(|it| Some(it.property.kind) == first);
    found
}

/// Where a new property of the item goes.
fn home(item: Instance<'_>) -> Result<Instance<'_>, Error> {
    let owner = if owners::is_above_views(item) {
        write::view(item)?
    } else {
        item
    };
    // Open CASCADE takes the last text and the last measure of a view for its material and density.
    let has_material = owner.is::<product_definition>()
        && read::of(owner).any(|found| found.property.kind == PropertyKind::Material);
    let shape = shape::definitions(owner)
        .first()
        .copied()
        .filter(|_| has_material);
    Ok(shape.unwrap_or(owner))
}

/// A validation property of the whole item. One of a part of its shape does, if there is no other.
fn stored(item: Instance<'_>, names: &[&str]) -> Option<PropertyValue> {
    let mut found = Vec::from_iter(read::in_scope(item).filter(|found| {
        found.property.kind == PropertyKind::Validation && names.contains(&&*found.property.name)
    }));
    let whole = found
        .iter()
        .position(|it| it.owner == item || !it.owner.is::<shape_aspect>());
    let at = whole.or((found.len() == 1).then_some(0))?;
    Some(found.swap_remove(at).property.value)
}
