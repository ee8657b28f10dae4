//! Moving a solved system along the positions that keep it solved.

use super::{LEAST_DAMPING, Outcome, Reserves, System, hold};
use crate::{
    algebra::{Effort, Halt, add_scaled, largest},
    model::Spans,
};

/// A solved system, some of whose columns are pulled towards goals.
///
/// It minimises |pulled − goals|² + ν |step|² among the steps that keep the equations. With a small
/// reluctance ν the pulled columns go where they are told and the rest move least; ν rises near
/// the edge of what can be reached, where that would overshoot.
#[derive(Clone, Debug)]
pub struct Pull {
    system: System,
    reserves: Reserves,
    reluctance: f64,
}

impl Pull {
    pub fn new(system: System, spans: &Spans, state: &[f64]) -> Self {
        Self { reserves: Reserves::for_dragging(&system, spans, state), system, reluctance: 0.0 }
    }

    /// Brings places of the state nearer to their goals, leaving every equation solved.
    ///
    /// It stops after about `work`. Called again, it goes on from there.
    pub fn towards(&mut self, goals: &[(usize, f64)], work: u64, state: &mut [f64]) {
        const MOST_STEPS: usize = 80;
        let mut pulled = Vec::new();
        for &(place, goal) in goals {
            match self.system.column(place) {
                Some(column) => pulled.push((column, goal)),
                None => state[place] = goal,
            }
        }
        let least = 1e-2 / (1 + self.system.places.len()) as f64;
        self.reluctance =
            if self.system.is_small() { least } else { self.reluctance.clamp(least, 10.0) };
        // The allowance is only read: a step that is broken off would be wasted.
        let effort = Effort::of(u64::MAX);
        for done in 1..=MOST_STEPS as u64 {
            let Ok(Some(success)) = self.step(&pulled, state, &effort) else { break };
            if success < 0.3 {
                self.reluctance = (5.0 * self.reluctance).max(0.01);
            } else if success > 0.7 {
                self.reluctance = (0.2 * self.reluctance).max(least);
            }
            if (u64::MAX - effort.left()) / done * (done + 1) > work {
                break;
            }
        }
    }

    /// Tries one step, and gives its gain as a share of what it promised, unless there is no more
    /// to gain. A step that gains nothing is taken back.
    fn step(
        &mut self,
        pulled: &[(usize, f64)],
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<Option<f64>, Halt> {
        let system = &mut self.system;
        let (start, scale) = (system.read(state), system.scale(state));
        let miss = |values: &[f64]| -> f64 {
            pulled.iter().map(|&(column, goal)| (goal - values[column]).powi(2)).sum()
        };
        if miss(&start).sqrt() <= 0.01 * scale.tolerance() {
            return Ok(None);
        }
        let mut mobility = vec![1.0; start.len()];
        let mut step = vec![0.0; start.len()];
        for &(column, goal) in pulled {
            mobility[column] = (self.reluctance / (1.0 + self.reluctance)).sqrt();
            step[column] = (goal - start[column]) / (1.0 + self.reluctance) / mobility[column];
        }
        system.linearise(state);
        system.scale_columns(&mobility);
        let factor = system.factorise(10.0 * LEAST_DAMPING, effort)?;
        let breach = system.cause(&factor, &system.response(&step));
        add_scaled(&mut step, -1.0, &breach);
        step.iter_mut().zip(&mobility).for_each(|(by, mobility)| *by *= mobility);

        system.shift_gently(1.0, &step, scale, state);
        let promise = miss(&start) - miss(&system.read(state));
        if promise <= 1e-15 * miss(&start) {
            system.write(&start, state);
            return Ok(None);
        }
        system.polish(&factor, Some(&mobility), state, effort)?;
        let iterations = if system.is_small() { 60 } else { 3 };
        let solved = largest(&system.errors(state)) <= 0.01 * scale.tolerance()
            || system.settle(state, iterations, effort)? == Outcome::Solved;
        let gain = miss(&start) - miss(&system.read(state));
        if solved
            && self.reserves.are_kept(system, state)
            && gain > 0.0
            && hold(&system.equations, state)
        {
            return Ok(Some(gain / promise));
        }
        system.write(&start, state);
        Ok(Some(0.0))
    }
}
