//! Whether a cell that intervals left open really holds a zero. No stroke is drawn without one.

use std::collections::VecDeque;

use trammel_formula::Interval;
use trammel_geometry::{Point2, Rect, Vector2};

use crate::{
    field::{Field, Survey},
    link::point_on,
    root,
    window::Window,
};

pub(super) enum Testimony {
    /// A zero, in the cell or just beside it.
    Zero(Point2),
    /// Nothing, or only a pole or a jump.
    Nothing,
    Undecided,
}

/// Looks for a zero, surveying at most `effort` boxes if the quick ways fail.
pub(super) fn examine(rect: Rect, field: &Field, window: Window, effort: usize) -> Testimony {
    if field.budget.is_spent() {
        return Testimony::Undecided;
    }
    let Some(enclosure) = field.enclose(rect) else { return Testimony::Nothing };
    let [a, b, c, d] = rect.corners();
    let on_a_side = || {
        [(0, a, b), (0, d, c), (1, a, d), (1, b, c)]
            .into_iter()
            .find_map(|(axis, min, max)| sign_change(axis, Rect { min, max }, field, window))
    };
    let quickly = if enclosure.is_unbroken() {
        newton(rect, field, window).or_else(on_a_side)
    } else {
        on_a_side()
    };
    match quickly {
        Some(zero) => Testimony::Zero(zero),
        None if !enclosure.is_unbroken() && enclosure.range.width().is_infinite() => {
            Testimony::Nothing
        }
        None => descend(rect, enclosure.range, field, window, effort),
    }
}

/// Newton's method, which also finds zeros at which the sign does not change.
fn newton(rect: Rect, field: &Field, window: Window) -> Option<Point2> {
    let (mut point, reach) = (rect.centre(), rect.padded(rect.size().x / 2.0));
    let mut last = Vector2::zeros();
    for _ in 0..48 {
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
            return matches!(field.survey(window.around(point)), Survey::Unbroken(_))
                .then_some(point);
        }
    }
    None
}

/// A zero between two points of a side that have opposite signs and no break between them.
///
/// A curve may run closer to a pole or to the edge of its domain than any cell is wide, as `ln(x)`
/// does. So a broken stretch is halved again and again, and the unbroken halves are tried.
fn sign_change(axis: usize, side: Rect, field: &Field, window: Window) -> Option<Point2> {
    const MOST_STRETCHES: usize = 96;
    let at = |place| point_on(axis, place, side.min[1 - axis]);
    let mut stretches = VecDeque::from([Interval { lo: side.min[axis], hi: side.max[axis] }]);
    for _ in 0..MOST_STRETCHES {
        let stretch @ Interval { lo, hi } =
            stretches.pop_front().filter(|_| !field.budget.is_cancelled())?;
        let rect = Rect { min: at(lo), max: at(hi) };
        let Some(enclosure) = field.enclose(rect).filter(|e| e.range.contains(0.0)) else {
            continue;
        };
        if !enclosure.is_unbroken() {
            let middle = middle_float(lo, hi);
            if lo < middle
                && middle < hi
                && (enclosure.continuous || field.pieces(rect).any(|piece| piece.contains(0.0)))
            {
                stretches.extend([Interval { lo, hi: middle }, Interval { lo: middle, hi }]);
            }
        } else if let (Some(first), Some(last)) =
            (field.range_at(rect.min), field.range_at(rect.max))
            && ((first.hi < 0.0 && last.lo > 0.0) || (first.lo > 0.0 && last.hi < 0.0))
        {
            let (function, start) = (|place| field.value(at(place)), (lo, first.middle()));
            return Some(at(root::zero(
                function,
                stretch,
                last.lo > 0.0,
                start,
                stretch.middle(),
                window.slack,
            )));
        }
    }
    None
}

/// The number with as many floating-point numbers below it as above it in a range, or zero if the
/// range holds zero. Halving by this reaches 10⁻³⁰⁰ as quickly as it reaches 0.3.
fn middle_float(lo: f64, hi: f64) -> f64 {
    if lo < 0.0 && hi > 0.0 {
        return 0.0;
    }
    // Squares of anything smaller are subnormal, and very slow.
    let bits = |end: f64| end.abs().max(1e-150).to_bits();
    f64::from_bits(bits(lo).midpoint(bits(hi))).copysign(lo + hi)
}

/// Goes down into the most promising quarter that intervals cannot rule out, backing up as needed.
fn descend(rect: Rect, range: Interval, field: &Field, window: Window, effort: usize) -> Testimony {
    let is_narrow = |piece: Interval| piece.contains(0.0) && piece.width() <= range.width() / 8.0;
    let mut pending = vec![rect];
    for _ in 0..effort {
        let Some(rect) = pending.pop() else { return Testimony::Nothing };
        match field.survey(rect) {
            _ if field.budget.is_spent() => break,
            Survey::Clear => continue,
            Survey::Zero => return Testimony::Zero(rect.centre()),
            Survey::Unbroken(_) | Survey::Broken if rect.size().x > window.slack => {}
            Survey::Unbroken(_) => return Testimony::Zero(rect.centre()),
            Survey::Broken => {
                return match field.enclose(rect) {
                    Some(enclosure) if enclosure.continuous && is_narrow(enclosure.range) => {
                        Testimony::Zero(rect.centre())
                    }
                    // The function tends to zero on one side of a jump, and may or may not get there.
                    _ if field.pieces(rect).any(is_narrow) => Testimony::Undecided,
                    _ => Testimony::Nothing,
                };
            }
        }
        let mut quarters = rect.corners().map(|corner| {
            let quarter = Rect::spanning(corner, rect.centre());
            (field.value(quarter.centre()).abs(), quarter)
        });
        quarters.sort_by(|a, b| b.0.total_cmp(&a.0));
        pending.extend(quarters.map(|(_, quarter)| quarter));
    }
    Testimony::Undecided
}
