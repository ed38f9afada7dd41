//! Where one space lies in another.

use std::array::from_fn;
use std::ops::Mul;

type Vector = [f64; 3];

/// How far a rotation may be from exact: one printed with six digits passes.
const TOLERANCE: f64 = 1e-4;

/// A matrix from a part's space to that of an assembly, in millimetres.
///
/// `outer * inner` applies `inner` first.
///
/// ```
/// use steparm_assembly_profile::Placement;
///
/// // Turned a quarter about z, and 20 mm along x.
/// let turned = Placement::from_axes([20.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, 1.0, 0.0]).unwrap();
/// assert_eq!(turned.apply([1.0, 0.0, 0.0]), [20.0, 1.0, 0.0]);
/// assert_eq!((turned * Placement::at(5.0, 0.0, 0.0)).origin(), [20.0, 5.0, 0.0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement([[f64; 4]; 3]);

impl Placement {
    /// Neither moved nor turned.
    pub const IDENTITY: Placement = Placement::at(0.0, 0.0, 0.0);

    /// Moved to this point, and not turned.
    pub const fn at(x: f64, y: f64, z: f64) -> Self {
        Placement([[1.0, 0.0, 0.0, x], [0.0, 1.0, 0.0, y], [0.0, 0.0, 1.0, z]])
    }

    /// Moved to `origin`, with its z axis along `z` and its x axis as near to `x` as it can be.
    /// `None` if the two are parallel, or one has no length.
    pub fn from_axes(origin: [f64; 3], z: [f64; 3], x: [f64; 3]) -> Option<Self> {
        let z = unit(z)?;
        let x = unit(without(unit(x)?, z))?;
        Some(Self::from_columns([x, cross(z, x), z], origin))
    }

    /// From the three rows of its matrix. The fourth column is the origin.
    pub const fn from_rows(rows: [[f64; 4]; 3]) -> Self {
        Placement(rows)
    }

    /// The three rows of its matrix.
    pub fn rows(&self) -> [[f64; 4]; 3] {
        // Adding zero takes the sign off a negative one.
        self.0.map(|row| row.map(|cell| cell + 0.0))
    }

    /// Where the part's origin lies.
    pub fn origin(&self) -> [f64; 3] {
        self.column(3)
    }

    /// Where a point of the part lies.
    pub fn apply(&self, point: [f64; 3]) -> [f64; 3] {
        self.0.map(|[x, y, z, at]| dot([x, y, z], point) + at)
    }

    /// The way back; `None` if it flattens space.
    pub fn inverse(&self) -> Option<Self> {
        let [x, y, z] = from_fn(|at| self.column(at));
        let determinant = dot(x, cross(y, z));
        let rows = [cross(y, z), cross(z, x), cross(x, y)].map(|row| {
            let [a, b, c] = row.map(|cell| cell / determinant);
            [a, b, c, -dot([a, b, c], self.origin())]
        });
        Placement(rows).finite()
    }

    pub(crate) fn from_columns(axes: [Vector; 3], origin: Vector) -> Self {
        let [x, y, z] = axes;
        Placement(from_fn(|row| [x[row], y[row], z[row], origin[row]]))
    }

    pub(crate) fn column(&self, at: usize) -> Vector {
        self.rows().map(|row| row[at])
    }

    pub(crate) fn finite(self) -> Option<Self> {
        (self.0.as_flattened().iter())
            .all(|cell| cell.is_finite())
            .then_some(self)
    }

    /// Whether it only turns and moves, as an `axis2_placement_3d` can.
    pub(crate) fn is_rigid(&self) -> bool {
        let [x, y, z] = from_fn(|at| self.column(at));
        let third = cross(x, y);
        let errors = [dot(x, x) - 1.0, dot(y, y) - 1.0, dot(x, y)];
        self.finite().is_some()
            && (errors.into_iter().chain((0..3).map(|at| third[at] - z[at])))
                .all(|error| error.abs() < TOLERANCE)
    }
}

impl Default for Placement {
    fn default() -> Self {
        Placement::IDENTITY
    }
}

impl Mul for Placement {
    type Output = Placement;

    fn mul(self, inner: Placement) -> Placement {
        let turned = |at| self.0.map(|[x, y, z, _]| dot([x, y, z], inner.column(at)));
        Placement::from_columns(from_fn(turned), self.apply(inner.origin()))
    }
}

pub(crate) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(crate) fn cross(a: Vector, b: Vector) -> Vector {
    from_fn(|at| a[(at + 1) % 3] * b[(at + 2) % 3] - a[(at + 2) % 3] * b[(at + 1) % 3])
}

/// `vector` less its part along a unit vector.
pub(crate) fn without(vector: Vector, along: Vector) -> Vector {
    let share = dot(vector, along);
    from_fn(|at| vector[at] - share * along[at])
}

pub(crate) fn unit(vector: Vector) -> Option<Vector> {
    let length = dot(vector, vector).sqrt();
    (length.is_finite() && length > 1e-12).then(|| vector.map(|cell| cell / length))
}
