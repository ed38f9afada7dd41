//! Makes the shapes, spaces and frames that a placement needs.

use steparm_runtime::prelude::*;
use steparm_runtime::{MimEntity, Records};

use crate::mim::*;
use crate::{Placement, shape};

pub(crate) type Values = [(MimAttribute, MimValue); 3];

pub(crate) fn text(text: &str) -> MimValue {
    MimValue::String(text.to_owned())
}

/// The `product_definition_shape` of a view or a usage, which is made if there is none.
pub(crate) fn definition_of(records: &mut Records<'_>, of: AnyRef) -> Result<AnyRef, Error> {
    if let Some(known) = shape::definitions(records.view(of)?).first() {
        return Ok(known.reference());
    }
    let values = [
        (property_definition::description, text("")),
        (property_definition::definition, records.refer(of)?),
    ];
    records.create::<product_definition_shape>(values)
}

/// The representation of a view. One that has none gets one, in the units of the other view if it can.
pub(crate) fn shape_of(
    records: &mut Records<'_>,
    view: AnyRef,
    other: AnyRef,
) -> Result<AnyRef, Error> {
    let first = |view| Ok::<_, Error>(shape::representations(records.view(view)?).first().copied());
    if let Some(known) = first(view)? {
        return Ok(known.reference());
    }
    let space = first(other)?.and_then(|shape| shape.target(representation::context_of_items));
    let space = match space.map(Instance::reference) {
        Some(space) => records.copy(space)?,
        None => new_space(records)?,
    };
    new_shape(records, view, "", space)
}

/// Gives a view or a usage a representation that holds only an origin.
pub fn new_shape(
    records: &mut Records<'_>,
    of: AnyRef,
    name: &str,
    space: AnyRef,
) -> Result<AnyRef, Error> {
    let origin = new_frame(records, "", Placement::IDENTITY, 1.0)?;
    let shape = records.create::<shape_representation>([
        (representation::name, text(name)),
        (
            representation::items,
            MimValue::List(vec![records.refer(origin)?]),
        ),
        (representation::context_of_items, records.refer(space)?),
    ])?;
    let definition = definition_of(records, of)?;
    records.create::<shape_definition_representation>([
        (
            property_definition_representation::definition,
            records.refer(definition)?,
        ),
        (
            property_definition_representation::used_representation,
            records.refer(shape)?,
        ),
    ])?;
    Ok(shape)
}

/// Gives a representation an origin if all its items are about to go.
pub(crate) fn keep_from_emptying(
    records: &mut Records<'_>,
    shape: AnyRef,
    doomed: &[AnyRef],
) -> Result<(), Error> {
    let items = records.view(shape)?.targets(representation::items);
    if items.iter().all(|item| doomed.contains(&item.reference())) {
        let origin = new_frame(records, "", Placement::IDENTITY, 1.0)?;
        records.add_member(shape, representation::items, origin)?;
    }
    Ok(())
}

/// Three dimensions, in millimetres and radians.
fn new_space(records: &mut Records<'_>) -> Result<AnyRef, Error> {
    let item = |name: &str| MimValue::Enumeration(name.to_owned());
    let mut units = Vec::new();
    for (kind, prefix, name) in [
        (length_unit::NAME, item("MILLI"), "METRE"),
        (plane_angle_unit::NAME, MimValue::Unset, "RADIAN"),
        (solid_angle_unit::NAME, MimValue::Unset, "STERADIAN"),
    ] {
        let unit = records.create_complex(
            &[kind, si_unit::NAME],
            [(si_unit::prefix, prefix), (si_unit::name, item(name))],
        )?;
        units.push(records.refer(unit)?);
    }
    records.create_complex(
        &[
            geometric_representation_context::NAME,
            global_unit_assigned_context::NAME,
        ],
        [
            (
                geometric_representation_context::coordinate_space_dimension,
                MimValue::Integer(3),
            ),
            (global_unit_assigned_context::units, MimValue::List(units)),
        ],
    )
}

pub(crate) fn new_frame(
    records: &mut Records<'_>,
    name: &str,
    frame: Placement,
    millimetres: f64,
) -> Result<AnyRef, Error> {
    let axes = axes(records, frame, millimetres)?;
    records.create::<axis2_placement_3d>(
        axes.into_iter()
            .chain([(representation_item::name, text(name))]),
    )
}

/// The point and the two directions of an `axis2_placement_3d`.
pub(crate) fn axes(
    records: &mut Records<'_>,
    frame: Placement,
    millimetres: f64,
) -> Result<Values, Error> {
    let reals = |reals: [f64; 3]| MimValue::List(reals.map(MimValue::Real).into());
    let origin = reals(frame.origin().map(|length| length / millimetres));
    let point = records.create::<cartesian_point>([(cartesian_point::coordinates, origin)])?;
    let z = records.create::<direction>([(direction::direction_ratios, reals(frame.column(2)))])?;
    let x = records.create::<direction>([(direction::direction_ratios, reals(frame.column(0)))])?;
    Ok([
        (placement::location, records.refer(point)?),
        (axis2_placement_3d::axis, records.refer(z)?),
        (axis2_placement_3d::ref_direction, records.refer(x)?),
    ])
}
