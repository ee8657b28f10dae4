//! The shapes of a DXF file, in the plane and in millimetres.

use std::ops::Range;

use trammel_geometry::Point2;

/// A shape by its defining points, which are kept to the last bit that the file gives.
pub(super) enum Form {
    Point(Point2),
    Line([Point2; 2]),
    Circle(Point2, f64),
    /// An anticlockwise arc: its centre, its ends, and whether it is over half a turn.
    Arc(Point2, [Point2; 2], bool),
}

/// A shape, and what else is known of it.
pub(super) struct Element {
    pub form: Form,
    pub construction: bool,
    /// The place of its entity in the file.
    pub bytes: Range<usize>,
}

impl Form {
    /// Points that span about as much of the plane as it does.
    pub fn extremes(&self) -> [Point2; 3] {
        match *self {
            Self::Point(point) => [point; 3],
            Self::Line([start, end]) => [start, end, end],
            Self::Circle(centre, radius) => [-radius, 0.0, radius].map(|by| centre.map(|c| c + by)),
            Self::Arc(centre, [start, end], _) => [centre, start, end],
        }
    }
}
