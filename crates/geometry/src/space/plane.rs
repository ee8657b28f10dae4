use super::{Line3, Point3, Sphere, Vector3};
use crate::Tolerance;

/// A plane `a x + b y + c z + d = 0`, where `(a, b, c)` is the unit normal to its positive side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    normal: Vector3,
    offset: f64,
}

impl Plane {
    /// The plane with these coefficients, normalised. There is none if the normal is zero.
    pub fn from_coefficients(a: f64, b: f64, c: f64, d: f64) -> Option<Self> {
        let length = a.hypot(b).hypot(c);
        let offset = d / length;
        (length.is_finite() && offset.is_finite())
            .then(|| Self { normal: Vector3::new(a, b, c) / length, offset })
    }

    /// The plane through a point across a normal, unless the normal is zero.
    pub fn across(point: Point3, normal: Vector3) -> Option<Self> {
        Self::from_coefficients(normal.x, normal.y, normal.z, -normal.dot(&point.coords))
    }

    /// The join of three points, unless they are collinear. They run anticlockwise seen from its
    /// positive side.
    pub fn through(a: Point3, b: Point3, c: Point3, tolerance: Tolerance) -> Option<Self> {
        let (u, v) = (b - a, c - a);
        let normal = u.cross(&v);
        if tolerance.is_negligible(normal.norm(), u.norm() * v.norm()) {
            return None;
        }
        Self::across(a, normal)
    }

    /// `[a, b, c, d]`.
    pub fn coefficients(self) -> [f64; 4] {
        [self.normal.x, self.normal.y, self.normal.z, self.offset]
    }

    /// The unit vector to the positive side.
    pub fn normal(self) -> Vector3 {
        self.normal
    }

    /// Two unit vectors in the plane whose cross product is the normal. The first is level.
    pub fn axes(self) -> [Vector3; 2] {
        let level = Vector3::z().cross(&self.normal).try_normalize(0.0).unwrap_or_else(Vector3::x);
        [level, self.normal.cross(&level)]
    }

    /// The same plane, with its sides exchanged.
    pub fn reversed(self) -> Self {
        Self { normal: -self.normal, offset: -self.offset }
    }

    /// The distance to a point, positive on the side of the normal.
    pub fn signed_distance(self, point: Point3) -> f64 {
        self.normal.dot(&point.coords) + self.offset
    }

    /// The foot of the perpendicular from a point.
    pub fn project(self, point: Point3) -> Point3 {
        point - self.normal * self.signed_distance(point)
    }

    /// Where two planes cross, unless they are parallel. The line runs along the cross product of
    /// their normals.
    pub fn meet(self, other: Self, tolerance: Tolerance) -> Option<Line3> {
        let direction = self.normal.cross(&other.normal);
        if tolerance.is_negligible(direction.norm(), 1.0) {
            return None;
        }
        let weighted = self.normal * other.offset - other.normal * self.offset;
        Line3::along((weighted.cross(&direction) / direction.norm_squared()).into(), direction)
    }

    /// Where a line passes through the plane, unless they are parallel.
    pub fn meet_line(self, line: Line3, tolerance: Tolerance) -> Option<Point3> {
        let sine = self.normal.dot(&line.direction());
        (!tolerance.is_negligible(sine, 1.0))
            .then(|| line.foot() - line.direction() * (self.signed_distance(line.foot()) / sine))
    }

    /// The circle that the plane cuts from a sphere, as the smallest sphere that holds it.
    pub fn meet_sphere(self, sphere: Sphere, tolerance: Tolerance) -> Option<Sphere> {
        let centre = self.project(sphere.centre);
        let diameter = Line3::along(centre, self.axes()[0])?.meet_sphere(sphere, tolerance)?;
        Some(Sphere::new(centre, diameter.length() / 2.0))
    }
}
