//! What all geometric elements have in common: a centre, a size, and an image under a transform.

use trammel_geometry::{Circle, Cuboid, Line, Line3, Plane, Rect, Sphere};

use super::{Edge, Point, Transform, Vector};
use crate::fault::{Cause, Fault, OrDegenerate};

const COLLAPSED: &str = "the transform collapses this element";

/// An element in `D` dimensions.
pub trait Element<const D: usize>: Copy + 'static {
    /// What assignment to a point gives.
    fn centre(self) -> Point<D>;

    /// What assignment to a number gives.
    fn size(self) -> f64;

    fn mapped(self, by: &Transform<D>) -> Result<Self, Fault>;

    /// What REV gives.
    fn reversed(self) -> Result<Self, Fault>;

    /// The element enlarged about the origin.
    fn scaled(self, factor: f64) -> Result<Self, Fault> {
        self.mapped(&Transform::scaling(factor))
    }

    fn moved(self, by: Vector<D>) -> Result<Self, Fault> {
        self.mapped(&Transform::translation(by))
    }

    /// The element after a number is assigned to it.
    fn resized(self, size: f64) -> Result<Self, Fault> {
        self.mapped(&Transform::scaling_about(self.centre(), ratio(size, self.size())?))
    }
}

fn ratio(new: f64, old: f64) -> Result<f64, Fault> {
    match (new, old) {
        (0.0, _) => Ok(0.0),
        (_, 0.0) => Err(Cause::Degenerate.fault(
            "assigning a number resizes an element, and this one has no size to scale; \
             to set its components, list them all",
        )),
        _ => Ok(new / old),
    }
}

impl<const D: usize> Element<D> for Point<D> {
    fn centre(self) -> Self {
        self
    }

    fn size(self) -> f64 {
        self.coords.norm()
    }

    fn mapped(self, by: &Transform<D>) -> Result<Self, Fault> {
        Ok(by.apply(self))
    }

    fn reversed(self) -> Result<Self, Fault> {
        Ok(-self)
    }

    fn resized(self, size: f64) -> Result<Self, Fault> {
        Ok(self * ratio(size, self.size())?)
    }
}

impl<const D: usize> Element<D> for Edge<D> {
    fn centre(self) -> Point<D> {
        self.at(0.5)
    }

    fn size(self) -> f64 {
        self.vector().norm()
    }

    fn mapped(self, by: &Transform<D>) -> Result<Self, Fault> {
        Ok(Self::new(by.apply(self.start), by.apply(self.end)).heading(by.linear * self.heading))
    }

    fn reversed(self) -> Result<Self, Fault> {
        Ok(Self::new(self.end, self.start).heading(-self.heading))
    }

    fn resized(self, size: f64) -> Result<Self, Fault> {
        let direction = self.direction()?;
        Ok(Self::new(self.start, self.start + direction * size).heading(direction * size.signum()))
    }
}

impl<const D: usize> Element<D> for Transform<D> {
    fn centre(self) -> Point<D> {
        self.origin
    }

    fn size(self) -> f64 {
        self.determinant()
    }

    fn mapped(self, by: &Self) -> Result<Self, Fault> {
        Ok(*by * self)
    }

    fn reversed(self) -> Result<Self, Fault> {
        self.inverse()
    }

    fn resized(self, size: f64) -> Result<Self, Fault> {
        let ratio = ratio(size, self.size())?;
        let mut linear = self.linear * ratio.abs().powf(1.0 / D as f64);
        if ratio < 0.0 {
            linear.column_mut(D - 1).neg_mut();
        }
        Ok(Self { linear, ..self })
    }
}

impl Element<2> for Line {
    fn centre(self) -> Point<2> {
        self.project(Point::origin())
    }

    fn size(self) -> f64 {
        self.signed_distance(Point::origin())
    }

    fn mapped(self, by: &Transform<2>) -> Result<Self, Fault> {
        Self::along(by.apply(self.centre()), by.linear * self.direction()).or_degenerate(COLLAPSED)
    }

    fn reversed(self) -> Result<Self, Fault> {
        Ok(Self::reversed(self))
    }

    fn scaled(self, factor: f64) -> Result<Self, Fault> {
        self.resized(self.size() * factor)
    }

    fn resized(self, size: f64) -> Result<Self, Fault> {
        Self::from_coefficients(self.normal().x, self.normal().y, size).or_degenerate(COLLAPSED)
    }
}

impl Element<3> for Line3 {
    fn centre(self) -> Point<3> {
        self.foot()
    }

    fn size(self) -> f64 {
        self.foot().size()
    }

    fn mapped(self, by: &Transform<3>) -> Result<Self, Fault> {
        Self::along(by.apply(self.foot()), by.linear * self.direction()).or_degenerate(COLLAPSED)
    }

    fn reversed(self) -> Result<Self, Fault> {
        Ok(Self::reversed(self))
    }

    fn scaled(self, factor: f64) -> Result<Self, Fault> {
        Self::along(self.foot() * factor, self.direction()).or_degenerate(COLLAPSED)
    }

    fn resized(self, size: f64) -> Result<Self, Fault> {
        self.scaled(ratio(size, self.size())?)
    }
}

impl Element<3> for Plane {
    fn centre(self) -> Point<3> {
        self.project(Point::origin())
    }

    fn size(self) -> f64 {
        self.signed_distance(Point::origin())
    }

    fn mapped(self, by: &Transform<3>) -> Result<Self, Fault> {
        let [u, v] = self.axes().map(|axis| by.linear * axis);
        Self::across(by.apply(self.centre()), u.cross(&v)).or_degenerate(COLLAPSED)
    }

    fn reversed(self) -> Result<Self, Fault> {
        Ok(Self::reversed(self))
    }

    fn scaled(self, factor: f64) -> Result<Self, Fault> {
        self.resized(self.size() * factor)
    }

    fn resized(self, size: f64) -> Result<Self, Fault> {
        let [a, b, c, _] = self.coefficients();
        Self::from_coefficients(a, b, c, size).or_degenerate(COLLAPSED)
    }
}

macro_rules! round_element {
    ($round:ty, $dimensions:literal) => {
        impl Element<$dimensions> for $round {
            fn centre(self) -> Point<$dimensions> {
                self.centre
            }

            fn size(self) -> f64 {
                self.radius
            }

            fn mapped(self, by: &Transform<$dimensions>) -> Result<Self, Fault> {
                Ok(Self::new(by.apply(self.centre), self.radius * by.ratio()?))
            }

            fn reversed(self) -> Result<Self, Fault> {
                self.resized(-self.radius)
            }

            fn resized(self, radius: f64) -> Result<Self, Fault> {
                Ok(Self::new(self.centre, radius))
            }
        }
    };
}

round_element!(Circle, 2);
round_element!(Sphere, 3);

macro_rules! box_element {
    ($box:ty, $dimensions:literal) => {
        impl Element<$dimensions> for $box {
            fn centre(self) -> Point<$dimensions> {
                Self::centre(self)
            }

            fn size(self) -> f64 {
                Self::size(self).norm()
            }

            /// A box keeps its edges along the axes, so this is the box around the image.
            fn mapped(self, by: &Transform<$dimensions>) -> Result<Self, Fault> {
                Self::around(self.corners().map(|corner| by.apply(corner))).or_degenerate(COLLAPSED)
            }

            fn reversed(self) -> Result<Self, Fault> {
                Ok(self)
            }
        }
    };
}

box_element!(Rect, 2);
box_element!(Cuboid, 3);
