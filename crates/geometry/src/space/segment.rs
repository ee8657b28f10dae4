use super::{Cuboid, Line3, Point3, Vector3};

/// The straight way from one point of space to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment3 {
    /// Where it starts.
    pub start: Point3,
    /// Where it ends.
    pub end: Point3,
}

impl Segment3 {
    /// The segment between two points.
    pub fn new(start: Point3, end: Point3) -> Self {
        Self { start, end }
    }

    /// The displacement from start to end.
    pub fn vector(self) -> Vector3 {
        self.end - self.start
    }

    /// The distance from start to end.
    pub fn length(self) -> f64 {
        self.vector().norm()
    }

    /// The point a fraction of the way along.
    pub fn at(self, fraction: f64) -> Point3 {
        self.start + self.vector() * fraction
    }

    /// The part that is inside a box.
    pub fn within(self, cuboid: Cuboid) -> Option<Self> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (axis, &run) in self.vector().iter().enumerate() {
            let [low, high] = [cuboid.min, cuboid.max].map(|face| face[axis] - self.start[axis]);
            if run != 0.0 {
                enter = enter.max((low / run).min(high / run));
                leave = leave.min((low / run).max(high / run));
            } else if low > 0.0 || high < 0.0 {
                return None;
            }
        }
        (enter <= leave).then(|| Self::new(self.at(enter), self.at(leave)))
    }

    /// The part of an endless line that is inside a box.
    pub fn of_line_within(line: Line3, cuboid: Cuboid) -> Option<Self> {
        let (middle, reach) =
            (line.project(cuboid.centre()), line.direction() * cuboid.size().norm());
        Self::new(middle - reach, middle + reach).within(cuboid)
    }
}
