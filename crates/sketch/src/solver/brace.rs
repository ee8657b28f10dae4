//! Settling that does not give up at a special position or a crushed lever.

use super::{Gait, ITERATIONS, Outcome, Reserves, System, Task, Way};
use crate::{
    algebra::Halt,
    model::{Equation, Measure, Role},
};

/// How crushed levers are braced.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracing {
    /// All at once, each at half the length that it had.
    Halves,
    /// One by one at the same length, for those that are crushed together often have to be equal.
    Alike,
}

impl System {
    /// Settles with precautions, for when a failure would be reported as a conflict.
    ///
    /// It starts a hair's breadth away, because from an exactly special position, such as a flat
    /// triangle, no direction is downhill to first order. And the least movement may crush a lever
    /// that could have been spared, so it tries again with each crushed one braced at some length.
    pub fn settle_surely(&mut self, task: Task, state: &mut [f64]) -> Result<Outcome, Halt> {
        let reserves = Reserves::for_solving(self, task.spans, state);
        self.shake(1e-6, 0, state);
        let start = self.read(state);
        let outcome = match self.settle(state, ITERATIONS, task.effort)? {
            Outcome::Solved if reserves.are_kept(self, state) => return Ok(Outcome::Solved),
            Outcome::Solved => Outcome::Stuck,
            failed => failed,
        };
        let compromise = self.read(state);
        let tries = if self.is_small() { 2 } else { 1 };
        for bracing in [Bracing::Halves, Bracing::Alike].into_iter().take(tries) {
            if self.settle_braced(&start, &reserves, bracing, task, state)? {
                return Ok(Outcome::Solved);
            }
            self.write(&compromise, state);
        }
        if self.is_small() && self.settle_steadied(&start, &reserves, task, state)? {
            return Ok(Outcome::Solved);
        }
        self.write(&compromise, state);
        Ok(outcome)
    }

    /// Tries again from `start`, with the lines that unmet dimensions measure from moving as they
    /// lie. A short line that is measured from far away otherwise swings at every stride.
    fn settle_steadied(
        &mut self,
        start: &[f64],
        reserves: &Reserves,
        task: Task,
        state: &mut [f64],
    ) -> Result<bool, Halt> {
        self.write(start, state);
        let noticeable = 1e-4 * self.scale(state).size();
        let is_unmet = |e: &&Equation| e.role == Role::Dimension && e.miss(state) > noticeable;
        let terms = self.equations.iter().filter(is_unmet).flat_map(|dimension| &dimension.terms);
        let axes = terms.filter_map(|(_, term)| match *term {
            Measure::Along { axis, .. } | Measure::Across { axis, .. } => Some(axis),
            _ => None,
        });
        let kept = axes.flat_map(|axis| [Measure::Length(axis), Measure::Heading(axis)]);
        let braces = kept.map(|it| Equation { target: it.value(state), ..Equation::of(it) });
        let braced = Vec::from_iter(self.equations.iter().cloned().chain(braces));
        Ok(braced.len() > self.equations.len() && self.guide(braced, reserves, task, state)?)
    }

    /// Braces what is crushed in the state, and tries again from `start`.
    fn settle_braced(
        &mut self,
        start: &[f64],
        reserves: &Reserves,
        bracing: Bracing,
        task: Task,
        state: &mut [f64],
    ) -> Result<bool, Halt> {
        const MOST_RETRIES: usize = 4;
        let (mut braced, mut unbraced) = (self.equations.clone(), reserves.clone());
        for _ in 0..MOST_RETRIES {
            let count = braced.len();
            let at_once = if bracing == Bracing::Alike { 1 } else { usize::MAX };
            for (lever, had) in unbraced.take_failing(state).take(at_once) {
                let first = braced.get(self.equations.len()).filter(|_| bracing == Bracing::Alike);
                let target = first.map_or(0.5 * had, |first| first.target);
                braced.push(Equation { target, ..Equation::of(lever.length()) });
            }
            if braced.len() == count {
                break;
            }
            self.write(start, state);
            if self.guide(braced.clone(), reserves, task, state)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Walks with some braces added to the equations, and says whether that led to a solution.
    fn guide(
        &mut self,
        braced: Vec<Equation>,
        reserves: &Reserves,
        task @ Task { held, effort, .. }: Task,
        state: &mut [f64],
    ) -> Result<bool, Halt> {
        let standing = self.standing_levers(state);
        let mut guided = Self::new(braced, held, state, effort)?;
        guided.walk(&guided.gaps(Way::Short, state), Task { gait: Gait::Long, ..task }, state)?;
        // The braces only guide the way, for they need not agree with each other.
        let walked = self.read(state);
        if guided.settle(state, ITERATIONS / 4, effort)? != Outcome::Solved {
            self.write(&walked, state);
        }
        Ok(self.finish(&standing, state, effort)? && reserves.are_kept(self, state))
    }
}
