//! Reading properties in the forms that exporters write.

use rustc_hash::FxHashSet;
use steparm_runtime::prelude::*;

use crate::mim::{
    boolean_literal, cartesian_point, compound_representation_item,
    descriptive_representation_item, general_property, general_property_association,
    integer_representation_item, literal_number, measure_with_unit, product_definition_shape,
    property_definition, property_definition_representation as link, representation,
    representation_item, shape_definition_representation, shape_representation,
    value_representation_item,
};
use crate::owners;
use crate::property::{Point, Property, PropertyKind, PropertyValue};
use crate::units::{self, Quantity};

pub(crate) const MATERIAL_PROPERTY: &str = "material property";
pub(crate) const MATERIAL_NAME: &str = "material name";
pub(crate) const DENSITY: &str = "density";
pub(crate) const USER_DEFINED: &str = "user defined attribute";

/// A property with the records that hold it.
pub(crate) struct Found<'m> {
    pub property: Property,
    pub owner: Instance<'m>,
    pub link: Instance<'m>,
    pub item: Instance<'m>,
}

/// Every property of a file, in the order of its links to representations.
pub(crate) fn all(model: &Model) -> impl Iterator<Item = Found<'_>> {
    model.instances::<link>().flat_map(through)
}

/// The properties of an item and of all in its scope.
pub(crate) fn in_scope(item: Instance<'_>) -> impl Iterator<Item = Found<'_>> {
    owners::scope(item).into_iter().flat_map(of)
}

/// The properties of this very record.
pub(crate) fn of(owner: Instance<'_>) -> impl Iterator<Item = Found<'_>> {
    let definitions = owner.users(property_definition::definition).into_iter();
    definitions
        .flat_map(|definition| definition.users(link::definition))
        .flat_map(through)
}

/// A string without the spaces around it; empty if there is none.
pub(crate) fn text(record: Instance<'_>, attribute: MimAttribute) -> String {
    record
        .string(attribute)
        .unwrap_or_default()
        .trim()
        .to_owned()
}

/// A name that a recommended practice fixes, however an exporter spells it.
fn keyword(name: &str) -> String {
    name.to_lowercase().replace('_', " ")
}

/// The values that one `property_definition_representation` gives.
fn through(link: Instance<'_>) -> Vec<Found<'_>> {
    let Some(source) = Source::of(link) else {
        return Vec::new();
    };
    let values = Vec::from_iter(
        items(source.representation)
            .into_iter()
            .filter_map(|(item, top)| Some((item, top, value(item, source.representation)?))),
    );
    if values.is_empty() {
        return Vec::new();
    }
    let (kind, product) = (source.kind(), owners::product_reference(source.owner));
    let is_alone = values.iter().all(|&(_, top, _)| top == values[0].1);
    let found = values.into_iter().map(|(item, top, value)| {
        let (mut name, value) = match kind {
            PropertyKind::Material => source.material(item, value),
            _ => (source.name(kind, top, is_alone), value),
        };
        if item != top {
            name = format!("{name} {}", text(item, representation_item::name))
                .trim()
                .to_owned();
        }
        let property = Property {
            name,
            kind,
            value,
            of: source.owner.reference(),
            product,
            definition: source.definition.reference(),
            item: item.reference(),
        };
        Found {
            property,
            owner: source.owner,
            link,
            item,
        }
    });
    found.collect()
}

/// The items of a representation, with the members of a range or a list in its place. Each comes with
/// the item of the representation that it is in.
fn items(holder: Instance<'_>) -> Vec<(Instance<'_>, Instance<'_>)> {
    let tops = holder.targets(representation::items).into_iter().rev();
    let mut open = Vec::from_iter(tops.map(|item| (item, item)));
    let (mut items, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some((item, top)) = open.pop() {
        if !item.is::<compound_representation_item>() {
            items.push((item, top));
        } else if seen.insert(item.number()) {
            let members = item.targets(compound_representation_item::item_element);
            open.extend(members.into_iter().rev().map(|member| (member, top)));
        }
    }
    items
}

/// What the values of one link have in common.
struct Source<'m> {
    definition: Instance<'m>,
    owner: Instance<'m>,
    representation: Instance<'m>,
    name: String,
    description: String,
}

impl<'m> Source<'m> {
    /// `None` where the link gives geometry.
    fn of(link: Instance<'m>) -> Option<Self> {
        let definition = link.target(link::definition)?;
        let representation = link.target(link::used_representation)?;
        let is_of_shape = link.is::<shape_definition_representation>()
            || definition.is::<product_definition_shape>();
        if is_of_shape && representation.is::<shape_representation>() {
            return None;
        }
        Some(Source {
            definition,
            owner: definition.target(property_definition::definition)?,
            representation,
            name: text(definition, property_definition::name),
            description: text(definition, property_definition::description),
        })
    }

    fn general_property(&self) -> Option<Instance<'m>> {
        let associations = self
            .definition
            .users(general_property_association::derived_definition);
        associations
            .first()?
            .target(general_property_association::base_definition)
    }

    fn kind(&self) -> PropertyKind {
        let name = keyword(&self.name);
        if keyword(&self.description) == USER_DEFINED {
            PropertyKind::User
        } else if name == MATERIAL_PROPERTY {
            PropertyKind::Material
        } else if name.ends_with("validation property") {
            PropertyKind::Validation
        } else if self.general_property().is_some() {
            PropertyKind::User
        } else {
            PropertyKind::Other
        }
    }

    /// The most telling of the names that the records have.
    fn name(&self, kind: PropertyKind, item: Instance<'_>, is_alone: bool) -> String {
        let own = text(item, representation_item::name);
        let represented = || text(self.representation, representation::name);
        // Such a name is that of a whole class of properties.
        let is_class = kind != PropertyKind::User && keyword(&self.name).ends_with(" property");
        let best = match (kind, keyword(&own).as_str()) {
            (PropertyKind::Validation, "centre point" | "center point") => {
                let is_notional = keyword(&represented()).starts_with("notional");
                (if is_notional {
                    "notional solids centroid"
                } else {
                    "centroid"
                })
                .to_owned()
            }
            (PropertyKind::Validation, word) => {
                word.strip_suffix(" measure").unwrap_or(&own).to_owned()
            }
            _ if is_alone && !is_class => self.name.clone(),
            _ => own.clone(),
        };
        if !best.is_empty() {
            return best;
        }
        let general = self
            .general_property()
            .map(|it| text(it, general_property::name));
        let others = [
            own,
            general.unwrap_or_default(),
            represented(),
            self.name.clone(),
        ];
        let mut named = others.into_iter().filter(|name| !name.is_empty());
        named.next().unwrap_or_else(|| self.description.clone())
    }

    /// The name and the value of a material property.
    fn material(&self, item: Instance<'_>, value: PropertyValue) -> (String, PropertyValue) {
        let own = text(item, representation_item::name);
        let says = |word: &str| {
            let represented = text(self.representation, representation::name);
            [&self.description, &represented, &own]
                .iter()
                .any(|it| keyword(it).starts_with(word))
        };
        match value {
            // The item's name is the material, and its description says more about it.
            PropertyValue::Text(more) if says(MATERIAL_NAME) || self.description.is_empty() => {
                let is_label = matches!(keyword(&own).as_str(), "" | "material" | MATERIAL_NAME);
                let name = if is_label { more } else { own };
                (MATERIAL_NAME.to_owned(), PropertyValue::Text(name))
            }
            PropertyValue::Quantity(mut quantity) if says(DENSITY) => {
                quantity.is_doubtful = !quantity.unit.is_density();
                (DENSITY.to_owned(), PropertyValue::Quantity(quantity))
            }
            value if self.description.is_empty() => (own, value),
            value => (self.description.clone(), value),
        }
    }
}

/// The value of an item of this representation, if it is one that a property can have.
fn value(item: Instance<'_>, holder: Instance<'_>) -> Option<PropertyValue> {
    let global =
        |kind| units::read::global_unit(holder.target(representation::context_of_items)?, kind);
    if item.is::<measure_with_unit>() {
        let unit = || units::read::unit(item.target(measure_with_unit::unit_component)?);
        measure(item.value(measure_with_unit::value_component), |_| unit())
    } else if item.is::<value_representation_item>() {
        measure(
            item.value(value_representation_item::value_component),
            |name| {
                let name = name
                    .trim_start_matches("POSITIVE_")
                    .trim_start_matches("NON_NEGATIVE_");
                match name {
                    "LENGTH_MEASURE" => global("length_unit"),
                    "AREA_MEASURE" => Some(global("length_unit")?.power(2.0)),
                    "VOLUME_MEASURE" => Some(global("length_unit")?.power(3.0)),
                    "MASS_MEASURE" => global("mass_unit"),
                    "TIME_MEASURE" => global("time_unit"),
                    "PLANE_ANGLE_MEASURE" => global("plane_angle_unit"),
                    _ => None,
                }
            },
        )
    } else if item.is::<descriptive_representation_item>() {
        let text = item.string(descriptive_representation_item::description);
        Some(PropertyValue::Text(text.unwrap_or_default()))
    } else if item.is::<cartesian_point>() {
        Some(PropertyValue::Point(Point {
            coordinates: item.reals(cartesian_point::coordinates),
            unit: global("length_unit"),
        }))
    } else if item.is::<boolean_literal>() {
        match item.value(boolean_literal::the_value) {
            MimValue::Enumeration(truth) if truth == "T" || truth == "F" => {
                Some((truth == "T").into())
            }
            _ => None,
        }
    } else if item.is::<integer_representation_item>() {
        let exact = item
            .integer(literal_number::the_value)
            .map(PropertyValue::Integer);
        exact.or_else(|| item.real(literal_number::the_value).map(count))
    } else {
        item.real(literal_number::the_value)
            .map(PropertyValue::Real)
    }
}

/// A `measure_value`. `unit` is given the name of its type.
fn measure(
    value: MimValue,
    unit: impl FnOnce(&str) -> Option<units::UnitOfMeasure>,
) -> Option<PropertyValue> {
    let (name, value) = match value {
        MimValue::Typed(name, value) => (name, *value),
        value => (String::new(), value),
    };
    let number = match value {
        MimValue::String(text) => return Some(PropertyValue::Text(text)),
        MimValue::Integer(number) => number as f64,
        MimValue::Real(number) => number,
        _ => return None,
    };
    Some(match unit(&name) {
        Some(unit) => Quantity::new(number, unit).into(),
        None if name == "COUNT_MEASURE" => count(number),
        None => number.into(),
    })
}

/// Exporters write a whole number as `12.` too.
fn count(number: f64) -> PropertyValue {
    match number.fract() == 0.0 && number.abs() < 2f64.powi(53) {
        true => PropertyValue::Integer(number as i64),
        false => PropertyValue::Real(number),
    }
}
