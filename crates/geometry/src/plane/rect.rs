use super::{Line, Point2, Segment, Vector2};
use crate::clip_polygon;

/// A rectangle with its sides along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    /// The lower left corner.
    pub min: Point2,
    /// The upper right corner.
    pub max: Point2,
}

impl Rect {
    /// The rectangle with two given opposite corners.
    pub fn spanning(a: Point2, b: Point2) -> Self {
        Self { min: a.inf(&b), max: a.sup(&b) }
    }

    /// The smallest rectangle that holds the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point2>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        Some(points.fold(Self::spanning(first, first), Self::including))
    }

    /// The rectangle grown to hold a point.
    pub fn including(self, point: Point2) -> Self {
        Self { min: self.min.inf(&point), max: self.max.sup(&point) }
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        self.including(other.min).including(other.max)
    }

    /// What two rectangles share, if only an edge or a corner.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let (min, max) = (self.min.sup(&other.min), self.max.inf(&other.max));
        (min.x <= max.x && min.y <= max.y).then_some(Self { min, max })
    }

    /// The rectangle with a margin added on every side.
    pub fn padded(self, margin: f64) -> Self {
        let margin = Vector2::repeat(margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// Its width and height.
    pub fn size(self) -> Vector2 {
        self.max - self.min
    }

    /// Its middle.
    pub fn centre(self) -> Point2 {
        nalgebra::center(&self.min, &self.max)
    }

    /// The corners, anticlockwise from the lower left.
    pub fn corners(self) -> [Point2; 4] {
        let Self { min, max } = self;
        [min, Point2::new(max.x, min.y), max, Point2::new(min.x, max.y)]
    }

    /// Whether the point is inside or on the edge.
    pub fn contains(self, point: Point2) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    /// The part of a segment that is inside.
    pub fn clip(self, segment: Segment) -> Option<Segment> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            let (start, run) = (segment.start[axis], segment.vector()[axis]);
            if run != 0.0 {
                let (a, b) = ((self.min[axis] - start) / run, (self.max[axis] - start) / run);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if start < self.min[axis] || start > self.max[axis] {
                return None;
            }
        }
        let end = if leave == 1.0 { segment.end } else { segment.at(leave) };
        (enter <= leave).then(|| Segment::new(segment.at(enter), end))
    }

    /// The part of an endless line that is inside.
    pub fn clip_line(self, line: Line) -> Option<Segment> {
        let (middle, reach) = (line.project(self.centre()), line.direction() * self.size().norm());
        self.clip(Segment::new(middle - reach, middle + reach))
    }

    /// The part of a polygon that lies inside.
    pub fn clip_polygon(self, corners: &[Point2]) -> Vec<Point2> {
        if corners.iter().all(|&corner| self.contains(corner)) {
            return corners.to_vec();
        }
        (0..2).fold(corners.to_vec(), |corners, axis| {
            let corners = clip_polygon(&corners, |corner| corner[axis] - self.min[axis]);
            clip_polygon(&corners, |corner| self.max[axis] - corner[axis])
        })
    }
}
