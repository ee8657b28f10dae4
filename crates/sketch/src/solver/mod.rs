//! Finding the position, nearest to the saved one, at which the equations hold.

mod pull;
mod scale;
mod settle;
mod system;
mod walk;

use std::{collections::HashMap, f64::consts::TAU};

pub use pull::Pull;
pub use scale::{Scale, hold};
pub use settle::{LEAST_DAMPING, Outcome};
pub use system::System;
use walk::Gait;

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

/// The parts that can be solved apart, each with whether it holds.
///
/// A part is judged by the scale of all that it is joined to, also through held points. Otherwise
/// fixing a point would tighten the tolerance, and could turn what held into a conflict.
pub fn judged_parts(model: &Model, held: &[bool]) -> Vec<(Vec<Equation>, bool)> {
    let state = &model.state;
    let mut scales = vec![None; state.len() / 2];
    for whole in model.parts(&[]) {
        let scale = Some(Scale::of(&whole, state));
        whole.iter().for_each(|e| e.gradient(state, &mut |place, _| scales[place / 2] = scale));
    }
    let judge = |part: Vec<Equation>| {
        let scale = scales[part[0].places(state)[0] / 2];
        let holds = scale.is_some_and(|scale| part.iter().all(|e| scale.accepts(e, state)));
        (part, holds)
    };
    model.parts(held).into_iter().map(judge).collect()
}

/// Solves each independent part of a model that does not hold already.
pub fn solve(model: &Model, effort: &Effort) -> Result<(Vec<f64>, Vec<Failure>), Halt> {
    let held = model.held(&[Role::Fix]);
    let mut state = model.state.clone();
    let mut failures = Vec::new();
    for (part, _) in judged_parts(model, &held).into_iter().filter(|(_, holds)| !holds) {
        let mut system = System::new(part, &held, &state, effort)?;
        let start = system.read(&state);
        let outcome = system.solve(&held, &mut state, effort)?;
        if outcome == Outcome::Solved {
            system.round_off(&mut state);
        } else {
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
        let tidied = self.read(state);
        let short = self.gaps(state);
        let gait = if self.is_small() { Gait::Short } else { Gait::Long };
        // An angle that cannot turn the short way to its target may be able to turn the long way.
        let the_long_way = |(equation, &gap): (&Equation, &f64)| {
            let is_turned =
                equation.role == Role::Dimension && equation.is_periodic() && gap.abs() > 0.1;
            if is_turned { gap - TAU.copysign(gap) } else { gap }
        };
        let long: Vec<f64> = self.equations.iter().zip(&short).map(the_long_way).collect();
        for gaps in [&short].into_iter().chain((long != short).then_some(&long)) {
            self.write(&tidied, state);
            self.walk(gaps, gait, state, effort)?;
            if self.finish(&standing, state, effort)? {
                return Ok(Outcome::Solved);
            }
        }
        self.write(&start, state);
        self.settle_surely(held, state, effort)
    }

    /// Settles after a walk, and says whether that solved the system with these levers still standing.
    fn finish(
        &mut self,
        standing: &[Lever],
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<bool, Halt> {
        Ok(self.scale(state).is_cleared_by(standing, 1.5, state)
            && self.settle(state, ITERATIONS, effort)? == Outcome::Solved)
    }

    /// Settles with two precautions, for when a failure would be reported as a conflict.
    ///
    /// It starts a hair's breadth away, because from an exactly special position, such as a flat
    /// triangle, no direction is downhill to first order. And the least movement may crush a lever
    /// that could have been spared, so it tries again with each crushed one braced at some length.
    pub fn settle_surely(
        &mut self,
        held: &[bool],
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<Outcome, Halt> {
        const MOST_RETRIES: usize = 4;
        self.shake(1e-6, 0, state);
        let start = self.read(state);
        let standing = self.standing_levers(state);
        let with_length = |lever: Lever| (lever, lever.vector(state).norm());
        let mut unbraced: Vec<_> = standing.iter().copied().map(with_length).collect();
        let outcome = self.settle(state, ITERATIONS, effort)?;
        if outcome == Outcome::Solved {
            return Ok(outcome);
        }
        let compromise = self.read(state);
        let mut braced = self.equations.clone();
        for _ in 0..MOST_RETRIES {
            let count = braced.len();
            let crushed = unbraced
                .extract_if(.., |(lever, length)| lever.vector(state).norm() < 0.1 * *length);
            braced.extend(crushed.map(|(lever, length)| Equation {
                target: 0.5 * length,
                ..Equation::of(lever.length())
            }));
            if braced.len() == count {
                break;
            }
            self.write(&start, state);
            // The braces only guide the way, for they need not agree with each other.
            let mut guided = Self::new(braced.clone(), held, state, effort)?;
            guided.walk(&guided.gaps(state), Gait::Long, state, effort)?;
            if self.finish(&standing, state, effort)? {
                return Ok(Outcome::Solved);
            }
        }
        self.write(&compromise, state);
        Ok(outcome)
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

    /// Takes the rounding off what is all but a short decimal, so that 60 is saved as 60.
    fn round_off(&self, state: &mut [f64]) {
        let reach = self.scale(state).reach;
        let grain = 10_f64.powi((8 - reach.log10().floor() as i32).max(0));
        let solved = self.read(state);
        for &place in &self.places {
            let short = (state[place] * grain).round() / grain + 0.0;
            if (short - state[place]).abs() <= 4.0 * f64::EPSILON * reach {
                state[place] = short;
            }
        }
        if !hold(&self.equations, state) {
            self.write(&solved, state);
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
