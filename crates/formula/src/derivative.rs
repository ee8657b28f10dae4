//! The derivatives of the operations, on intervals where they are defined and continuous.
//!
//! At a corner, as of `abs` or `min`, the derivative is every slope between those of its sides.

use std::f64::consts::{LN_2, LN_10};

use crate::{
    enclose::{Pass, cos, sin},
    interval::Interval,
    operation::{Binary, Unary},
};

const ZERO: Interval = Interval::ZERO;
const ONE: Interval = Interval::ONE;

fn about(constant: f64) -> Interval {
    Interval::point(constant).outward(1.0)
}

fn over_root(a: Interval) -> Interval {
    a.clamped(0.0, f64::INFINITY).through(f64::sqrt).reciprocal()
}

/// The derivative at `a`, where the operation's value is `value`.
pub(crate) fn of_unary(operation: Unary, a: Interval, value: Interval) -> Interval {
    use Unary::*;
    match operation {
        Negate => -ONE,
        Abs if a.lo > 0.0 => ONE,
        Abs if a.hi < 0.0 => -ONE,
        Abs => Interval::new(-1.0, 1.0),
        Sign | Floor | Ceil | Round | Trunc => ZERO,
        Sqrt => (value + value).reciprocal(),
        Cbrt => (Interval::point(3.0) * value.squared()).reciprocal(),
        Exp => value,
        Ln => a.reciprocal(),
        Log10 => (a * about(LN_10)).reciprocal(),
        Log2 => (a * about(LN_2)).reciprocal(),
        Sin => cos(a),
        Cos => -sin(a),
        Tan => ONE + value.squared(),
        Sec => value.squared() * sin(a),
        Csc => -(value.squared() * cos(a)),
        Cot => -(ONE + value.squared()),
        Asin => over_root(ONE - a.squared()),
        Acos => -over_root(ONE - a.squared()),
        Atan => (ONE + a.squared()).reciprocal(),
        Sinh => a.abs().through(f64::cosh),
        Cosh => a.through(f64::sinh),
        Tanh => a.abs().through(f64::cosh).squared().reciprocal(),
        Asinh => over_root(a.squared() + ONE),
        Acosh => over_root(a.squared() - ONE),
        Atanh => (ONE - a.squared()).reciprocal(),
        Radians | Degrees => about(operation.apply(1.0)),
    }
}

/// The derivatives with respect to `a` and to `b`.
pub(crate) fn of_binary(
    operation: Binary,
    a: Interval,
    b: Interval,
    value: Interval,
) -> [Interval; 2] {
    let chosen = |first: bool, second: bool| match (first, second) {
        (true, _) => [ONE, ZERO],
        (_, true) => [ZERO, ONE],
        _ => [Interval::new(0.0, 1.0); 2],
    };
    match operation {
        Binary::Add => [ONE, ONE],
        Binary::Subtract => [ONE, -ONE],
        Binary::Multiply => [b, a],
        Binary::Divide => {
            let reciprocal = b.reciprocal();
            [reciprocal, -(value * reciprocal)]
        }
        // The exponent is a whole number throughout, or the base would be positive.
        Binary::Power if a.lo <= 0.0 => [b * value * a.reciprocal(), Interval::ENTIRE],
        Binary::Power => [b * value * a.reciprocal(), value * a.through(f64::ln)],
        Binary::Min => chosen(a.hi < b.lo, b.hi < a.lo),
        Binary::Max => chosen(a.lo > b.hi, b.lo > a.hi),
        Binary::Mod => [ONE, -(a * b.reciprocal()).through(f64::floor)],
        Binary::Atan2 => {
            let scale = (a.squared() + b.squared()).reciprocal();
            [b * scale, -(a * scale)]
        }
        Binary::Hypot => [a, b].map(|leg| (leg * value.reciprocal()).clamped(-1.0, 1.0)),
    }
}

/// The derivative of `a` to a fixed power.
pub(crate) fn of_power(a: Interval, exponent: f64, parity: Option<f64>) -> Interval {
    let lowered = Pass::default().power(a, exponent - 1.0, parity.map(|sign| -sign));
    // Subtracting 1 from a fraction rounds it, and a power magnifies that by its logarithm.
    lowered.map_or(Interval::ENTIRE, |lowered| Interval::point(exponent) * lowered.outward(1024.0))
}
