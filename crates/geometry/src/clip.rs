use nalgebra::Point;

/// The part of a polygon, in the plane or in space, where an affine function is not negative
/// (Sutherland and Hodgman). Two polygons that share a side get the very same cut in it.
pub fn clip_polygon<const D: usize>(
    corners: &[Point<f64, D>],
    height: impl Fn(Point<f64, D>) -> f64,
) -> Vec<Point<f64, D>> {
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (start, end) = (height(from), height(to));
        if start >= 0.0 {
            kept.push(from);
        }
        if start > 0.0 && end < 0.0 {
            kept.push(from + (to - from) * (start / (start - end)));
        } else if start < 0.0 && end > 0.0 {
            kept.push(to + (from - to) * (end / (end - start)));
        }
    }
    kept
}
