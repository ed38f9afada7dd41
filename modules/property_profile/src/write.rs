//! Writing and removing the records of a property.

use steparm_runtime::{Records, prelude::*};

use crate::mim::{
    boolean_literal, boolean_representation_item, descriptive_representation_item,
    general_property, general_property_association, global_unit_assigned_context,
    integer_representation_item, literal_number, measure_representation_item, measure_with_unit,
    property_definition, property_definition_representation as link, real_representation_item,
    representation, representation_context, representation_item, value_representation_item,
};
use crate::property::PropertyValue;
use crate::read::{Found, text};
use crate::{owners, units};

pub(crate) const AP203_FIRST_EDITION: &str = "CONFIG_CONTROL_DESIGN";
const AP214: &str = "AUTOMOTIVE_DESIGN";

/// What can be the `definition` of a `property_definition`.
const OWNERS: [&str; 6] = [
    "product_definition",
    "product_definition_relationship",
    "product_definition_shape",
    "shape_aspect",
    "shape_aspect_relationship",
    "characterized_object",
];

/// Records that only say more about another, and go with it.
const ATTACHMENTS: [&str; 4] = [
    "id_attribute",
    "name_attribute",
    "description_attribute",
    "general_property_association",
];

/// The names that the records of a new property get.
pub(crate) struct Label<'a> {
    /// The name and the description of its definition.
    pub definition: [&'a str; 2],
    pub representation: &'a str,
    /// `None` leaves the name that an old item has.
    pub item: Option<&'a str>,
    /// Whether it is tied to a `general_property` of its name.
    pub is_general: bool,
}

/// The records that hold one value.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    link: AnyRef,
    item: AnyRef,
}

/// Where a value goes.
pub(crate) enum Plan {
    InPlaceOf(Vec<(Place, PropertyValue)>),
    NewOf(AnyRef),
}

/// Whether the name of one of the file's schemas starts so.
pub(crate) fn declares(model: &Model, schema: &str) -> bool {
    let mut declared = model.header().schemas.iter();
    declared.any(|name| name.trim().to_uppercase().starts_with(schema))
}

pub(crate) fn record(model: &Model, item: AnyRef) -> Result<Instance<'_>, Error> {
    model.instance(item).ok_or_else(|| {
        let message = format!("{item} is no record of a MIM-level file");
        Error::new(ErrorKind::InvalidRef, message)
    })
}

/// The view that a product's or a version's properties go on.
pub(crate) fn view(item: Instance<'_>) -> Result<Instance<'_>, Error> {
    owners::views(item).into_iter().next().ok_or_else(|| {
        let message = format!("{} has no view to give a property to", describe(item));
        Error::new(ErrorKind::Incomplete, message)
    })
}

fn describe(record: Instance<'_>) -> String {
    let reference = record.reference();
    format!("{reference} {}", record.model().label(reference))
}

impl Place {
    pub fn of(found: &Found<'_>) -> Self {
        Place {
            link: found.link.reference(),
            item: found.item.reference(),
        }
    }

    /// The representation, or a copy of it if another property has it too.
    fn own_representation(self, records: &mut Records<'_>) -> Result<AnyRef, Error> {
        let (own, item) = (records.view(self.link)?, records.view(self.item)?);
        let holder = own.target(link::used_representation);
        let Some(holder) = holder.filter(|it| it.targets(representation::items).contains(&item))
        else {
            let message = format!(
                "{} is one value of a range or a list; edit its record",
                self.item
            );
            return Err(Error::new(ErrorKind::Unmappable, message));
        };
        let (is_shared, holder) = (users(holder).count() > 1, holder.reference());
        if !is_shared {
            return Ok(holder);
        }
        let copy = records.copy(holder)?;
        records.set(self.link, link::used_representation, records.refer(copy)?)?;
        Ok(copy)
    }

    fn replace(
        self,
        records: &mut Records<'_>,
        label: &Label<'_>,
        value: &PropertyValue,
    ) -> Result<(), Error> {
        let holder = self.own_representation(records)?;
        let old_name = text(records.view(self.item)?, representation_item::name);
        let new = item(records, label.item.unwrap_or(&old_name), value)?;
        let (old, new) = (records.refer(self.item)?, records.refer(new)?);
        if let MimValue::List(mut items) = records.view(holder)?.value(representation::items) {
            items
                .iter_mut()
                .filter(|it| **it == old)
                .for_each(|it| *it = new.clone());
            records.set(holder, representation::items, MimValue::List(items))?;
        }
        records.remove_unused([self.item]);
        Ok(())
    }

    pub fn remove(self, records: &mut Records<'_>) -> Result<(), Error> {
        let own = records.view(self.link)?;
        let (Some(definition), Some(holder)) = (
            own.target(link::definition),
            own.target(link::used_representation),
        ) else {
            return Ok(());
        };
        if holder.targets(representation::items) != [records.view(self.item)?] {
            let holder = self.own_representation(records)?;
            records.remove_member(holder, representation::items, self.item)?;
            records.remove_unused([self.item]);
            return Ok(());
        }
        let is_last = definition.users(link::definition) == [own];
        let others = users(own).chain(users(definition).filter(|&user| is_last && user != own));
        if let Some(user) = Vec::from_iter(others).first() {
            let message = format!(
                "the property {} is in use by {}",
                definition.reference(),
                describe(*user)
            );
            return Err(Error::new(ErrorKind::InUse, message));
        }
        let doomed = [
            Some(own),
            is_last.then_some(definition),
            users(holder).all(|user| user == own).then_some(holder),
        ];
        let doomed = Vec::from_iter(doomed.into_iter().flatten().map(Instance::reference));
        let owner = definition
            .target(property_definition::definition)
            .map(Instance::reference);
        records.remove_with_dependents(doomed, owner)
    }
}

/// What refers to a record, but for what only says more about it.
fn users(record: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    let is_attached = |user: &Instance<'_>| ATTACHMENTS.iter().any(|name| user.is_named(name));
    record
        .referrers()
        .into_iter()
        .filter(move |user| !is_attached(user))
}

impl Plan {
    /// In place of the old values; if there are none, on the record that `home` gives.
    pub fn new<'m>(
        old: Vec<Found<'m>>,
        home: impl FnOnce() -> Result<Instance<'m>, Error>,
    ) -> Result<Self, Error> {
        if !old.is_empty() {
            let old = old
                .into_iter()
                .map(|found| (Place::of(&found), found.property.value));
            return Ok(Plan::InPlaceOf(old.collect()));
        }
        let home = home()?;
        match OWNERS.iter().any(|entity| home.is_named(entity)) {
            true => Ok(Plan::NewOf(home.reference())),
            false => Err(Error::new(
                ErrorKind::WrongType,
                format!("{} cannot have properties", describe(home)),
            )),
        }
    }

    pub fn set(
        self,
        model: &mut Model,
        label: &Label<'_>,
        value: &PropertyValue,
    ) -> Result<(), Error> {
        model.edit_records(|records| match self {
            Plan::NewOf(owner) => add(records, owner, label, value),
            Plan::InPlaceOf(old) => (old.into_iter().filter(|(_, old)| old != value))
                .try_for_each(|(place, _)| place.replace(records, label, value)),
        })
    }
}

pub(crate) fn string(text: &str) -> MimValue {
    MimValue::String(text.to_owned())
}

fn add(
    records: &mut Records<'_>,
    owner: AnyRef,
    label: &Label<'_>,
    value: &PropertyValue,
) -> Result<(), Error> {
    let [name, description] = label.definition;
    let definition = records.create::<property_definition>([
        (property_definition::name, string(name)),
        (property_definition::description, string(description)),
        (property_definition::definition, records.refer(owner)?),
    ])?;
    let item = item(records, label.item.unwrap_or_default(), value)?;
    let context = context(records, owner)?;
    let holder = records.create::<representation>([
        (representation::name, string(label.representation)),
        (
            representation::items,
            MimValue::List(vec![records.refer(item)?]),
        ),
        (representation::context_of_items, records.refer(context)?),
    ])?;
    records.create::<link>([
        (link::definition, records.refer(definition)?),
        (link::used_representation, records.refer(holder)?),
    ])?;
    if label.is_general {
        let general = general(records, name)?;
        records.create::<general_property_association>([
            (general_property_association::description, string("")),
            (
                general_property_association::base_definition,
                records.refer(general)?,
            ),
            (
                general_property_association::derived_definition,
                records.refer(definition)?,
            ),
        ])?;
    }
    Ok(())
}

/// Only what is in use is reused, here and for units: removing the property would take anything else.
fn general(records: &mut Records<'_>, name: &str) -> Result<AnyRef, Error> {
    let is_in_use = |it: &Instance<'_>| {
        !it.users(general_property_association::base_definition)
            .is_empty()
    };
    let is_namesake =
        |it: &Instance<'_>| it.string(general_property::name).as_deref() == Some(name);
    let found = records
        .model()
        .instances::<general_property>()
        .filter(is_namesake)
        .find(is_in_use);
    match found.map(Instance::reference) {
        Some(found) => Ok(found),
        None => records.create::<general_property>([(general_property::name, string(name))]),
    }
}

/// That of the owner's shape, as exporters take it; else any that has units.
fn context(records: &mut Records<'_>, owner: AnyRef) -> Result<AnyRef, Error> {
    let product = owners::product_of(records.view(owner)?);
    let mut own = product.map(owners::spaces).unwrap_or_default().into_iter();
    let any = || {
        let mut all = records.model().instances::<global_unit_assigned_context>();
        all.find(|it| !it.users(representation::context_of_items).is_empty())
    };
    let found = own
        .find(|it| it.is::<global_unit_assigned_context>())
        .or_else(any);
    let found = found.map(Instance::reference);
    found.map_or_else(|| records.create::<representation_context>([]), Ok)
}

fn item(records: &mut Records<'_>, name: &str, value: &PropertyValue) -> Result<AnyRef, Error> {
    let lacks_literals = [AP203_FIRST_EDITION, AP214]
        .iter()
        .any(|it| declares(records.model(), it));
    let name = (representation_item::name, string(name));
    let described = |text| {
        [
            name.clone(),
            (descriptive_representation_item::description, string(text)),
        ]
    };
    let measure =
        |kind: &str, number: f64| MimValue::Typed(kind.into(), Box::new(MimValue::Real(number)));
    let valued = |kind, number| {
        [
            name.clone(),
            (
                value_representation_item::value_component,
                measure(kind, number),
            ),
        ]
    };
    match *value {
        PropertyValue::Real(number)
        | PropertyValue::Quantity(units::Quantity { value: number, .. })
            if !number.is_finite() =>
        {
            Err(Error::new(
                ErrorKind::WrongType,
                format!("a file cannot hold the number {number}"),
            ))
        }
        PropertyValue::Text(ref text) => {
            records.create::<descriptive_representation_item>(described(text))
        }
        PropertyValue::Boolean(truth) if lacks_literals => records
            .create::<descriptive_representation_item>(described(if truth {
                "TRUE"
            } else {
                "FALSE"
            })),
        PropertyValue::Boolean(truth) => {
            let truth = MimValue::Enumeration(if truth { "T" } else { "F" }.into());
            records
                .create::<boolean_representation_item>([name, (boolean_literal::the_value, truth)])
        }
        // A count is a real, and would lose the last digits.
        PropertyValue::Integer(number) if lacks_literals && number.unsigned_abs() >= 1 << 53 => {
            records.create::<descriptive_representation_item>(described(&number.to_string()))
        }
        PropertyValue::Integer(number) if lacks_literals => {
            records.create::<value_representation_item>(valued("COUNT_MEASURE", number as f64))
        }
        PropertyValue::Integer(number) => records.create::<integer_representation_item>([
            name,
            (literal_number::the_value, MimValue::Integer(number)),
        ]),
        PropertyValue::Real(number) if lacks_literals => {
            records.create::<value_representation_item>(valued("NUMERIC_MEASURE", number))
        }
        PropertyValue::Real(number) => records.create::<real_representation_item>([
            name,
            (literal_number::the_value, MimValue::Real(number)),
        ]),
        PropertyValue::Quantity(ref quantity) => {
            let unit = units::write::unit(records, &quantity.unit)?;
            records.create::<measure_representation_item>([
                name,
                (
                    measure_with_unit::value_component,
                    units::write::measure(quantity),
                ),
                (measure_with_unit::unit_component, records.refer(unit)?),
            ])
        }
        PropertyValue::Point(_) => Err(Error::new(
            ErrorKind::WrongType,
            "a point is in the space of one shape, and cannot be set as a property",
        )),
    }
}
