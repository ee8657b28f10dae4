use super::{Point3, Vector3};

/// A box with its edges along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cuboid {
    /// The corner with the least coordinates.
    pub min: Point3,
    /// The corner with the greatest coordinates.
    pub max: Point3,
}

impl Cuboid {
    /// The box with two given opposite corners.
    pub fn spanning(a: Point3, b: Point3) -> Self {
        Self { min: a.inf(&b), max: a.sup(&b) }
    }

    /// The smallest box that holds the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point3>) -> Option<Self> {
        points.into_iter().map(|point| Self::spanning(point, point)).reduce(Self::union)
    }

    /// The smallest box that holds both.
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.inf(&other.min), max: self.max.sup(&other.max) }
    }

    /// Its extent along each axis.
    pub fn size(self) -> Vector3 {
        self.max - self.min
    }

    /// Its middle.
    pub fn centre(self) -> Point3 {
        nalgebra::center(&self.min, &self.max)
    }

    /// The corners. Bits 0, 1 and 2 of an index say whether x, y and z are at their greatest.
    pub fn corners(self) -> [Point3; 8] {
        std::array::from_fn(|index| {
            Vector3::from_fn(
                |axis, _| if index >> axis & 1 == 1 { self.max[axis] } else { self.min[axis] },
            )
            .into()
        })
    }
}
