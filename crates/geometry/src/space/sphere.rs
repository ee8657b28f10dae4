use super::{Plane, Point3};
use crate::Tolerance;

/// A sphere. A negative radius turns it inside out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere {
    /// The centre.
    pub centre: Point3,
    /// The signed radius.
    pub radius: f64,
}

impl Sphere {
    /// The sphere with this centre and signed radius.
    pub fn new(centre: Point3, radius: f64) -> Self {
        Self { centre, radius }
    }

    /// The sphere through four points, unless they are coplanar.
    pub fn through([a, b, c, d]: [Point3; 4], tolerance: Tolerance) -> Option<Self> {
        let (u, v, w) = (b - a, c - a, d - a);
        let volume = u.dot(&v.cross(&w));
        if tolerance.is_negligible(volume, u.norm() * v.norm() * w.norm()) {
            return None;
        }
        let weighted = v.cross(&w) * u.norm_squared()
            + w.cross(&u) * v.norm_squared()
            + u.cross(&v) * w.norm_squared();
        let to_centre = weighted / (2.0 * volume);
        Some(Self::new(a + to_centre, to_centre.norm()))
    }

    /// The smallest sphere that holds both.
    pub fn union(self, other: Self) -> Self {
        let between = other.centre - self.centre;
        let (distance, near, far) = (between.norm(), self.radius.abs(), other.radius.abs());
        if distance + far <= near {
            Self::new(self.centre, near)
        } else if distance + near <= far {
            Self::new(other.centre, far)
        } else {
            let radius = (distance + near + far) / 2.0;
            Self::new(self.centre + between * ((radius - near) / distance), radius)
        }
    }

    /// The circle in which two spheres cross, as the smallest sphere that holds it.
    pub fn meet(self, other: Self, tolerance: Tolerance) -> Option<Self> {
        let between = other.centre - self.centre;
        let squared = between.norm_squared();
        let share = 0.5 + (self.radius.powi(2) - other.radius.powi(2)) / (2.0 * squared);
        Plane::across(self.centre + between * share, between)?.meet_sphere(self, tolerance)
    }
}
