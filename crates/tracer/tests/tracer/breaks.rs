//! Solutions that lie only on a jump, on the edge of a domain or on the border of an inequality.

use crate::truth::*;

/// Asserts that a source has just these isolated points and so many lines, with nothing undecided.
#[track_caller]
fn has(source: &str, dots: &[[f64; 2]], lines: usize) {
    let trace = traced(source);
    let found: Vec<_> = trace.points().collect();
    let is_found =
        |&[x, y]: &[f64; 2]| found.iter().any(|p| (p.x - x).hypot(p.y - y) < STEP / 10.0);
    assert!(found.len() == dots.len() && dots.iter().all(is_found), "{source}: {found:?}");
    assert_eq!((trace.polylines().count(), trace.undecided().next()), (lines, None), "{source}");
}

#[test]
fn a_point_on_a_jump_appears() {
    has("y = sign(x)", &[[0.0, 0.0]], 2);
    has("y - x = sign(x + y - 1)", &[[0.5, 0.5]], 2);
    has("sign(x - 1)² + sign(y)² = 0", &[[1.0, 0.0]], 0);
    has("y = floor(cos(x / 3))", &[[0.0, 1.0]], 1);
    has("y = floor(x) and x = 2", &[[2.0, 2.0]], 0);
    has("mod(x, 5) + mod(y - 1, 6) = 0", &[[0.0, 1.0]], 0);
    has("y = (-2)^x and |x| < 1.5", &[[-1.0, -0.5], [0.0, 1.0], [1.0, -2.0]], 0);
    has("(t, sign(t)) for t from -1 to 2", &[[0.0, 0.0]], 2);
}

#[test]
fn a_curve_on_a_jump_appears() {
    draws("floor(x / 3) = ceil(x / 3)", &[-3.0, 0.0, 3.0].map(|x| curve(-5.0, 5.0, |y| (x, y))));
    draws("atan2(y, x) = pi", &[graph(-5.0, 0.0, |_| 0.0)]);
}

#[test]
fn a_value_that_is_only_approached_is_not_drawn() {
    for source in ["mod(x, 3) = 3", "atan2(y, x) = -pi", "y = 1 and mod(x, 2) >= 2"] {
        has(source, &[], 0);
    }
    has("y = floor(x) and 1 <= x < 2", &[], 1);
}

#[test]
fn the_end_of_a_range_takes_the_value_on_its_jump() {
    has("y = floor(x) and 1 <= x <= 2", &[[2.0, 2.0]], 1);
    has("y = ceil(x) and 1 <= x <= 2", &[[1.0, 1.0]], 1);
    has("y = round(x) and |x| <= 0.5", &[[-0.5, -1.0], [0.5, 1.0]], 1);
    has("y = trunc(x) and |x| <= 1", &[[-1.0, -1.0], [1.0, 1.0]], 1);
    has("(t, floor(t)) for t from 1 to 2", &[[2.0, 2.0]], 1);
}

#[test]
fn a_curve_that_only_touches_its_conditions_leaves_a_point() {
    let origin = [
        "y = sqrt(x) and x <= 0",
        "y² = x³ and x <= 0",
        "y = |x| and y <= 0",
        "y = x and 0 <= x <= 0",
        "y = 0 and mod(x, 5) <= 0",
        "x >= 0 and y >= 0 and x + y <= 0",
        "y = sqrt(x) + sqrt(-x)",
        "(t, |t|) and y <= 0 for t from -1 to 2",
        "(sin(t), 1 - cos(t)) and y <= 0 for t from -1 to 2",
    ];
    for source in origin {
        has(source, &[[0.0, 0.0]], 0);
    }
    for source in ["y = |x| and y < 0", "x² + y² = 4 and y > 2", "y = ln(x) and x <= 0"] {
        has(source, &[], 0);
    }
}
