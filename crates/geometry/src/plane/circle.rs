use super::{Line, Point2, Segment, Vector2, heading, left_of};
use crate::Tolerance;

/// A circle. It runs anticlockwise if the radius is positive, and clockwise if negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    /// The centre.
    pub centre: Point2,
    /// The signed radius.
    pub radius: f64,
}

impl Circle {
    /// The circle with this centre and signed radius.
    pub fn new(centre: Point2, radius: f64) -> Self {
        Self { centre, radius }
    }

    /// The circle that runs through three points in their order, unless they are collinear.
    pub fn through(a: Point2, b: Point2, c: Point2, tolerance: Tolerance) -> Option<Self> {
        let (u, v) = (b - a, c - a);
        let area = u.perp(&v);
        if tolerance.is_negligible(area, u.norm() * v.norm()) {
            return None;
        }
        let to_centre = left_of(u * v.norm_squared() - v * u.norm_squared()) / (2.0 * area);
        Some(Self::new(a + to_centre, to_centre.norm().copysign(area)))
    }

    /// The point at an angle from the x axis.
    pub fn at(self, angle: f64) -> Point2 {
        self.centre + heading(angle) * self.radius.abs()
    }

    /// The point of the circle nearest to another.
    pub fn project(self, point: Point2) -> Point2 {
        let outward = (point - self.centre).try_normalize(0.0).unwrap_or_else(Vector2::x);
        self.centre + outward * self.radius.abs()
    }

    /// The common chord. It starts to the right of the way from this centre to the other's.
    pub fn meet(self, other: Self, tolerance: Tolerance) -> Option<Segment> {
        let between = other.centre - self.centre;
        let distance = between.norm();
        let (near, far) = (self.radius.abs(), other.radius.abs());
        if tolerance.is_negligible(distance, near.max(far)) {
            return None;
        }
        // The chord lies on the radical axis. Cutting that with the smaller circle loses least.
        let along = 0.5 * (distance + (near - far) * (near + far) / distance);
        let axis = Line::along(self.centre + between * (along / distance), left_of(between))?;
        axis.meet_circle(if near <= far { self } else { other }, tolerance)
    }
}
