//! Continuation: the targets go from what the state has to what is asked, and the state follows.

use std::f64::consts::TAU;

use super::{Springs, System, Task};
use crate::{
    algebra::{Effort, Halt, add_scaled, largest},
    model::{Equation, Role},
};

/// Enough to step over redundant rows, which need not agree on the way.
const DAMPING: f64 = 1e-11;
/// So near the end of the way, or with strides so short, settling does better.
const LEAST_STRIDE: f64 = 1e-9;
/// A walk that has to take back this many tiny strides is creeping along a line that is all but
/// crushed, where settling does better too.
const MOST_STUMBLES: usize = 24;

/// How a walk strides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gait {
    /// Short Runge-Kutta strides, which follow the way closely.
    Short,
    /// Long straight ones, which only keep to the branch.
    Long,
}

/// Which way round an angle turns to its target.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Short,
    Long,
}

impl System {
    /// How far each reading is above its target.
    pub fn gaps(&self, way: Way, state: &[f64]) -> Vec<f64> {
        let gap = |equation: &Equation| {
            let gap = equation.residual(state, 0.0);
            let is_turned =
                equation.role == Role::Dimension && equation.is_periodic() && gap.abs() > 0.1;
            if is_turned && way == Way::Long { gap - TAU.copysign(gap) } else { gap }
        };
        self.equations.iter().map(gap).collect()
    }

    /// Closes the gaps between readings and targets, as far as the state can follow on its branch,
    /// and gives the share of the way that is left.
    ///
    /// At each moment the state moves as little as it can, given the [`Springs`]. That rule is the
    /// same backwards, so an edit that is taken back brings back even what was free to go elsewhere.
    pub fn walk(&mut self, gaps: &[f64], task: Task, state: &mut [f64]) -> Result<f64, Halt> {
        let effort = task.effort;
        let gait = if self.is_small() { task.gait } else { Gait::Long };
        // Springs cost rows, and do nothing where nothing is free.
        let is_sprung = task.gait == Gait::Short && (self.is_small() || self.is_loose());
        let mut springs =
            if is_sprung { Springs::new(self, task, state) } else { Springs::default() };
        let attempts = if gait == Gait::Short { 1000 } else { 60 };
        let (mut left, mut longest, mut stumbles) = (1.0_f64, 1.0_f64, 0);
        for _ in 0..attempts {
            let start = self.read(state);
            let scale = self.scale(state);
            springs.engage(self, state, effort)?;
            let velocity = self.velocity(gaps, &springs, state, effort)?;
            let strain = self.strain(1.0, &velocity, scale, state);
            self.write(&start, state);
            let sprung = springs.strain(self, &velocity, state);
            let safe = if gait == Gait::Short {
                let stretch = strain.growth.max(strain.shrinkage).max(sprung);
                (strain.turn / 0.03).max(stretch / 0.06).recip()
            } else {
                strain.gentle_share().min(0.5 / sprung)
            };
            let stride = safe.min(longest).min(left);
            if stride < LEAST_STRIDE {
                break;
            }
            let heading = if gait == Gait::Short {
                self.mean_velocity(velocity, stride, gaps, &springs, state, effort)?
            } else {
                velocity
            };
            self.shift(stride, &heading, state);
            let moved = (stride * largest(&heading)).max(scale.negligible());
            if self.correct(|row| (left - stride) * gaps[row], moved, state, effort)? {
                left -= stride;
                effort.report(1.0 - left);
                longest = 2.0 * longest.min(1.0);
            } else {
                self.write(&start, state);
                longest = 0.25 * stride;
                stumbles += usize::from(stride < 0.02 * safe.min(left));
            }
            if left == 0.0 || stumbles == MOST_STUMBLES {
                break;
            }
        }
        Ok(left)
    }

    /// The least motion that closes the gaps in unit time.
    fn velocity(
        &mut self,
        gaps: &[f64],
        springs: &Springs,
        state: &[f64],
        effort: &Effort,
    ) -> Result<Vec<f64>, Halt> {
        self.linearise(state);
        let rates: Vec<f64> = gaps.iter().zip(&self.weights).map(|(gap, w)| -gap * w).collect();
        springs.least_motion(self, rates, DAMPING, state, effort)
    }

    /// The mean velocity over a stride, by the classical Runge-Kutta rule.
    fn mean_velocity(
        &mut self,
        mut velocity: Vec<f64>,
        stride: f64,
        gaps: &[f64],
        springs: &Springs,
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<Vec<f64>, Halt> {
        let start = self.read(state);
        let mut mean: Vec<f64> = velocity.iter().map(|v| v / 6.0).collect();
        for (ahead, share) in [(0.5, 1.0 / 3.0), (0.5, 1.0 / 3.0), (1.0, 1.0 / 6.0)] {
            self.shift(ahead * stride, &velocity, state);
            velocity = self.velocity(gaps, springs, state, effort)?;
            self.write(&start, state);
            add_scaled(&mut mean, share, &velocity);
        }
        Ok(mean)
    }

    /// Brings the state back to the way by Newton's method. Corrections that do not shrink quickly
    /// from the size of the stride that `moved` it may be heading for another branch, and fail.
    fn correct(
        &mut self,
        lag: impl Fn(usize) -> f64,
        moved: f64,
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<bool, Halt> {
        let mut allowed = 0.4 * moved;
        for _ in 0..6 {
            self.linearise(state);
            let errors = self.lagging_errors(state, &lag);
            let step = self.cause(&self.factorise(DAMPING, effort)?, &errors);
            let size = largest(&step);
            if size > allowed || !size.is_finite() {
                break;
            }
            self.shift(-1.0, &step, state);
            if size <= 1e-3 * moved {
                return Ok(true);
            }
            allowed = 0.4 * size;
        }
        Ok(false)
    }
}
