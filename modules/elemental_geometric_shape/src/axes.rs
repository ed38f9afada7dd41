//! Directions that the MIM derives instead of storing: `p` of a placement and `u` of an operator,
//! as ISO 10303-42 defines them. A direction in a plane is one in space with no z.

use steparm_runtime::prelude::*;
use steparm_runtime::{ErrorKind, InstanceMut, MimAttribute, MimValue, Object, Value};

use crate::{Direction, mim};

type Vector = [f64; 3];

const X: Vector = [1.0, 0.0, 0.0];
const Y: Vector = [0.0, 1.0, 0.0];
const Z: Vector = [0.0, 0.0, 1.0];

/// The largest cosine between two axes that are taken to be perpendicular.
const TOLERANCE: f64 = 1e-9;

pub(crate) mod x_axis {
    use super::*;

    pub(crate) use super::write_axes as write;

    pub(crate) fn read(placement: Instance<'_>) -> Value {
        let stored = placement.target(mim::axis2_placement_2d::ref_direction);
        stored.map_or_else(
            || placement_axis(placement, 0),
            |direction| direction.reference().into(),
        )
    }
}

pub(crate) mod y_axis {
    use super::*;

    pub(crate) use super::write_axes as write;

    pub(crate) fn read(placement: Instance<'_>) -> Value {
        placement_axis(placement, 1)
    }
}

pub(crate) mod matrix {
    use super::*;
    use crate::mim::{
        cartesian_transformation_operator as operator,
        cartesian_transformation_operator_3d as operator_3d,
    };

    const AXES: [MimAttribute; 3] = [operator::axis1, operator::axis2, operator_3d::axis3];

    pub(crate) fn read(instance: Instance<'_>) -> Value {
        let size = if instance.is::<operator_3d>() { 3 } else { 2 };
        let [first, second, third] = AXES.map(|axis| stored(instance, axis));
        // In a plane, a lone second axis decides the first.
        let first = first.or(second.filter(|_| size == 2).map(|second| cross(second, Z)));
        let [x, y, z] = frame(third, first);
        let flipped = size == 3 && dot(y, second.unwrap_or(Y)) < 0.0;
        let u = [x, if flipped { scale(y, -1.0) } else { y }, z];
        let column = |n: usize| {
            instance
                .target(AXES[n])
                .map_or_else(|| derived(u[n], size), |axis| axis.reference().into())
        };
        Value::List((0..size).map(column).collect())
    }

    pub(crate) fn write(
        instance: &mut InstanceMut<'_>,
        columns: &Value,
        _: &Object,
    ) -> Result<bool, Error> {
        let columns = columns.as_list().unwrap_or_default().iter();
        let columns = columns
            .map(|column| store(instance, column))
            .collect::<Result<Vec<_>, _>>()?;
        for (axis, column) in AXES.into_iter().zip(columns) {
            instance.set(axis, column)?;
        }
        Ok(true)
    }
}

fn placement_axis(placement: Instance<'_>, index: usize) -> Value {
    if placement.is::<mim::axis2_placement_2d>() {
        return derived(
            frame(
                None,
                stored(placement, mim::axis2_placement_2d::ref_direction),
            )[index],
            2,
        );
    }
    let z = stored(placement, mim::axis2_placement_3d::axis);
    derived(
        frame(z, stored(placement, mim::axis2_placement_3d::ref_direction))[index],
        3,
    )
}

/// The MIM keeps x and z where the ARM has x and y, so either axis is written with the other.
pub(crate) fn write_axes(
    placement: &mut InstanceMut<'_>,
    _: &Value,
    object: &Object,
) -> Result<bool, Error> {
    let [x_axis, y_axis] =
        ["x_axis", "y_axis"].map(|name| object.get(name).unwrap_or(&Value::Null));
    let (x, y) = (
        coordinates(placement, x_axis)?,
        coordinates(placement, y_axis)?,
    );
    let in_plane = placement.view().is::<mim::axis2_placement_2d>();
    let size = if in_plane { 2 } else { 3 };
    let z = normalised(&x)
        .zip(normalised(&y))
        .filter(|&(x, y)| dot(x, y).abs() <= TOLERANCE)
        .map(|(x, y)| cross(x, y));
    let Some(z) = z.filter(|z| x.len() == size && (!in_plane || z[2] > 0.0)) else {
        let message = format!(
            "the axes {x:?} and {y:?} are not those of a right-handed frame in {size} dimensions"
        );
        return Err(Error::new(ErrorKind::Unmappable, message));
    };
    let ref_direction = store(placement, x_axis)?;
    if in_plane {
        placement.set(mim::axis2_placement_2d::ref_direction, ref_direction)?;
    } else {
        if stored(placement.view(), mim::axis2_placement_3d::axis) != normalised(&z) {
            let axis = create(placement, &z)?;
            placement.set(mim::axis2_placement_3d::axis, axis)?;
        }
        placement.set(mim::axis2_placement_3d::ref_direction, ref_direction)?;
    }
    Ok(true)
}

/// Perpendicular unit axes from an optional z and an optional hint for x. A hint along z counts as none.
fn frame(z: Option<Vector>, hint: Option<Vector>) -> [Vector; 3] {
    let z = z.unwrap_or(Z);
    let across_z = |v: Vector| normalised(&[0, 1, 2].map(|i| v[i] - z[i] * dot(v, z)));
    let x = [hint, Some(X), Some(Y)]
        .into_iter()
        .flatten()
        .find_map(across_z)
        .unwrap_or(X);
    [x, cross(z, x), z]
}

fn stored(instance: Instance<'_>, attribute: MimAttribute) -> Option<Vector> {
    normalised(
        &instance
            .target(attribute)?
            .reals(mim::direction::direction_ratios),
    )
}

fn derived(vector: Vector, size: usize) -> Value {
    // Adding zero turns -0 into 0.
    Value::derived(Direction {
        name: None,
        coordinates: vector[..size].iter().map(|c| c + 0.0).collect(),
    })
}

fn coordinates(instance: &InstanceMut<'_>, direction: &Value) -> Result<Vec<f64>, Error> {
    let model = instance.view().model();
    let direction = direction
        .as_reference()
        .and_then(|direction| model.downcast::<Direction>(direction));
    let direction =
        direction.ok_or_else(|| Error::new(ErrorKind::WrongType, "an axis must be a Direction"))?;
    Ok(model.get(direction)?.coordinates)
}

/// Refers to the instance of a direction, and makes one for a direction that has none.
fn store(instance: &mut InstanceMut<'_>, direction: &Value) -> Result<MimValue, Error> {
    let model = instance.view().model();
    let has_instance = |&direction: &AnyRef| {
        model
            .instance(direction)
            .is_some_and(|own| own.is::<mim::direction>())
    };
    match direction.as_reference().filter(has_instance) {
        Some(direction) => instance.refer(direction),
        None => create(instance, &coordinates(instance, direction)?),
    }
}

fn create(instance: &mut InstanceMut<'_>, ratios: &[f64]) -> Result<MimValue, Error> {
    let ratios = MimValue::List(
        ratios
            .iter()
            .map(|ratio| MimValue::Real(ratio + 0.0))
            .collect(),
    );
    instance.create::<mim::direction>([(mim::direction::direction_ratios, ratios)])
}

fn normalised(coordinates: &[f64]) -> Option<Vector> {
    let vector = [0, 1, 2].map(|i| coordinates.get(i).copied().unwrap_or(0.0));
    let length = vector[0].hypot(vector[1]).hypot(vector[2]);
    length.is_normal().then(|| vector.map(|c| c / length))
}

fn scale(vector: Vector, factor: f64) -> Vector {
    vector.map(|c| c * factor)
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ]
}
