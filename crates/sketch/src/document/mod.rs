//! A sketch as it is saved.

mod constraint;
mod curve;

use indexmap::{IndexMap, IndexSet};
use trammel_geometry::{Arc, Circle, Point2, Segment, Shape, Vector2};

pub use constraint::Constraint;
pub use curve::Curve;

/// Points, the curves through them, and the constraints between both.
///
/// The positions are where the solver starts, and they choose every side and branch that the
/// constraints leave open.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sketch {
    /// Where each point is.
    pub points: IndexMap<String, Point2>,
    /// The lines, circles and arcs.
    pub curves: IndexMap<String, Curve>,
    /// What must hold.
    pub constraints: IndexMap<String, Constraint>,
    /// The curves that only help to place others, and are no part of the outline.
    pub construction: IndexSet<String>,
    /// The dimensions that measure the sketch instead of driving it. Their formulas are ignored.
    pub references: IndexSet<String>,
    /// How far the label of a dimension lies from the middle of what it measures (the centre of a
    /// circle or arc, the vertex of an angle). A label that is not listed is placed automatically.
    pub labels: IndexMap<String, Vector2>,
}

impl Sketch {
    /// The shape of the curve or point of this name.
    pub fn shape(&self, name: &str) -> Option<Shape> {
        match self.curves.get(name) {
            Some(curve) => self.shape_of(curve),
            None => self.point(name).map(Shape::Point),
        }
    }

    pub(crate) fn point(&self, name: &str) -> Option<Point2> {
        self.points.get(name).copied()
    }

    pub(crate) fn shape_of(&self, curve: &Curve) -> Option<Shape> {
        Some(match curve {
            Curve::Line(start, end) => {
                Shape::Segment(Segment::new(self.point(start)?, self.point(end)?))
            }
            Curve::Circle(centre, radius) => {
                Shape::Circle(Circle::new(self.point(centre)?, *radius))
            }
            Curve::Arc(centre, start, end) => {
                Shape::Arc(Arc::between(self.point(centre)?, self.point(start)?, self.point(end)?))
            }
        })
    }
}
