//! Closed intervals, with arithmetic that rounds outward.

use std::ops::{Add, Mul, Neg, Sub};

/// The numbers from `lo` to `hi`. Either end may be infinite; neither is NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// The lower end.
    pub lo: f64,
    /// The upper end.
    pub hi: f64,
}

impl Interval {
    /// Every number.
    pub(crate) const ENTIRE: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };
    pub(crate) const ZERO: Self = Self::point(0.0);
    pub(crate) const ONE: Self = Self::point(1.0);

    /// The interval between two numbers, in either order.
    #[inline]
    pub fn new(a: f64, b: f64) -> Self {
        if a <= b { Self { lo: a, hi: b } } else { Self { lo: b, hi: a } }
    }

    /// One number alone.
    #[inline]
    pub const fn point(value: f64) -> Self {
        Self { lo: value, hi: value }
    }

    /// Whether it holds the number.
    #[inline]
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// The distance between its ends.
    pub fn width(self) -> f64 {
        self.hi - self.lo
    }

    /// The number halfway between its ends.
    pub fn middle(self) -> f64 {
        self.lo / 2.0 + self.hi / 2.0
    }

    /// The sizes of its numbers, without their signs.
    #[inline]
    pub fn abs(self) -> Self {
        Self { lo: self.lo.max(-self.hi).max(0.0), hi: self.hi.max(-self.lo) }
    }

    /// The smallest interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    pub(crate) fn is_point(self) -> bool {
        self.lo == self.hi
    }

    /// The interval with each end moved outward by at least so many units in the last place.
    /// Zero stays zero, so that a difference that is exactly nothing is known to be.
    #[inline]
    pub(crate) fn outward(self, units: f64) -> Self {
        // An overflow stands for some number beyond the largest, not for infinity itself.
        let lo = if self.lo < f64::MAX { self.lo } else { f64::MAX };
        let hi = if self.hi > f64::MIN { self.hi } else { f64::MIN };
        let slack = units * f64::EPSILON;
        Self { lo: lo - lo.abs() * slack, hi: hi + hi.abs() * slack }
    }

    /// The image under a library function that only rises, or only falls.
    pub(crate) fn through(self, monotonic: impl Fn(f64) -> f64) -> Self {
        // Mathematical libraries keep within two units or so, but do not round correctly.
        Self::new(monotonic(self.lo), monotonic(self.hi)).outward(4.0)
    }

    pub(crate) fn clamped(self, lo: f64, hi: f64) -> Self {
        Self { lo: self.lo.clamp(lo, hi), hi: self.hi.clamp(lo, hi) }
    }

    #[inline]
    pub(crate) fn squared(self) -> Self {
        let Self { lo, hi } = self.abs();
        Self { lo: lo * lo, hi: hi * hi }.outward(1.0)
    }

    /// The reciprocals of its numbers other than zero.
    #[inline]
    pub(crate) fn reciprocal(self) -> Self {
        if self.lo >= 0.0 && self.hi > 0.0 {
            Self { lo: 1.0 / self.hi, hi: 1.0 / self.lo.abs() }.outward(1.0)
        } else if self.hi <= 0.0 && self.lo < 0.0 {
            Self { lo: -1.0 / self.hi.abs(), hi: 1.0 / self.lo }.outward(1.0)
        } else {
            Self::ENTIRE
        }
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo }
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { lo: self.lo + other.lo, hi: self.hi + other.hi }.outward(1.0)
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        // An infinite end is never reached, so zero times it is zero.
        let product = |a: f64, b: f64| if (a * b).is_nan() { 0.0 } else { a * b };
        let low = Self::new(product(self.lo, other.lo), product(self.lo, other.hi));
        let high = Self::new(product(self.hi, other.lo), product(self.hi, other.hi));
        let lo = if low.lo < high.lo { low.lo } else { high.lo };
        let hi = if low.hi > high.hi { low.hi } else { high.hi };
        Self { lo, hi }.outward(1.0)
    }
}
