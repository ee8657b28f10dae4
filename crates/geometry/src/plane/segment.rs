use super::{Line, Point2, Vector2};

/// The straight way from one point to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    /// Where it starts.
    pub start: Point2,
    /// Where it ends.
    pub end: Point2,
}

impl Segment {
    /// The segment between two points.
    pub fn new(start: Point2, end: Point2) -> Self {
        Self { start, end }
    }

    /// The displacement from start to end.
    pub fn vector(self) -> Vector2 {
        self.end - self.start
    }

    /// The distance from start to end.
    pub fn length(self) -> f64 {
        self.vector().norm()
    }

    /// The point a fraction of the way along.
    pub fn at(self, fraction: f64) -> Point2 {
        self.start + self.vector() * fraction
    }

    /// The point halfway along.
    pub fn midpoint(self) -> Point2 {
        self.at(0.5)
    }

    /// The same segment, run the other way.
    pub fn reversed(self) -> Self {
        Self::new(self.end, self.start)
    }

    /// The line that carries it, unless it has no length.
    pub fn line(self) -> Option<Line> {
        Line::through(self.start, self.end)
    }

    /// How far along the foot of the perpendicular from a point lies: 0 at the start, 1 at the end.
    pub fn fraction_at(self, point: Point2) -> f64 {
        let squared = self.vector().norm_squared();
        if squared == 0.0 { 0.0 } else { (point - self.start).dot(&self.vector()) / squared }
    }

    /// The point of the segment nearest to another.
    pub fn project(self, point: Point2) -> Point2 {
        self.at(self.fraction_at(point).clamp(0.0, 1.0))
    }
}
