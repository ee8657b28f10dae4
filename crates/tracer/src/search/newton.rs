//! Newton's method, for the zeros at which the sign does not change.

use trammel_formula::Interval;
use trammel_geometry::{Point2, Rect, Vector2};

use crate::{
    field::{Field, Survey},
    window::Window,
};

const MOST_ITERATIONS: usize = 48;

/// A zero in an unbroken cell, or just beside it.
pub(super) fn zero(rect: Rect, field: &Field, window: Window) -> Option<Point2> {
    let reach = rect.padded((2.0 * rect.size().x).min(window.step / 2.0));
    down_the_slope(rect.centre(), reach, field, window)
        .or_else(|| at_the_bottom(rect.centre(), reach, field, window))
}

fn is_zero(point: Point2, field: &Field, window: Window) -> bool {
    matches!(field.survey(window.around(point)), Survey::Unbroken(_))
}

/// Seeks a zero of the function, along its gradient.
fn down_the_slope(mut point: Point2, reach: Rect, field: &Field, window: Window) -> Option<Point2> {
    let mut last = Vector2::zeros();
    for _ in 0..MOST_ITERATIONS {
        let value =
            field.enclose(Rect { min: point, max: point }).filter(|e| e.is_unbroken())?.range;
        if value.contains(0.0) {
            return Some(point);
        }
        let gradient = Vector2::from(field.slopes().map(Interval::middle));
        let shift = gradient * (-value.middle() / gradient.norm_squared());
        // Towards a zero of order n each shift is 1 - 1/n of the last, so their sum can be foreseen.
        let ratio = shift.dot(&last) / last.norm_squared();
        let is_steady =
            (0.3..0.95).contains(&ratio) && (shift - last * ratio).norm() < 0.05 * shift.norm();
        (point, last) = if is_steady {
            (point + shift / (1.0 - ratio), Vector2::zeros())
        } else {
            (point + shift, shift)
        };
        if !reach.contains(point) || field.budget.is_cancelled() {
            return None;
        }
        if shift.norm() < window.slack / 4.0 {
            return is_zero(point, field, window).then_some(point);
        }
    }
    None
}

/// Seeks a zero of the gradient. That finds an isolated point in a narrow valley, where the
/// gradient leads from wall to wall.
fn at_the_bottom(mut point: Point2, reach: Rect, field: &Field, window: Window) -> Option<Point2> {
    let nudge = 16.0 * window.slack;
    for _ in 0..MOST_ITERATIONS {
        let gradient = field.gradient_at(point)?;
        let change = |axis: Vector2| Some(field.gradient_at(point + axis * nudge)? - gradient);
        let (by_x, by_y) = (change(Vector2::x())?, change(Vector2::y())?);
        let shift = Vector2::new(by_y.perp(&gradient), gradient.perp(&by_x)) / by_x.perp(&by_y);
        point += shift * nudge;
        if !reach.contains(point) || field.budget.is_cancelled() {
            return None;
        }
        if shift.norm() * nudge < window.slack / 4.0 {
            break;
        }
    }
    is_zero(point, field, window).then_some(point)
}
