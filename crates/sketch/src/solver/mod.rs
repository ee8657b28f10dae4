//! Finding the position, nearest to the saved one, at which the equations hold.

mod pull;
mod settle;
mod system;
mod walk;

use std::collections::HashMap;

pub use pull::Pull;
pub use settle::{LEAST_DAMPING, Outcome};
pub use system::{Scale, System, hold};

use crate::{
    algebra::{Effort, Halt, scatter},
    model::{Equation, Lever, Model, Role, owners},
};

/// Enough for a double root, at which each iteration only halves the distance, several times over.
pub const ITERATIONS: usize = 160;

/// A part of a sketch that could not be solved, and was left as it was.
pub struct Failure {
    pub equations: Vec<Equation>,
    pub outcome: Outcome,
}

/// Solves each independent part of a model that does not hold already.
pub fn solve(model: &Model, effort: &Effort) -> Result<(Vec<f64>, Vec<Failure>), Halt> {
    let held = model.held(&[Role::Fix]);
    let mut state = model.state.clone();
    let mut failures = Vec::new();
    for part in model.parts(&held) {
        if hold(&part, &state) {
            continue;
        }
        let mut system = System::new(part, &held, &state, effort)?;
        let start = system.read(&state);
        let outcome = system.solve(&held, &mut state, effort)?;
        if outcome != Outcome::Solved {
            system.write(&start, &mut state);
            failures.push(Failure { equations: system.equations, outcome });
        }
    }
    Ok((state, failures))
}

impl System {
    /// Relations first, if the sketch is rough; then the walk to the dimensions; then the last digits.
    pub fn solve(
        &mut self,
        held: &[bool],
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<Outcome, Halt> {
        let start = self.read(state);
        let standing = self.standing_levers(state);
        self.tidy(held, state, effort)?;
        self.walk(state, effort)?;
        if self.settle(state, ITERATIONS, effort)? == Outcome::Solved {
            let least = self.scale(state).negligible();
            if standing.iter().all(|lever| lever.vector(state).norm() >= least) {
                return Ok(Outcome::Solved);
            }
        }
        self.write(&start, state);
        self.settle_from_aside(state, effort)
    }

    /// Settles from a hair's breadth away. From an exactly special position, such as a flat
    /// triangle, no direction is downhill to first order.
    pub fn settle_from_aside(
        &mut self,
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<Outcome, Halt> {
        self.shake(1e-6, 0, state);
        self.settle(state, ITERATIONS, effort)
    }

    /// Moves every column at random, by up to a share of the shortest lever at its node.
    pub fn shake(&self, share: f64, seed: usize, state: &mut [f64]) {
        let scale = self.scale(state);
        let mut shortest = HashMap::new();
        let mut overall = scale.size();
        for &lever in &self.levers {
            let length = lever.vector(state).norm();
            if length > scale.negligible() {
                overall = overall.min(length);
                let ends = match lever {
                    Lever::Direction(arm) | Lever::Length(arm) => [arm.from, arm.to],
                    Lever::Radius(radius) => [radius; 2],
                };
                for end in ends {
                    let least = shortest.entry(end / 2).or_insert(length);
                    *least = length.min(*least);
                }
            }
        }
        for &place in &self.places {
            let size = shortest.get(&(place / 2)).unwrap_or(&overall);
            state[place] += share * size * scatter(place, seed);
        }
    }

    /// Makes the relations of a rough sketch hold, leaving aside the dimensions that do not.
    ///
    /// Relations that imply each other disagree until they all hold, so they cannot be walked.
    fn tidy(&self, held: &[bool], state: &mut [f64], effort: &Effort) -> Result<(), Halt> {
        let scale = self.scale(state);
        let holds = |equation: &Equation| scale.accepts(equation, state);
        let unmet: Vec<_> =
            self.equations.iter().filter(|e| e.role == Role::Relation && !holds(e)).collect();
        if unmet.iter().filter(|e| e.owner.is_none()).count() + owners(unmet).len() < 2 {
            return Ok(());
        }
        let kept = self.equations.iter().filter(|e| e.role == Role::Relation || holds(e));
        let mut relations = Self::new(kept.cloned().collect(), held, state, effort)?;
        let start = relations.read(state);
        if relations.settle(state, ITERATIONS, effort)? != Outcome::Solved {
            relations.write(&start, state);
        }
        Ok(())
    }
}
