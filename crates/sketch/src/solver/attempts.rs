//! The ways in which one part is tried, from the most faithful to the last resort.

use super::{Gait, ITERATIONS, Outcome, Reserves, System, Way};
use crate::{
    algebra::{Effort, Halt, scatter},
    model::{Equation, Lever, Role, Spans, owners},
};

/// What all the attempts at a part have in common.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    /// For each node, whether it is a constant.
    pub held: &'a [bool],
    pub spans: &'a Spans,
    /// How a small part is walked. A large one always takes long strides, but keeps the springs of
    /// a short gait.
    pub gait: Gait,
    pub effort: &'a Effort,
}

/// How a walk ended.
enum Arrival {
    Solved,
    /// The branch ends before the targets are reached.
    Blocked,
    /// The walk did not get there, though something else may.
    Lost,
}

impl System {
    /// Moves the state to the nearest solution, if there is one to be reached.
    ///
    /// In a rough sketch, an arm that is hardly longer than the errors points where it does by
    /// chance. So as a last resort such arms may turn over.
    pub fn solve(&mut self, task: Task, state: &mut [f64]) -> Result<Outcome, Halt> {
        const MOST_TRIES: usize = 24;
        let (start, short) = (self.read(state), 10.0 * self.roughness(state));
        let is_fine = short < 0.01 * self.scale(state).size();
        let reversible = |e: &Equation| e.reversible(short, state).unwrap_or_else(|| e.clone());
        let lenient: Vec<_> = self.equations.iter().map(reversible).collect();
        let outcome = self.solve_as_drawn(task, state)?;
        if outcome == Outcome::Solved || lenient == self.equations {
            return Ok(outcome);
        }
        let mut lenient = Self::new(lenient, task.held, state, task.effort)?;
        // Where such arms are fine detail, it does no harm to try them in other directions too.
        for seed in 0..if is_fine && self.is_small() { MOST_TRIES } else { 1 } {
            self.write(&start, state);
            let noise: Vec<f64> = self.places.iter().map(|&place| scatter(place, seed)).collect();
            self.shift(short * (0.25 * seed as f64).min(1.0), &noise, state);
            if lenient.solve_as_drawn(task, state)? == Outcome::Solved {
                return Ok(Outcome::Solved);
            }
        }
        Ok(outcome)
    }

    /// The median of the distances by which the relations miss.
    fn roughness(&self, state: &[f64]) -> f64 {
        let relations = self.equations.iter().filter(|equation| equation.role == Role::Relation);
        let mut misses: Vec<f64> = relations.map(|equation| equation.miss(state)).collect();
        misses.sort_by(f64::total_cmp);
        misses.get(misses.len().saturating_sub(1) / 2).copied().unwrap_or(0.0)
    }

    /// Solves on the saved branch. An angle that cannot turn the short way may turn the long way.
    pub fn solve_as_drawn(&mut self, task: Task, state: &mut [f64]) -> Result<Outcome, Halt> {
        self.solve_by(&[Way::Short, Way::Long], task, state)
    }

    /// Relations first, if the sketch is rough; then the walk to the dimensions, each way in turn;
    /// then the last digits. A failure leaves the state at a compromise.
    pub fn solve_by(
        &mut self,
        ways: &[Way],
        task: Task,
        state: &mut [f64],
    ) -> Result<Outcome, Halt> {
        let start = self.read(state);
        let standing = self.standing_levers(state);
        let reserves = Reserves::for_solving(self, task.spans, state);
        task.effort.during(0.0..0.2, || self.tidy(task, state))?;
        let tidied = self.read(state);
        let mut journeys: Vec<_> = ways.iter().map(|&way| self.gaps(way, state)).collect();
        journeys.dedup();
        let mut is_blocked = true;
        for gaps in &journeys {
            self.write(&tidied, state);
            match self.travel(gaps, &standing, task, state)? {
                Arrival::Solved if reserves.are_kept(self, state) => return Ok(Outcome::Solved),
                Arrival::Blocked => {}
                _ => is_blocked = false,
            }
        }
        if is_blocked {
            return Ok(Outcome::Stuck);
        }
        self.write(&start, state);
        self.settle_surely(task, state)
    }

    /// Walks and then settles, unless one dimension was changed and its branch ends on the way.
    ///
    /// Settling from there could leap to another branch. Asked for only a little more, it cannot.
    fn travel(
        &mut self,
        gaps: &[f64],
        standing: &[Lever],
        task: Task,
        state: &mut [f64],
    ) -> Result<Arrival, Halt> {
        const A_LITTLE: f64 = 1e-3;
        let edited = self.only_unmet_dimension(state).filter(|_| self.is_small());
        let had: Vec<f64> = standing.iter().map(|lever| lever.vector(state).norm()).collect();
        let left = task.effort.during(0.2..0.8, || self.walk(gaps, task, state))?;
        // A walk that ends by crushing a lever may yet get round that with a brace.
        let is_whole =
            standing.iter().zip(had).all(|(it, had)| it.vector(state).norm() > 0.01 * had);
        if let Some(row) = edited.filter(|_| left > A_LITTLE && is_whole) {
            let mut further = self.clone();
            further.equations[row].target += (left - A_LITTLE) * gaps[row];
            if further.settle_surely(task, state)? == Outcome::Stuck {
                return Ok(Arrival::Blocked);
            }
        }
        Ok(if self.finish(standing, state, task.effort)? { Arrival::Solved } else { Arrival::Lost })
    }

    /// The row of a dimension, if it alone does not hold.
    fn only_unmet_dimension(&self, state: &[f64]) -> Option<usize> {
        let scale = self.scale(state);
        let mut unmet = self.equations.iter().enumerate().filter(|(_, e)| !scale.accepts(e, state));
        let (row, equation) = unmet.next()?;
        (equation.role == Role::Dimension && unmet.next().is_none()).then_some(row)
    }

    /// Settles after a walk, and says whether that solved the system with these levers still standing.
    pub(super) fn finish(
        &mut self,
        standing: &[Lever],
        state: &mut [f64],
        effort: &Effort,
    ) -> Result<bool, Halt> {
        Ok(self.scale(state).is_cleared_by(standing, 1.5, state)
            && self.settle(state, ITERATIONS, effort)? == Outcome::Solved)
    }

    /// Makes the relations of a rough sketch hold, leaving aside the dimensions that do not.
    ///
    /// Relations that imply each other disagree until they all hold, so they cannot be walked.
    fn tidy(&self, Task { held, effort, .. }: Task, state: &mut [f64]) -> Result<(), Halt> {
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
