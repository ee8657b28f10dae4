//! Angles in degrees, exact at the right angles.

use trammel_geometry::{Vector2, Vector3, angle_of, heading, left_of};

/// The cosine and the sine.
pub fn direction(degrees: f64) -> Vector2 {
    let turned = degrees % 360.0;
    let quarters = (turned / 90.0).round();
    let rest = turned - quarters * 90.0;
    let mut direction = heading(rest.to_radians());
    if rest.abs() == 30.0 {
        direction.y = 0.5_f64.copysign(rest);
    }
    (0..quarters.rem_euclid(4.0) as u8).fold(direction, |direction, _| left_of(direction))
}

/// The angle from the x axis, above -180 and up to 180.
pub fn from_x_axis(vector: Vector2) -> f64 {
    // Adding zero turns -0 into 0, whose angle with a negative x is 180 and not -180.
    angle_of(vector.add_scalar(0.0)).to_degrees()
}

/// The anticlockwise angle from one direction to another.
pub fn turn(from: Vector2, to: Vector2) -> f64 {
    from_x_axis(Vector2::new(from.dot(&to), from.perp(&to)))
}

/// The angle between two directions of space, from 0 to 180.
pub fn between(a: Vector3, b: Vector3) -> f64 {
    from_x_axis(Vector2::new(a.dot(&b), a.cross(&b).norm()))
}
