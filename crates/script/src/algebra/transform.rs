//! The paper's transformation matrix, which is also a local coordinate system.

use nalgebra::{Matrix2, Matrix3, SMatrix};
use trammel_geometry::Vector3;

use super::{Point, Vector, degrees};
use crate::fault::{Cause, Fault};

/// How far from a similarity a transform may be and still keep circles round. It lets through a
/// rotation whose entries were typed with the six digits that PRINT shows.
const ROUNDNESS: f64 = 1e-5;

/// An affine map in `D` dimensions.
#[derive(Clone, Copy, Debug)]
pub struct Transform<const D: usize> {
    /// Its columns are the axes of the local system.
    pub linear: SMatrix<f64, D, D>,
    /// The origin of the local system.
    pub origin: Point<D>,
}

impl<const D: usize> Transform<D> {
    /// The transform whose `D` rows of `D + 1` numbers follow one another.
    pub fn from_rows(numbers: &[f64]) -> Self {
        Self {
            linear: SMatrix::from_fn(|row, column| numbers[row * (D + 1) + column]),
            origin: Vector::<D>::from_fn(|row, _| numbers[row * (D + 1) + D]).into(),
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = f64> {
        (0..D).flat_map(move |row| {
            (0..D).map(move |column| self.linear[(row, column)]).chain([self.origin[row]])
        })
    }

    /// The linear map that leaves `centre` where it is.
    pub fn about(centre: Point<D>, linear: SMatrix<f64, D, D>) -> Self {
        Self { linear, origin: centre - linear * centre.coords }
    }

    pub fn scaling(factor: f64) -> Self {
        Self::scaling_about(Point::origin(), factor)
    }

    pub fn scaling_about(centre: Point<D>, factor: f64) -> Self {
        Self::about(centre, SMatrix::identity() * factor)
    }

    pub fn translation(by: Vector<D>) -> Self {
        Self { linear: SMatrix::identity(), origin: by.into() }
    }

    /// The reflection in the line or plane through a point across a unit normal.
    pub fn mirror(point: Point<D>, normal: Vector<D>) -> Self {
        Self::about(point, SMatrix::identity() - normal * normal.transpose() * 2.0)
    }

    pub fn apply(&self, point: Point<D>) -> Point<D> {
        self.origin + self.linear * point.coords
    }

    /// The same map in other dimensions, with z dropped or left alone.
    pub fn in_dimensions<const N: usize>(&self) -> Transform<N> {
        let entry = |row: usize, column: usize| {
            self.linear.get((row, column)).copied().unwrap_or(f64::from(row == column))
        };
        Transform { linear: SMatrix::from_fn(entry), origin: in_dimensions(self.origin) }
    }

    pub fn determinant(&self) -> f64 {
        self.in_dimensions::<3>().linear.determinant()
    }

    pub fn inverse(&self) -> Result<Self, Fault> {
        let solid = self.in_dimensions::<3>();
        let volume: f64 = self.linear.column_iter().map(|axis| axis.norm()).product();
        let invertible = self.determinant().abs() > 8.0 * f64::EPSILON * volume;
        let linear = solid.linear.try_inverse().filter(|_| invertible).ok_or_else(|| {
            Cause::Degenerate.fault("the transform has no inverse: its determinant is zero")
        })?;
        Ok(Transform { linear, origin: -(linear * solid.origin) }.in_dimensions())
    }

    /// What it multiplies radii by: negative if it mirrors.
    pub fn ratio(&self) -> Result<f64, Fault> {
        let products = self.linear.transpose() * self.linear;
        let square = products.trace() / D as f64;
        if (products - SMatrix::identity() * square).amax() > ROUNDNESS * square {
            let text = "the transform stretches unevenly, so the result would not be round";
            return Err(Cause::Degenerate.fault(text));
        }
        Ok(if self.determinant() < 0.0 { -square.sqrt() } else { square.sqrt() })
    }
}

impl Transform<2> {
    /// The anticlockwise rotation about a point.
    pub fn rotation(angle: f64, centre: Point<2>) -> Self {
        let [cos, sin] = degrees::direction(angle).into();
        Self::about(centre, Matrix2::new(cos, -sin, sin, cos))
    }
}

impl Transform<3> {
    /// The right-handed rotation about the unit vector `axis` through a point (Rodrigues).
    pub fn rotation(angle: f64, centre: Point<3>, axis: Vector3) -> Self {
        let [cos, sin] = degrees::direction(angle).into();
        let along = axis * axis.transpose();
        Self::about(centre, along + (Matrix3::identity() - along) * cos + axis.cross_matrix() * sin)
    }
}

impl<const D: usize> std::ops::Mul for Transform<D> {
    type Output = Self;

    /// The map that applies `first`, then `self`.
    fn mul(self, first: Self) -> Self {
        Self { linear: self.linear * first.linear, origin: self.apply(first.origin) }
    }
}

/// The same point in other dimensions, with z dropped or zero.
pub fn in_dimensions<const D: usize, const N: usize>(point: Point<D>) -> Point<N> {
    Vector::<N>::from_fn(|axis, _| point.coords.get(axis).copied().unwrap_or(0.0)).into()
}
