//! Elements of the plane. The y axis points up, and angles are radians, anticlockwise.

mod arc;
mod circle;
mod line;
mod rect;
mod segment;

pub use arc::Arc;
pub use circle::Circle;
pub use line::Line;
pub use rect::Rect;
pub use segment::Segment;

/// A position in the plane.
pub type Point2 = nalgebra::Point2<f64>;
/// A displacement in the plane.
pub type Vector2 = nalgebra::Vector2<f64>;

/// The vector turned a quarter turn anticlockwise.
pub fn left_of(vector: Vector2) -> Vector2 {
    Vector2::new(-vector.y, vector.x)
}

/// The unit vector at an angle to the x axis.
pub fn heading(angle: f64) -> Vector2 {
    let (sin, cos) = angle.sin_cos();
    Vector2::new(cos, sin)
}

/// The angle from the x axis to the vector, from -π to π.
pub fn angle_of(vector: Vector2) -> f64 {
    vector.y.atan2(vector.x)
}
