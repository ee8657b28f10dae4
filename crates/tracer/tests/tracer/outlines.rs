//! Closed outlines are closed, and enclose the right area.

use std::f64::consts::PI;

use trammel_geometry::{Job, Point2};
use trammel_tracer::{Trace, trace};

use crate::truth::*;

/// The area within the one loop that all the polylines make when joined end to end.
fn enclosed(trace: &Trace) -> f64 {
    let mut pieces: Vec<Vec<Point2>> = trace.polylines().map(<[Point2]>::to_vec).collect();
    let mut outline = pieces.pop().unwrap();
    while !pieces.is_empty() {
        let next =
            pieces.iter().position(|piece| [piece.first(), piece.last()].contains(&outline.last()));
        let mut piece = pieces.remove(next.expect("the ends meet exactly"));
        if piece.first() != outline.last() {
            piece.reverse();
        }
        outline.extend(piece);
    }
    assert_eq!(outline.first(), outline.last());
    area(&outline)
}

#[test]
fn areas_are_true_to_a_thousandth() {
    let cases = [
        ("x² + y² = 9", 9.0 * PI),
        ("x² + y² = 0.01", 0.01 * PI),
        ("|x| + |y| = 2", 8.0),
        ("max(|x|, 2|y|) = 1", 2.0),
        ("x^(2/3) + y^(2/3) = 3^(2/3)", 27.0 * PI / 8.0),
        ("(x² + y² - x)² = x² + y²", 1.5 * PI),
        ("100(y - x²)² + (1 - x)² = 0.5", 0.05 * PI),
        ("x² + y² = 4 and y >= 0\ny = 0 and |x| <= 2", 2.0 * PI),
        ("y = sqrt(4 - x²)\ny = -sqrt(4 - x²) / 2", 3.0 * PI),
        ("y = x² and y <= 1\ny = 1 and y > x²", 4.0 / 3.0),
        ("x = 2cos(t) and y = sin(t) / 4 for t from 0 to 2pi", PI / 2.0),
        ("0 <= x <= 3 and 0 <= y <= x", 4.5),
    ];
    for (source, expected) in cases {
        let found = enclosed(&traced(source));
        assert!((found / expected - 1.0).abs() < 1e-3, "{source}: {found}, not {expected}");
    }
}

#[test]
fn a_wing_section_closes_at_both_edges() {
    let source = "let h = 0.6(0.2969√x - 0.126x - 0.3516x² + 0.2843x³ - 0.1036x⁴)\n\
                  y² = h² and 0 <= x <= 0.4\n\
                  y² = h² and 0.4 < x <= 1";
    let expected = 1.2 * (0.2969 / 1.5 - 0.126 / 2.0 - 0.3516 / 3.0 + 0.2843 / 4.0 - 0.1036 / 5.0);
    for step in [0.01, 0.003, 0.0005] {
        let trace = trace(source, view(-0.1, 1.1, -0.2, 0.2), step, &Job::default()).unwrap();
        assert!((enclosed(&trace) / expected - 1.0).abs() < 1e-3, "at step {step}");
    }
}

#[test]
fn straight_sides_are_thinned_to_their_corners() {
    let trace = traced("|x| + |y| = 3");
    let outline = trace.polylines().next().unwrap();
    assert!(outline.len() <= 6);
    for corner in [[3.0, 0.0], [0.0, 3.0], [-3.0, 0.0], [0.0, -3.0]].map(Point2::from) {
        assert!(outline.iter().any(|point| (point - corner).norm() < STEP / 100.0));
    }
}
