//! Measurements, written beside what they measure.

use trammel_geometry::{Arc, Point2, Segment, Shape, Vector2, heading, text::number};

const DIGITS: usize = 10;
/// The radius of the mark of an angle, in pixels.
const MARK_RADIUS: f64 = 36.0;
/// The size of a letter, in pixels. It is a guess, since the font is not known.
const LETTER: Vector2 = Vector2::new(9.5, 16.0);

/// The distance between two points, or the angle that three make.
pub(super) fn shapes(points: &[Point2], name: Option<&str>, value: f64, pixel: f64) -> Vec<Shape> {
    let words = |unit: &str, beside: Point2, towards: Vector2| {
        let name = name.map(|name| format!("{name} = ")).unwrap_or_default();
        let text = format!("{name}{}{unit}", number(value, DIGITS));
        let half = Vector2::new(LETTER.x * text.chars().count() as f64, LETTER.y) / 2.0;
        let clearance = half.dot(&towards.abs()) + LETTER.y / 2.0;
        Shape::Text(beside + towards * (clearance * pixel), text)
    };
    match *points {
        [a, b] => {
            let span = Segment::new(a, b);
            let left = span.line().map_or_else(Vector2::y, |line| line.normal());
            vec![words("", span.midpoint(), left)]
        }
        [from, vertex, to] => {
            let mark = Arc { radius: MARK_RADIUS * pixel, ..Arc::between(vertex, from, to) };
            let mark = Arc { sweep: value.to_radians(), ..mark };
            let outward = heading(mark.start_angle + mark.sweep / 2.0);
            vec![Shape::Arc(mark), words("°", mark.at(0.5), outward)]
        }
        _ => Vec::new(),
    }
}
