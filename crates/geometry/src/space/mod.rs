//! Elements of space, in right-handed coordinates with z upward.

mod cuboid;

pub use cuboid::Cuboid;

/// A position in space.
pub type Point3 = nalgebra::Point3<f64>;
/// A displacement in space.
pub type Vector3 = nalgebra::Vector3<f64>;
