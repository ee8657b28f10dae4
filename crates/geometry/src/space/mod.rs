//! Elements of space, in right-handed coordinates with z upward.

mod cuboid;
mod line;
mod plane;
mod segment;
mod sphere;

pub use cuboid::Cuboid;
pub use line::Line3;
pub use plane::Plane;
pub use segment::Segment3;
pub use sphere::Sphere;

/// A position in space.
pub type Point3 = nalgebra::Point3<f64>;
/// A displacement in space.
pub type Vector3 = nalgebra::Vector3<f64>;
