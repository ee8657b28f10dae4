//! The numeric tower: exact integers and fractions, floats, and complex numbers made of either.

mod functions;
mod gcd;
mod real;
mod text;

use num_bigint::BigInt;
use num_complex::Complex64;

pub(crate) use functions::Function;
pub(crate) use gcd::gcd;
pub(crate) use real::{Real, Rounding, Terms};

use crate::{Error, Value};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Number {
    Real(Real),
    /// The real and imaginary parts: both exact or both inexact, and the second not zero.
    Complex(Box<(Real, Real)>),
}

impl Number {
    pub fn rectangular(re: Real, im: Real) -> Self {
        let (re, im) =
            if re.is_exact() && im.is_exact() { (re, im) } else { (re.inexact(), im.inexact()) };
        if im.is_zero() { Self::Real(re) } else { Self::Complex(Box::new((re, im))) }
    }

    pub fn polar(magnitude: Real, angle: &Real) -> Self {
        if angle.is_exact() && angle.is_zero() {
            return magnitude.into();
        }
        Complex64::from_polar(magnitude.to_f64(), angle.to_f64()).into()
    }

    pub fn as_real(&self) -> Option<&Real> {
        match self {
            Self::Real(real) => Some(real),
            Self::Complex(_) => None,
        }
    }

    /// The value, if it needs no memory.
    pub fn as_immediate(&self) -> Option<Value> {
        match self.as_real()? {
            Real::Integer(integer) => Value::fixnum(integer.try_into().ok()?),
            Real::Fraction(_) => None,
            Real::Float(float) => Some((*float).into()),
        }
    }

    pub fn parts(&self) -> (&Real, &Real) {
        static ZERO: Real = Real::Integer(BigInt::ZERO);
        match self {
            Self::Real(real) => (real, &ZERO),
            Self::Complex(parts) => (&parts.0, &parts.1),
        }
    }

    pub fn to_complex(&self) -> Complex64 {
        let (re, im) = self.parts();
        Complex64::new(re.to_f64(), im.to_f64())
    }

    pub fn bytes(&self) -> usize {
        let (re, im) = self.parts();
        2 * size_of::<Self>() + (re.bits() + im.bits()) as usize / 8
    }

    pub fn is_exact(&self) -> bool {
        self.parts().0.is_exact()
    }

    pub fn is_zero(&self) -> bool {
        self.as_real().is_some_and(Real::is_zero)
    }

    pub fn exact(&self) -> Result<Self, Error> {
        let (re, im) = self.parts();
        Ok(Self::rectangular(re.exact()?, im.exact()?))
    }

    pub fn inexact(&self) -> Self {
        self.to_complex().into()
    }

    /// Scheme's `=`, which looks past exactness.
    pub fn equals(&self, other: &Self) -> bool {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        [a.compare(c), b.compare(d)] == [Some(std::cmp::Ordering::Equal); 2]
    }

    pub fn negated(&self) -> Self {
        let (re, im) = self.parts();
        Self::rectangular(re.negated(), im.negated())
    }

    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Ok(Self::rectangular(a.add(c)?, b.add(d)?))
    }

    pub fn subtract(&self, other: &Self) -> Result<Self, Error> {
        self.add(&other.negated())
    }

    pub fn multiply(&self, other: &Self) -> Result<Self, Error> {
        if let (Self::Real(a), Self::Real(b)) = (self, other) {
            return Ok(a.multiply(b)?.into());
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let re = a.multiply(c)?.add(&b.multiply(d)?.negated())?;
        Ok(Self::rectangular(re, a.multiply(d)?.add(&b.multiply(c)?)?))
    }

    pub fn divide(&self, other: &Self) -> Result<Self, Error> {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        match (self, other) {
            (Self::Real(_), Self::Real(_)) => Ok(a.divide(c)?.into()),
            (_, Self::Real(_)) => Ok(Self::rectangular(a.divide(c)?, b.divide(c)?)),
            _ if self.is_exact() && other.is_exact() => {
                let conjugate = Self::rectangular(c.clone(), d.negated());
                self.multiply(&conjugate)?.divide(&other.multiply(&conjugate)?)
            }
            _ => {
                // Scaled, so that the square of the divisor neither overflows nor vanishes.
                let scale = other.to_complex().l1_norm();
                Ok((self.to_complex() / scale / (other.to_complex() / scale)).into())
            }
        }
    }
}

impl From<Real> for Number {
    fn from(real: Real) -> Self {
        Self::Real(real)
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self::Real(Real::Integer(integer.into()))
    }
}

impl From<f64> for Number {
    fn from(float: f64) -> Self {
        Self::Real(Real::Float(float))
    }
}

impl From<Complex64> for Number {
    fn from(z: Complex64) -> Self {
        Self::rectangular(Real::Float(z.re), Real::Float(z.im))
    }
}
