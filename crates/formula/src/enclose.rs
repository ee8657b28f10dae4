//! The operations of a formula, on intervals. Each gives `None` where it has no value at all.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use crate::{
    interval::Interval,
    operation::{Binary, Unary},
};

/// What one pass over a formula has met on its way.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pass {
    /// An operand reached outside its operation's domain.
    pub(crate) left_domain: bool,
    /// An operand reached a pole or a jump.
    pub(crate) broken: bool,
    pub(crate) following: Following,
    /// How many breaks had a side chosen.
    pub(crate) forks: u32,
}

/// Which values a pass follows where it meets a pole or a jump.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Following {
    #[default]
    BothSides,
    /// One side of each of the first breaks, with a bit for each to tell which.
    Sides(u32),
    /// The value on the jump itself.
    Jump,
}

impl Pass {
    /// Each fork doubles the passes, and few boxes hold more breaks than this.
    const MOST_FORKS: u32 = 4;

    /// The values on the two sides of a break.
    fn fork(&mut self, before: Interval, after: Interval) -> Interval {
        self.broken = true;
        match self.following {
            Following::Sides(sides) if self.forks < Self::MOST_FORKS => {
                self.forks += 1;
                if sides >> (self.forks - 1) & 1 == 0 { before } else { after }
            }
            _ => before.hull(after),
        }
    }

    /// The part of `a` from `lo` to `hi`.
    fn within(&mut self, a: Interval, lo: f64, hi: f64) -> Option<Interval> {
        self.left_domain |= a.lo < lo || a.hi > hi;
        (a.hi >= lo && a.lo <= hi).then(|| a.clamped(lo, hi))
    }

    /// The part of `a` strictly between `lo` and `hi`, with its limits.
    fn strictly_within(&mut self, a: Interval, lo: f64, hi: f64) -> Option<Interval> {
        self.left_domain |= a.lo <= lo || (a.hi >= hi && hi.is_finite());
        (a.hi > lo && a.lo < hi).then(|| a.clamped(lo, hi))
    }

    fn stairs(&mut self, a: Interval, operation: Unary) -> Interval {
        let (lo, hi) = (operation.apply(a.lo), operation.apply(a.hi));
        if lo == hi {
            return Interval::point(lo);
        }
        if self.following == Following::Jump && (hi - lo == 1.0 || operation == Unary::Sign) {
            return Interval::point(match operation {
                Unary::Sign => 0.0,
                Unary::Floor => hi,
                Unary::Ceil => lo,
                // The other two take the value that is further from zero.
                _ if lo < 0.0 => lo,
                _ => hi,
            });
        }
        let lowest = Interval { lo, hi: lo.max(f64::MIN) };
        match self.fork(lowest, Interval { lo: (lo + 1.0).min(hi), hi }) {
            // The sign has a third value, between those of its two sides.
            Interval { lo: 0.0, hi: 1.0 } if operation == Unary::Sign && lo < 0.0 => {
                self.fork(Interval::ZERO, Interval::ONE)
            }
            side => side,
        }
    }

    #[inline]
    fn reciprocal(&mut self, a: Interval) -> Option<Interval> {
        if !a.contains(0.0) {
            return Some(a.reciprocal());
        }
        (self.left_domain, self.broken) = (true, true);
        if a.lo < 0.0 && a.hi > 0.0 {
            let side = |end| Interval::new(0.0, end).reciprocal();
            Some(self.fork(side(a.lo), side(a.hi)))
        } else {
            (!a.is_point()).then(|| a.reciprocal())
        }
    }

    fn tan(&mut self, a: Interval) -> Interval {
        if !reaches(a, FRAC_PI_2, PI) {
            a.through(f64::tan)
        } else if a.width() < FRAC_PI_2 {
            let (before, after) = (a.lo.tan(), a.hi.tan());
            self.fork(
                Interval::new(before, f64::INFINITY).outward(4.0),
                Interval::new(f64::NEG_INFINITY, after).outward(4.0),
            )
        } else {
            self.broken = true;
            Interval::ENTIRE
        }
    }

    fn atan2(&mut self, y: Interval, x: Interval) -> Interval {
        let corners = |y: Interval| {
            let edge = |x: f64| y.through(|y| y.atan2(x + 0.0));
            edge(x.lo).hull(edge(x.hi))
        };
        if self.following == Following::Jump && x.lo <= 0.0 && y.contains(0.0) {
            Interval::point(if x.hi < 0.0 { PI } else { 0.0 }).outward(1.0)
        } else if x.contains(0.0) && y.contains(0.0) {
            self.broken = true;
            Interval::new(-PI, PI).outward(1.0)
        } else if x.hi < 0.0 && y.lo < 0.0 && y.hi >= 0.0 {
            let above = corners(Interval::new(0.0, y.hi + 0.0));
            self.fork(-corners(Interval::new(0.0, -y.lo)), above)
        } else {
            corners(Interval { lo: y.lo + 0.0, hi: y.hi + 0.0 })
        }
    }

    /// `a` to a fixed power. `parity` is (-1) to that power, if that is real.
    pub(crate) fn power(
        &mut self,
        a: Interval,
        exponent: f64,
        parity: Option<f64>,
    ) -> Option<Interval> {
        let size = exponent.abs();
        let raised = |a: Interval| {
            let raised = if size <= 8.0 && f64::from(size as i32) == size {
                a.through(|a| a.powi(size as i32)).outward(size)
            } else {
                a.through(|a| a.powf(size))
            };
            // What underflows is still not zero.
            Interval {
                hi: if a.hi > 0.0 { raised.hi.max(f64::MIN_POSITIVE) } else { raised.hi },
                ..raised
            }
        };
        let power = match parity {
            None => raised(self.within(a, 0.0, f64::INFINITY)?),
            Some(sign) if sign > 0.0 || a.lo >= 0.0 => raised(a.abs()),
            Some(_) if a.hi <= 0.0 => -raised(a.abs()),
            Some(_) => {
                let end = |size| raised(Interval::point(size)).hi;
                Interval { lo: -end(-a.lo), hi: end(a.hi) }
            }
        };
        if exponent < 0.0 { self.reciprocal(power) } else { Some(power) }
    }

    /// A power whose exponent varies. A negative base then needs a whole exponent.
    fn varying_power(&mut self, a: Interval, b: Interval) -> Option<Interval> {
        if b.is_point() {
            let whole = b.lo.fract() == 0.0;
            return self.power(a, b.lo, whole.then(|| if b.lo % 2.0 == 0.0 { 1.0 } else { -1.0 }));
        }
        if a.hi < 0.0 && b.lo.ceil() == b.hi.floor() {
            self.left_domain = true;
            return self.varying_power(a, Interval::point(b.lo.ceil()));
        }
        let raised = |a: Interval| (b * a.through(f64::ln)).through(f64::exp);
        self.left_domain |= a.lo <= 0.0;
        self.broken |= a.contains(0.0) && b.lo <= 0.0;
        if a.lo < 0.0 && b.lo.ceil() <= b.hi {
            self.broken = true;
            let size = raised(a.abs()).hi;
            return Some(Interval::new(-size, size));
        }
        self.within(a, 0.0, f64::INFINITY).map(raised)
    }

    #[inline]
    pub(crate) fn unary(&mut self, operation: Unary, a: Interval) -> Option<Interval> {
        use Unary::*;
        let monotonic = |a: Interval| a.through(|a| operation.apply(a));
        Some(match operation {
            Negate => -a,
            Abs => a.abs(),
            Sign | Floor | Ceil | Round | Trunc => self.stairs(a, operation),
            Sqrt => monotonic(self.within(a, 0.0, f64::INFINITY)?),
            Exp => monotonic(a) + Interval::new(0.0, f64::MIN_POSITIVE),
            Ln => self.strictly_within(a, 0.0, f64::INFINITY)?.through(f64::ln),
            Log10 => self.strictly_within(a, 0.0, f64::INFINITY)?.through(f64::log10),
            Log2 => self.strictly_within(a, 0.0, f64::INFINITY)?.through(f64::log2),
            Sin => sin(a),
            Cos => cos(a),
            Tan => self.tan(a),
            Sec => self.reciprocal(cos(a))?,
            Csc => self.reciprocal(sin(a))?,
            Cot => cos(a) * self.reciprocal(sin(a))?,
            Asin | Acos => monotonic(self.within(a, -1.0, 1.0)?),
            Cosh => monotonic(a.abs()),
            Acosh => monotonic(self.within(a, 1.0, f64::INFINITY)?),
            Atanh => {
                let a = self.strictly_within(a, -1.0, 1.0)?;
                let ln = |a: Interval| a.through(f64::ln_1p);
                ((ln(a) - ln(-a)) * Interval::point(0.5)).outward(4.0)
            }
            Cbrt | Atan | Sinh | Tanh | Asinh | Radians | Degrees => monotonic(a),
        })
    }

    // Inlined so that the tape's own instructions for + - × keep only their own arm.
    #[inline(always)]
    pub(crate) fn binary(
        &mut self,
        operation: Binary,
        a: Interval,
        b: Interval,
    ) -> Option<Interval> {
        if a.is_point()
            && b.is_point()
            && let Some(exact) = exactly(operation, a.lo, b.lo)
        {
            return Some(Interval::point(exact));
        }
        Some(match operation {
            Binary::Add => a + b,
            Binary::Subtract => a - b,
            Binary::Multiply => a * b,
            Binary::Divide => a * self.reciprocal(b)?,
            Binary::Power => self.varying_power(a, b)?,
            Binary::Min => Interval { lo: a.lo.min(b.lo), hi: a.hi.min(b.hi) },
            Binary::Max => Interval { lo: a.lo.max(b.lo), hi: a.hi.max(b.hi) },
            Binary::Mod => self.remainder(a, b)?,
            Binary::Atan2 => self.atan2(a, b),
            Binary::Hypot => {
                let (a, b) = (a.abs(), b.abs());
                Interval { lo: a.lo.hypot(b.lo), hi: a.hi.hypot(b.hi) }.outward(4.0)
            }
        })
    }

    fn remainder(&mut self, a: Interval, b: Interval) -> Option<Interval> {
        let quotient = self.binary(Binary::Divide, a, b)?;
        let whole = self.stairs(quotient, Unary::Floor);
        let multiple = self.binary(Binary::Multiply, b, whole)?;
        self.binary(Binary::Subtract, a, multiple)
    }
}

/// The result, if no rounding goes into it. Arithmetic on the results of `floor` must stay exact,
/// or a further `floor` would seem to jump everywhere.
fn exactly(operation: Binary, a: f64, b: f64) -> Option<f64> {
    // The product of two numbers of 26 significant bits fits in a double.
    let is_short = |value: f64| value.to_bits().trailing_zeros() >= 27 && value.is_finite();
    if !(is_short(a) && is_short(b)) {
        return None;
    }
    let result = operation.apply(a, b);
    let exact = match operation {
        Binary::Add => result - a == b && result - b == a,
        Binary::Subtract => a - result == b && result + b == a,
        Binary::Multiply => result.is_finite(),
        Binary::Divide => is_short(result) && result * b == a,
        _ => false,
    };
    exact.then_some(result)
}

/// Whether `a` may hold `phase` plus a whole number of periods.
fn reaches(a: Interval, phase: f64, period: f64) -> bool {
    let (lo, hi) = ((a.lo - phase) / period, (a.hi - phase) / period);
    let slack = 4.0 * f64::EPSILON * (1.0 + lo.abs().max(hi.abs()));
    (hi + slack).floor() >= lo - slack
}

fn wave(a: Interval, function: fn(f64) -> f64, crest: f64) -> Interval {
    match (reaches(a, crest + PI, TAU), reaches(a, crest, TAU)) {
        (true, true) => Interval::new(-1.0, 1.0),
        (trough, crest) => {
            let ends = a.through(function).clamped(-1.0, 1.0);
            Interval {
                lo: if trough { -1.0 } else { ends.lo },
                hi: if crest { 1.0 } else { ends.hi },
            }
        }
    }
}

pub(crate) fn sin(a: Interval) -> Interval {
    wave(a, f64::sin, FRAC_PI_2)
}

pub(crate) fn cos(a: Interval) -> Interval {
    wave(a, f64::cos, 0.0)
}
