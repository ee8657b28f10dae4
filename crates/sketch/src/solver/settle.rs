//! Levenberg and Marquardt's method, with the least step each time.

use trammel_geometry::Vector2;

use super::{System, hold};
use crate::{
    algebra::{Effort, Factor, Halt, add_scaled, dot, largest},
    model::Lever,
};

/// The least damping that stays above the rounding in a Cholesky pivot.
pub const LEAST_DAMPING: f64 = 1e-14;
/// How many iterations in a row may gain nothing. Leaving a saddle takes several.
const PATIENCE: usize = 14;

/// How settling ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Every equation holds.
    Solved,
    /// No nearby position is better, or only one in which something has collapsed or flipped.
    Stuck,
    /// It was still gaining when the iterations ran out.
    Unfinished,
}

impl System {
    /// Moves the state downhill until the equations hold to rounding, for at most `iterations`.
    pub fn settle(
        &mut self,
        state: &mut [f64],
        iterations: usize,
        effort: &Effort,
    ) -> Result<Outcome, Halt> {
        let standing = self.standing_levers(state);
        let mut pinched: Vec<Option<Vector2>> = vec![None; standing.len()];
        let (mut caution, mut idle) = (1.0_f64, 0);
        let mut costs = Vec::new();
        loop {
            let scale = self.scale(state);
            // Nor may a lever swing round while it is short: that is a flip by the back door.
            let has_flipped = standing.iter().zip(&mut pinched).any(|(lever, pinched)| {
                let vector = lever.vector(state);
                if vector.norm() < 0.01 * scale.size() {
                    pinched.get_or_insert(vector);
                }
                pinched.is_some_and(|first| vector.dot(&first) < 0.0)
            });
            if has_flipped || !scale.is_cleared_by(&standing, 1.0, state) {
                return Ok(Outcome::Stuck);
            }
            self.linearise(state);
            let errors = self.errors(state);
            let (worst, cost) = (largest(&errors), dot(&errors, &errors));
            let slowing = costs.last().is_some_and(|&last| cost > 0.5 * last);
            let spent = costs.len() == iterations;
            if worst <= f64::EPSILON * scale.reach
                || ((slowing || spent) && hold(&self.equations, state))
            {
                return Ok(Outcome::Solved);
            }
            if idle == PATIENCE || !cost.is_finite() {
                return Ok(Outcome::Stuck);
            }
            if spent {
                let gaining = cost < 0.9 * costs[iterations * 3 / 4];
                return Ok(if gaining { Outcome::Unfinished } else { Outcome::Stuck });
            }
            costs.push(cost);

            // Damping by the square of the error (Yamashita and Fukushima) converges as fast as
            // Newton's method, yet ignores rows that are independent only away from the solution.
            let roughness = (worst / scale.size()).min(0.1).powi(2);
            let damping = (caution * roughness).max(LEAST_DAMPING);
            let factor = self.factorise(damping, effort)?;
            let step = self.cause(&factor, &errors);
            let start = self.read(state);
            let share = self.shift_gently(-1.0, &step, scale, state);
            let mut expected = errors;
            add_scaled(&mut expected, -share, &self.response(&step));
            let reached = self.errors(state);
            let (gain, promise) =
                (cost - dot(&reached, &reached), cost - dot(&expected, &expected));

            let rounding = 1e-12 * cost;
            idle = if gain > 1e-6 * cost { 0 } else { idle + 1 };
            if gain >= -rounding {
                if gain + rounding < 0.1 * promise {
                    caution = 4.0 * damping / roughness;
                } else if gain + rounding > 0.5 * promise && share == 1.0 {
                    caution *= 0.1;
                }
                if gain > 0.99 * cost {
                    self.polish(&factor, None, state, effort)?;
                }
            } else {
                self.write(&start, state);
                caution = (10.0 * damping).max(1e-3 * roughness) / roughness;
            }
        }
    }

    /// Takes further steps with an old factor, for as long as each gains much. If the Jacobian's
    /// columns were scaled, `mobility` says by what.
    pub fn polish(
        &self,
        factor: &Factor,
        mobility: Option<&[f64]>,
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<(), Halt> {
        let mut errors = self.errors(state);
        loop {
            effort.spend(self.step_work())?;
            let mut step = self.cause(factor, &errors);
            step.iter_mut().zip(mobility.unwrap_or_default()).for_each(|(by, m)| *by *= m);
            let start = self.read(state);
            self.shift(-1.0, &step, state);
            let reached = self.errors(state);
            if largest(&reached) >= 0.25 * largest(&errors) {
                self.write(&start, state);
                return Ok(());
            }
            errors = reached;
        }
    }

    /// The levers that have a length and must keep one.
    pub fn standing_levers(&self, state: &[f64]) -> Vec<Lever> {
        let least = 1.2 * self.scale(state).negligible();
        let stands = |lever: &Lever| {
            !matches!(lever, Lever::Length(_)) && lever.vector(state).norm() > least
        };
        self.levers.iter().copied().filter(stands).collect()
    }
}
