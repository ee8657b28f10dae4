//! The paper's edge: a directed segment.

use trammel_geometry::{Line, Line3, Segment, Segment3};

use super::{Point, Vector};
use crate::fault::{Fault, OrDegenerate};

const NO_LINE: &str = "the two points coincide, so no line joins them";

/// A directed segment in `D` dimensions.
#[derive(Clone, Copy, Debug)]
pub struct Edge<const D: usize> {
    pub start: Point<D>,
    pub end: Point<D>,
    /// The way it runs. The tangent at a point of a circle, or the perpendicular at a point of a
    /// line, has no length but has this, and so can still become a line.
    pub heading: Vector<D>,
}

impl<const D: usize> Edge<D> {
    pub fn new(start: Point<D>, end: Point<D>) -> Self {
        Self { start, end, heading: end - start }
    }

    pub fn heading(self, heading: Vector<D>) -> Self {
        Self { heading, ..self }
    }

    pub fn vector(self) -> Vector<D> {
        self.end - self.start
    }

    pub fn at(self, fraction: f64) -> Point<D> {
        self.start + self.vector() * fraction
    }

    /// The unit vector along it.
    pub fn direction(self) -> Result<Vector<D>, Fault> {
        self.heading.try_normalize(0.0).or_degenerate("a segment of no length has no direction")
    }
}

impl Edge<2> {
    pub fn line(self) -> Result<Line, Fault> {
        Line::along(self.start, self.heading).or_degenerate(NO_LINE)
    }

    pub fn segment(self) -> Segment {
        Segment::new(self.start, self.end)
    }
}

impl Edge<3> {
    pub fn line(self) -> Result<Line3, Fault> {
        Line3::along(self.start, self.heading).or_degenerate(NO_LINE)
    }

    pub fn segment(self) -> Segment3 {
        Segment3::new(self.start, self.end)
    }
}

impl From<Segment> for Edge<2> {
    fn from(segment: Segment) -> Self {
        Self::new(segment.start, segment.end)
    }
}

impl From<Segment3> for Edge<3> {
    fn from(segment: Segment3) -> Self {
        Self::new(segment.start, segment.end)
    }
}
