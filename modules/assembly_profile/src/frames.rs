//! Axis placements, transformation operators and units of length, as numbers (ISO 10303-41 and -42).

use steparm_runtime::prelude::*;

use crate::Placement;
use crate::mim::{
    axis2_placement_2d, axis2_placement_3d, cartesian_point,
    cartesian_transformation_operator as operator, cartesian_transformation_operator_3d,
    conversion_based_unit, direction, global_unit_assigned_context, length_unit, measure_with_unit,
    placement, representation, si_unit,
};
use crate::placement::{cross, unit, without};

const X: [f64; 3] = [1.0, 0.0, 0.0];
const Y: [f64; 3] = [0.0, 1.0, 0.0];
const Z: [f64; 3] = [0.0, 0.0, 1.0];

/// A unit that is defined through more units than this goes round in a circle.
const LONGEST_CONVERSION: usize = 16;

const PREFIXES: [(&str, i32); 16] = [
    ("EXA", 18),
    ("PETA", 15),
    ("TERA", 12),
    ("GIGA", 9),
    ("MEGA", 6),
    ("KILO", 3),
    ("HECTO", 2),
    ("DECA", 1),
    ("DECI", -1),
    ("CENTI", -2),
    ("MILLI", -3),
    ("MICRO", -6),
    ("NANO", -9),
    ("PICO", -12),
    ("FEMTO", -15),
    ("ATTO", -18),
];

/// What an axis placement or a transformation operator does, in a space whose unit is so many millimetres.
pub(crate) fn frame(item: Instance<'_>, millimetres: f64) -> Option<Placement> {
    let heading = |attribute| {
        unit(triple(
            item.target(attribute)?,
            direction::direction_ratios,
        )?)
    };
    let origin = (item.target(placement::location)).or_else(|| item.target(operator::local_origin));
    let origin = triple(origin?, cartesian_point::coordinates)?.map(|length| length * millimetres);

    let z = heading(axis2_placement_3d::axis)
        .or_else(|| heading(cartesian_transformation_operator_3d::axis3))
        .unwrap_or(Z);
    let given = heading(axis2_placement_3d::ref_direction)
        .or_else(|| heading(axis2_placement_2d::ref_direction))
        .or_else(|| heading(operator::axis1));
    let x = (given.into_iter().chain([X, Y])).find_map(|x| unit(without(x, z)))?;
    // An operator may mirror.
    let y = heading(operator::axis2)
        .and_then(|y| unit(without(without(y, z), x)))
        .unwrap_or_else(|| cross(z, x));
    let scale = item.real(operator::scale).unwrap_or(1.0);
    let axes = [x, y, z].map(|axis| axis.map(|cell| cell * scale));
    Placement::from_columns(axes, origin).finite()
}

fn triple(item: Instance<'_>, attribute: MimAttribute) -> Option<[f64; 3]> {
    match item.reals(attribute)[..] {
        [x, y, z] => Some([x, y, z]),
        [x, y] => Some([x, y, 0.0]),
        _ => None,
    }
}

/// The millimetres in a representation's unit of length; one if it names none.
pub(crate) fn millimetres(shape: Instance<'_>) -> f64 {
    (shape.target(representation::context_of_items).into_iter())
        .flat_map(|space| space.targets(global_unit_assigned_context::units))
        .filter(|unit| unit.is::<length_unit>() || unit.is::<si_unit>())
        .find_map(in_millimetres)
        .filter(|length| length.is_normal() && *length > 0.0)
        .unwrap_or(1.0)
}

fn in_millimetres(mut unit: Instance<'_>) -> Option<f64> {
    let mut factor = 1.0;
    for _ in 0..LONGEST_CONVERSION {
        if let Some(measure) = unit.target(conversion_based_unit::conversion_factor) {
            factor *= measure.real(measure_with_unit::value_component)?;
            unit = measure.target(measure_with_unit::unit_component)?;
            continue;
        }
        let is = |attribute, item: &str| matches!(unit.value(attribute), MimValue::Enumeration(own) if own == item);
        let prefix = PREFIXES.iter().find(|(name, _)| is(si_unit::prefix, name));
        let power = 3 + prefix.map_or(0, |(_, power)| *power);
        return is(si_unit::name, "METRE").then(|| factor * 10f64.powi(power));
    }
    None
}
