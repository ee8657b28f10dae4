//! Polynomials that are written multiplied out.

use std::{
    collections::BTreeMap,
    f64::consts::{SQRT_2, TAU},
};

use crate::truth::*;

/// Each coefficient, with its powers of x and y.
type Terms = Vec<(f64, [u32; 2])>;

/// A product of powers as one sum of terms, in the rounded arithmetic of another program.
fn multiplied_out(factors: &[(Terms, usize)]) -> String {
    let mut product = BTreeMap::from([([0, 0], 1.0)]);
    for factor in factors.iter().flat_map(|(terms, power)| std::iter::repeat_n(terms, *power)) {
        for ([i, j], a) in std::mem::take(&mut product) {
            for &(b, [k, l]) in factor {
                *product.entry([i + k, j + l]).or_default() += a * b;
            }
        }
    }
    let term =
        |([i, j], c): ([u32; 2], f64)| format!("{c}{}{}", "*x".repeat(i as _), "*y".repeat(j as _));
    product.into_iter().map(term).collect::<Vec<_>>().join(" + ")
}

fn line(slope: f64, height: f64) -> Terms {
    vec![(slope, [1, 0]), (-1.0, [0, 1]), (height, [0, 0])]
}

fn circle(x: f64, y: f64, radius: f64) -> Terms {
    let constant = x * x + y * y - radius * radius;
    vec![(1.0, [2, 0]), (1.0, [0, 2]), (-2.0 * x, [1, 0]), (-2.0 * y, [0, 1]), (constant, [0, 0])]
}

#[test]
fn a_power_of_a_line_is_that_line_once() {
    for (slope, height) in [(1.0, 0.0), (0.3, -1.1), (1.0 / 3.0, 2.0 / 7.0), (0.4f64.tan(), SQRT_2)]
    {
        for power in [2, 3, 4, 6, 9] {
            let source = multiplied_out(&[(line(slope, height), power)]) + " = 0";
            let trace = draws(&source, &[graph(-5.0, 5.0, |x| slope * x + height)]);
            assert!((length(&trace) - 8.0 * slope.hypot(1.0)).abs() < 1e-5, "{source}");
        }
    }
}

#[test]
fn factors_of_different_powers_are_all_drawn() {
    for powers in [[4, 1], [2, 3], [1, 4], [2, 2]] {
        let factors = [(line(1.0, 0.0), powers[0]), (circle(0.5, -1.0, 2.0), powers[1])];
        let round = curve(0.0, TAU, |t| (0.5 + 2.0 * t.cos(), 2.0 * t.sin() - 1.0));
        let trace = draws(&(multiplied_out(&factors) + " = 0"), &[diagonal(), round]);
        assert_eq!(trace.polylines().count(), 2);
        assert!((length(&trace) - 8.0 * SQRT_2 - 2.0 * TAU).abs() < STEP, "{powers:?}");
    }
}

#[test]
fn a_power_is_found_in_functions_and_in_inequalities() {
    let wave = "y⁴ - 4y³sin(x) + 6y²sin(x)² - 4y sin(x)³ + sin(x)⁴";
    for source in [format!("{wave} = 0"), format!("{wave} <= 0"), format!("sqrt({wave}) = 0")] {
        draws(&source, &[graph(-5.0, 5.0, f64::sin)]);
    }
    draws("x² - 2xy + y² + sqrt(x) - sqrt(x) = 0", &[graph(0.0, 5.0, |x| x)]);
}

#[test]
fn what_is_nearly_a_power_is_not_taken_for_one() {
    let fourth = multiplied_out(&[(line(1.0, 0.5), 4)]);
    draws(&format!("{fourth} + 1e-7 = 0"), &[]);
    let apart = [0.4, 0.6].map(|height| graph(-5.0, 5.0, |x| x + height));
    assert_eq!(draws(&format!("{fourth} = 0.0001"), &apart).polylines().count(), 2);
}

#[test]
fn an_isolated_point_appears() {
    draws("100y² - 200x²y + 100x⁴ + 1 - 2x + x² = 0", &[dot(1.0, 1.0)]);
    draws("x⁴ - 4x³ + 6x² - 4x + y⁴ + 8y³ + 24y² + 32y + 17 = 0", &[dot(1.0, -2.0)]);
}

#[test]
fn a_factor_in_two_forms_is_drawn_once() {
    assert_eq!(draws("(x - y)(2y - 2x) = 0", &[diagonal()]).polylines().count(), 1);
}
