use std::fmt;

use nalgebra::{Matrix3, Matrix3x4, Matrix4};

use super::{SolidError, brief, finite};
use crate::{Tolerance, Vector3};

/// An affine map, kept as it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transform {
    /// A shift.
    Translate(Vector3),
    /// A stretch along each axis, about the origin.
    Scale(Vector3),
    /// A right-handed turn about an axis through the origin.
    Rotate {
        /// The angle.
        degrees: f64,
        /// The direction of the axis.
        axis: Vector3,
    },
    /// A reflection in the plane through the origin with this normal.
    Mirror(Vector3),
    /// Any map. The columns are the images of the three unit vectors, then of the origin.
    Frame(Matrix3x4<f64>),
}

impl Transform {
    /// The map in homogeneous coordinates.
    pub fn matrix(&self) -> Matrix4<f64> {
        match *self {
            Self::Translate(shift) => Matrix4::new_translation(&shift),
            Self::Scale(factors) => Matrix4::new_nonuniform_scaling(&factors),
            Self::Rotate { degrees, axis } => {
                let ((sin, cos), axis) = (sin_cos_degrees(degrees), axis.normalize());
                let along = axis * axis.transpose();
                (along + (Matrix3::identity() - along) * cos + axis.cross_matrix() * sin)
                    .to_homogeneous()
            }
            Self::Mirror(normal) => {
                let along = normal * normal.transpose() / normal.norm_squared();
                (Matrix3::identity() - along * 2.0).to_homogeneous()
            }
            Self::Frame(frame) => {
                let mut matrix = Matrix4::identity();
                matrix.fixed_rows_mut::<3>(0).copy_from(&frame);
                matrix
            }
        }
    }

    /// How far a solid that reached `before` from the origin can reach now, if the map is sound.
    pub(super) fn reach(&self, before: f64) -> Result<f64, SolidError> {
        match *self {
            Self::Translate(shift) => finite(&shift).map(|()| before + shift.norm()),
            Self::Scale(factors) if factors.iter().any(|&factor| factor == 0.0) => {
                Err(SolidError::Singular)
            }
            Self::Scale(factors) => finite(&factors).map(|()| before * factors.amax()),
            Self::Rotate { axis: direction, .. } | Self::Mirror(direction) => {
                if direction.norm_squared() == 0.0 {
                    return Err(SolidError::Lacks("a direction other than (0 0 0)"));
                }
                finite(&self.matrix()).and(finite([&direction.norm_squared()])).map(|()| before)
            }
            Self::Frame(frame) => {
                finite(&frame)?;
                let edges: Matrix3<f64> = frame.fixed_columns::<3>(0).into();
                let upright = edges.column_iter().map(|edge| edge.norm()).product();
                if Tolerance::default().is_negligible(edges.determinant(), upright) {
                    return Err(SolidError::Singular);
                }
                // Gershgorin's bound on the greatest stretch, which is exact for a rotation.
                let stretch = edges.tr_mul(&edges).abs().row_sum().max().sqrt();
                Ok(before * stretch + frame.column(3).norm())
            }
        }
    }
}

/// The sine and cosine of an angle in degrees, exact at every quarter turn.
pub fn sin_cos_degrees(degrees: f64) -> (f64, f64) {
    let quarters = (degrees / 90.0).round();
    let (sin, cos) = (degrees - 90.0 * quarters).to_radians().sin_cos();
    match quarters.rem_euclid(4.0) as u8 {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}

impl fmt::Display for Transform {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |vector: Vector3| [vector.x, vector.y, vector.z].map(brief).join(" ");
        formatter.write_str(&match *self {
            Self::Translate(shift) => format!("translate ({})", list(shift)),
            Self::Scale(factors) => format!("scale ({})", list(factors)),
            Self::Rotate { degrees, axis } => {
                format!("rotate {}° about ({})", brief(degrees), list(axis))
            }
            Self::Mirror(normal) => format!("mirror ({})", list(normal)),
            Self::Frame(frame) => format!("frame at ({})", list(frame.column(3).into())),
        })
    }
}
