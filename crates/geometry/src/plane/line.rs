use super::{Circle, Point2, Segment, Vector2, left_of};
use crate::Tolerance;

/// An endless directed line `a x + b y + c = 0`, where `(a, b)` is the unit normal to its left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    normal: Vector2,
    offset: f64,
}

impl Line {
    /// The line with these coefficients, normalised. There is none if `a` and `b` are both zero.
    pub fn from_coefficients(a: f64, b: f64, c: f64) -> Option<Self> {
        let length = a.hypot(b);
        let offset = c / length;
        (length.is_finite() && offset.is_finite())
            .then(|| Self { normal: Vector2::new(a, b) / length, offset })
    }

    /// The line through a point in a direction, unless the direction is zero.
    pub fn along(point: Point2, direction: Vector2) -> Option<Self> {
        let normal = left_of(direction) / direction.x.hypot(direction.y);
        let offset = -normal.dot(&point.coords);
        (offset.is_finite() && normal != Vector2::zeros()).then_some(Self { normal, offset })
    }

    /// The join of two distinct points, directed from the first to the second.
    pub fn through(from: Point2, to: Point2) -> Option<Self> {
        Self::along(from, to - from)
    }

    /// `[a, b, c]`.
    pub fn coefficients(self) -> [f64; 3] {
        [self.normal.x, self.normal.y, self.offset]
    }

    /// The unit vector to the left.
    pub fn normal(self) -> Vector2 {
        self.normal
    }

    /// The unit vector along the line.
    pub fn direction(self) -> Vector2 {
        -left_of(self.normal)
    }

    /// The same line, run the other way.
    pub fn reversed(self) -> Self {
        Self { normal: -self.normal, offset: -self.offset }
    }

    /// The distance to a point, positive on the left.
    pub fn signed_distance(self, point: Point2) -> f64 {
        self.normal.dot(&point.coords) + self.offset
    }

    /// The foot of the perpendicular from a point.
    pub fn project(self, point: Point2) -> Point2 {
        point - self.normal * self.signed_distance(point)
    }

    /// The mirror image of a point.
    pub fn reflect(self, point: Point2) -> Point2 {
        point - self.normal * (2.0 * self.signed_distance(point))
    }

    /// Where two lines cross, unless they are parallel.
    pub fn meet(self, other: Self, tolerance: Tolerance) -> Option<Point2> {
        let sine = self.normal.perp(&other.normal);
        if tolerance.is_negligible(sine, 1.0) {
            return None;
        }
        let weighted = other.normal * self.offset - self.normal * other.offset;
        Some(Point2::from(left_of(weighted) / sine))
    }

    /// The chord that a circle cuts from the line, directed as the line is.
    ///
    /// A line that misses by no more than the tolerance touches, so that rounding does not lose a
    /// tangency. The chord then has no length.
    pub fn meet_circle(self, circle: Circle, tolerance: Tolerance) -> Option<Segment> {
        let radius = circle.radius.abs();
        let distance = self.signed_distance(circle.centre).abs();
        let depth = radius - distance;
        let size = radius.max(circle.centre.coords.amax());
        if depth.is_nan() || (depth < 0.0 && !tolerance.is_negligible(depth, size)) {
            return None;
        }
        let half = self.direction() * (depth.max(0.0) * (radius + distance)).sqrt();
        let middle = self.project(circle.centre);
        Some(Segment::new(middle - half, middle + half))
    }
}
