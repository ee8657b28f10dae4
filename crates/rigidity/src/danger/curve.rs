//! The zeros of a polynomial in x and y.

use std::{
    collections::BTreeMap,
    f64::consts::{PI, TAU},
};

use nalgebra::{DMatrix, DVector};
use trammel_geometry::{Point2, Rect, Vector2, heading};

/// Coordinates in which some points are of about unit size, with round numbers for a formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Frame {
    origin: Point2,
    scale: f64,
}

impl Frame {
    pub fn around(points: impl IntoIterator<Item = Point2>) -> Option<Self> {
        let bounds = Rect::around(points)?;
        let size = Some(bounds.size().amax()).filter(|size| size.is_normal()).unwrap_or(1.0);
        // Sums of powers of two are exact, and print short at everyday sizes.
        let scale = (size / 2.0).log2().round().exp2();
        let origin = bounds.centre().map(|along| (4.0 * along / scale).round() * scale / 4.0);
        Some(Self { origin, scale })
    }

    pub fn local(self, point: Point2) -> Vector2 {
        (point - self.origin) / self.scale
    }

    pub fn global(self, local: Vector2) -> Point2 {
        self.origin + local * self.scale
    }

    fn variable(self, axis: usize) -> String {
        let (letter, origin) = (["x", "y"][axis], self.origin[axis]);
        let shifted = match origin {
            0.0 => letter.to_owned(),
            _ => format!("({letter} {} {})", if origin < 0.0 { '+' } else { '-' }, origin.abs()),
        };
        if self.scale == 1.0 { shifted } else { format!("({shifted}/{})", self.scale) }
    }
}

/// The coefficient of each pair of powers.
pub(super) type Coefficients = BTreeMap<[i32; 2], f64>;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Curve {
    frame: Frame,
    /// In the frame's coordinates. The largest is 1.
    coefficients: Coefficients,
}

impl Curve {
    /// Drops the coefficients that are no more than `noise`. There is no curve if that is all.
    pub fn new(frame: Frame, mut coefficients: Coefficients, noise: f64) -> Option<Self> {
        coefficients.retain(|_, coefficient| coefficient.abs() > noise);
        let largest = coefficients.values().copied().max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        for coefficient in coefficients.values_mut() {
            *coefficient /= largest;
        }
        largest.is_finite().then_some(Self { frame, coefficients })
    }

    /// Recovers a polynomial of at most this degree from its values on a Chebyshev grid.
    pub fn fit(frame: Frame, degree: i32, value: impl Fn(Point2) -> f64) -> Option<Self> {
        let node = |index: i32| (PI * (f64::from(index) + 0.5) / f64::from(degree + 1)).cos();
        let grid = (0..=degree).flat_map(|i| (0..=degree).map(move |j| [i, j]));
        let samples: Vec<Vector2> = grid.clone().map(|ij| ij.map(node).into()).collect();
        let powers: Vec<[i32; 2]> = grid.filter(|[i, j]| i + j <= degree).collect();
        let design =
            DMatrix::from_fn(samples.len(), powers.len(), |s, p| monomial(samples[s], powers[p]));
        let values =
            DVector::from_iterator(samples.len(), samples.iter().map(|&s| value(frame.global(s))));
        let (q, r) = design.qr().unpack();
        let solved = r.solve_upper_triangular(&q.tr_mul(&values))?;
        let noise = 1e-12 * solved.amax();
        Self::new(frame, powers.into_iter().zip(solved.iter().copied()).collect(), noise)
    }

    pub fn degree(&self) -> usize {
        self.coefficients.keys().map(|[i, j]| (i + j) as usize).max().unwrap_or(0)
    }

    /// The polynomial, highest powers first.
    pub fn formula(&self) -> String {
        let mut terms: Vec<_> = self.coefficients.iter().collect();
        terms.sort_by_key(|([i, j], _)| (-i - j, -i));
        let mut text = String::new();
        for (powers, &coefficient) in terms {
            text += match (text.is_empty(), coefficient < 0.0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let is_implied = coefficient.abs() == 1.0 && *powers != [0, 0];
            let mut factors = Vec::from_iter((!is_implied).then(|| coefficient.abs().to_string()));
            for (axis, &power) in powers.iter().enumerate().filter(|(_, power)| **power > 0) {
                let variable = self.frame.variable(axis);
                factors.push(if power == 1 { variable } else { format!("{variable}^{power}") });
            }
            text += &factors.join("*");
        }
        text
    }

    /// The point of the curve nearest to another, as far as a search from all round it finds.
    pub fn nearest(&self, to: Point2) -> Option<Point2> {
        let target = self.frame.local(to);
        let ring = |radius: f64| {
            (0..12).map(move |i| heading(TAU * (f64::from(i) + radius) / 12.0) * radius)
        };
        let seeds = [0.05, 0.3, 1.0, 3.0].into_iter().flat_map(ring).chain([Vector2::zeros()]);
        let feet =
            seeds.filter_map(|offset| Some(self.slide(self.project(target + offset)?, target)));
        let nearest = feet.min_by(|a, b| (a - target).norm().total_cmp(&(b - target).norm()))?;
        Some(self.frame.global(nearest))
    }

    /// Whether another curve is the same straight line.
    pub fn is_same_line(&self, other: &Self) -> bool {
        let holds = |probe: Vector2| {
            let point = other.frame.local(self.frame.global(self.project(probe)?));
            Some(other.at(point).0.abs() < 1e-10)
        };
        self.degree() == 1
            && other.degree() == 1
            && [Vector2::zeros(), Vector2::x(), Vector2::y()]
                .into_iter()
                .all(|p| holds(p) == Some(true))
    }

    /// The value and the gradient.
    fn at(&self, point: Vector2) -> (f64, Vector2) {
        let (mut value, mut gradient) = (0.0, Vector2::zeros());
        for (&[i, j], coefficient) in &self.coefficients {
            value += coefficient * monomial(point, [i, j]);
            gradient.x += coefficient * f64::from(i) * monomial(point, [(i - 1).max(0), j]);
            gradient.y += coefficient * f64::from(j) * monomial(point, [i, (j - 1).max(0)]);
        }
        (value, gradient)
    }

    /// Newton's method, down the gradient.
    fn project(&self, mut point: Vector2) -> Option<Vector2> {
        for _ in 0..40 {
            let (value, gradient) = self.at(point);
            // A zero with no slope, such as a lone point, cannot be located well enough to snap to.
            if gradient.norm() < 1e-6 {
                return None;
            }
            let step = gradient * (value / gradient.norm_squared());
            point -= step;
            if step.norm() <= 1e-12 * (1.0 + point.norm()) {
                return Some(point).filter(|point| point.norm().is_finite());
            }
        }
        None
    }

    /// Moves along the curve for as long as that brings the target nearer.
    fn slide(&self, mut point: Vector2, target: Vector2) -> Vector2 {
        let mut share = 1.0;
        for _ in 0..30 {
            let Some(normal) = self.at(point).1.try_normalize(0.0) else { break };
            let along = (target - point) - normal * normal.dot(&(target - point));
            if (along * share).norm() < 1e-9 {
                break;
            }
            match self.project(point + along * share) {
                Some(next) if (next - target).norm() < (point - target).norm() => point = next,
                _ => share /= 2.0,
            }
        }
        point
    }
}

fn monomial(point: Vector2, [i, j]: [i32; 2]) -> f64 {
    point.x.powi(i) * point.y.powi(j)
}
