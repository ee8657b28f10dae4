use super::{Point3, Segment3, Sphere, Vector3};
use crate::{Circle, Line, Point2, Tolerance};

/// An endless directed line in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line3 {
    foot: Point3,
    direction: Vector3,
}

impl Line3 {
    /// The line through a point in a direction, unless the direction is zero.
    pub fn along(point: Point3, direction: Vector3) -> Option<Self> {
        // Dividing by the largest component first keeps the squares within range.
        let direction = (direction / direction.amax()).normalize();
        let foot = point - direction * direction.dot(&point.coords);
        foot.iter().all(|coordinate| coordinate.is_finite()).then_some(Self { foot, direction })
    }

    /// The join of two distinct points, directed from the first to the second.
    pub fn through(from: Point3, to: Point3) -> Option<Self> {
        Self::along(from, to - from)
    }

    /// The point of the line nearest to the origin.
    pub fn foot(self) -> Point3 {
        self.foot
    }

    /// The unit vector along the line.
    pub fn direction(self) -> Vector3 {
        self.direction
    }

    /// The same line, run the other way.
    pub fn reversed(self) -> Self {
        Self { direction: -self.direction, ..self }
    }

    /// The foot of the perpendicular from a point.
    pub fn project(self, point: Point3) -> Point3 {
        self.foot + self.direction * self.direction.dot(&(point - self.foot))
    }

    /// The distance to a point.
    pub fn distance(self, point: Point3) -> f64 {
        (point - self.project(point)).norm()
    }

    /// The shortest way from this line to another, unless they are parallel.
    pub fn connection(self, other: Self, tolerance: Tolerance) -> Option<Segment3> {
        let across = self.direction.cross(&other.direction);
        if tolerance.is_negligible(across.norm(), 1.0) {
            return None;
        }
        let between = other.foot - self.foot;
        let along = between.cross(&other.direction).dot(&across) / across.norm_squared();
        let start = self.foot + self.direction * along;
        Some(Segment3::new(start, other.project(start)))
    }

    /// The chord that a sphere cuts from the line, directed as the line is.
    pub fn meet_sphere(self, sphere: Sphere, tolerance: Tolerance) -> Option<Segment3> {
        // In the plane of the line and the centre, this is a line against a circle.
        let middle = self.project(sphere.centre);
        let section = Circle::new(Point2::new(0.0, (sphere.centre - middle).norm()), sphere.radius);
        let chord = Line::from_coefficients(0.0, 1.0, 0.0)?.meet_circle(section, tolerance)?;
        let at = |point: Point2| middle + self.direction * point.x;
        Some(Segment3::new(at(chord.start), at(chord.end)))
    }
}
