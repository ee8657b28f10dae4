//! The conic through six points.

use std::f64::consts::PI;

use nalgebra::{Matrix2, Matrix6, RowVector6};
use trammel_geometry::{Line, Point2, Rect, Shape, Vector2, heading};

use super::SLACK;

/// What the conic through the points is called, and its outline near them, if there is one.
pub(super) fn through(points: [Point2; 6]) -> Option<(&'static str, Vec<Shape>)> {
    let (origin, size) = (points[0], Rect::around(points)?.size().norm());
    let local = points.map(|point| (point - origin) / size);
    if !local.iter().all(|point| point.x.is_finite() && point.y.is_finite()) {
        return None;
    }
    if let Some(lines) = line_pair(points, size) {
        return Some(("a pair of lines", lines));
    }
    let rows = local.map(|p| RowVector6::new(p.x * p.x, p.x * p.y, p.y * p.y, p.x, p.y, 1.0));
    let svd = Matrix6::from_rows(&rows).try_svd(false, true, f64::EPSILON, 500)?;
    if svd.singular_values[5] > SLACK {
        return None;
    }
    let conic = svd.v_t?.row(5).into_owned();
    let quadratic = Matrix2::new(conic[0], conic[1] / 2.0, conic[1] / 2.0, conic[2]);
    let linear = Vector2::new(conic[3], conic[4]);
    let roundness = 2.0 * quadratic.determinant() / quadratic.norm_squared();
    let name = match roundness {
        _ if roundness > 1.0 - 1e-12 => "a circle",
        _ if roundness.abs() < 1e-9 => "a parabola",
        _ if roundness > 0.0 => "an ellipse",
        _ => "a hyperbola",
    };
    // Each line through the first point meets the conic once more.
    const LINES: u32 = 1440;
    let tangent = linear.x.atan2(-linear.y);
    let chords: Vec<Vector2> = (0..=LINES)
        .map(|index| heading(tangent + PI * f64::from(index % LINES) / f64::from(LINES)))
        .map(|way| way * (-linear.dot(&way) / way.dot(&(quadratic * way))))
        .collect();
    let runs =
        chords.split(|chord| !(0.0..=1.5).contains(&chord.norm())).filter(|run| run.len() > 1);
    let outline =
        |run: &[Vector2]| Shape::Polyline(run.iter().map(|c| origin + c * size).collect());
    Some((name, runs.map(outline).collect()))
}

/// Two lines that hold all the points between them.
fn line_pair(points: [Point2; 6], size: f64) -> Option<Vec<Shape>> {
    let is_on = |line: Line, point: Point2| line.signed_distance(point).abs() <= 1e-8 * size;
    let joins =
        (0..6).flat_map(|a| (0..a).filter_map(move |b| Line::through(points[a], points[b])));
    let joins: Vec<Line> = joins.collect();
    let mut pairs = joins.iter().flat_map(|&one| joins.iter().map(move |&two| [one, two]));
    let pair =
        pairs.find(|pair| points.iter().all(|&p| pair.iter().any(|&line| is_on(line, p))))?;
    Some(pair.map(Shape::Line).to_vec())
}
