//! Some equations, ready to be linearised and factorised again and again.

use super::Scale;
use crate::{
    algebra::{Effort, Factor, Halt, Lists, Pattern, largest},
    model::{Equation, Lever},
};

/// With up to this many equations, careful methods cost nothing noticeable.
pub const SMALL: usize = 250;

/// The work of evaluating one equation, in the units of [`Effort`].
const EQUATION_WORK: usize = 40;

/// Equations as the rows of a sparse Jacobian, whose columns are the places that may change.
///
/// Rows are weighted to unit length, which makes every error a distance.
#[derive(Clone, Debug)]
pub struct System {
    pub equations: Vec<Equation>,
    /// The place in the state of each column, rising.
    pub places: Vec<usize>,
    pub levers: Vec<Lever>,
    pub pattern: Pattern,
    pub jacobian: Vec<f64>,
    pub weights: Vec<f64>,
    /// Where in the Jacobian each part of each gradient goes, unless its place is held.
    slots: Vec<Option<usize>>,
}

impl System {
    /// The system in which the nodes marked in `held` are constants.
    pub fn new(
        equations: Vec<Equation>,
        held: &[bool],
        state: &[f64],
        effort: &Effort,
    ) -> Result<Self, Halt> {
        effort.spend(50 * EQUATION_WORK * (1 + equations.len()))?;
        let read: Vec<Vec<usize>> = equations.iter().map(|e| e.places(state)).collect();
        let loose = |place: &usize| held.get(place / 2) != Some(&true);
        let places = distinct(read.iter().flatten().copied().filter(loose));
        let (mut rows, mut slots) = (Lists::new(), Vec::new());
        for read in &read {
            let columns: Vec<_> = read.iter().map(|p| places.binary_search(p).ok()).collect();
            let row = distinct(columns.iter().flatten().copied());
            let start = rows.items().len();
            slots.extend(columns.iter().map(|c| Some(start + row.binary_search(&(*c)?).ok()?)));
            rows.push(&row);
        }
        Ok(Self {
            levers: distinct(equations.iter().flat_map(Equation::levers)),
            jacobian: vec![0.0; rows.items().len()],
            weights: vec![1.0; equations.len()],
            pattern: Pattern::new(rows, places.len(), effort)?,
            equations,
            places,
            slots,
        })
    }

    pub fn is_small(&self) -> bool {
        self.equations.len() <= SMALL
    }

    /// Whether it has more unknowns than equations, so that something must be free.
    pub fn is_loose(&self) -> bool {
        self.places.len() > self.equations.len()
    }

    /// The nodes that it reads, held or not, rising.
    pub fn nodes(&self, state: &[f64]) -> Vec<usize> {
        distinct(self.equations.iter().flat_map(|e| e.places(state)).map(|place| place / 2))
    }

    /// The column of a place in the state, unless that place is a constant here.
    pub fn column(&self, place: usize) -> Option<usize> {
        self.places.binary_search(&place).ok()
    }

    /// Whether one of its places is the radius of a circle, and not a coordinate.
    pub fn is_radius(&self, place: usize) -> bool {
        self.levers.binary_search(&Lever::Radius(place)).is_ok()
    }

    pub fn scale(&self, state: &[f64]) -> Scale {
        Scale::of(&self.equations, state)
    }

    /// Works out the weights and the Jacobian at a state.
    pub fn linearise(&mut self, state: &[f64]) {
        self.jacobian.fill(0.0);
        let mut slots = self.slots.iter();
        for (equation, weight) in self.equations.iter().zip(&mut self.weights) {
            *weight = equation.weight(state);
            equation.gradient(state, &mut |_, part| {
                if let Some(&Some(slot)) = slots.next() {
                    self.jacobian[slot] += part * *weight;
                }
            });
        }
    }

    /// Multiplies each column of the Jacobian by a factor.
    pub fn scale_columns(&mut self, factors: &[f64]) {
        for (value, &column) in self.jacobian.iter_mut().zip(self.pattern.rows.items()) {
            *value *= factors[column];
        }
    }

    /// The weighted residuals.
    pub fn errors(&self, state: &[f64]) -> Vec<f64> {
        self.lagging_errors(state, |_| 0.0)
    }

    /// The weighted residuals, with the target of each row raised by its lag.
    pub fn lagging_errors(&self, state: &[f64], lag: impl Fn(usize) -> f64) -> Vec<f64> {
        let rows = self.equations.iter().zip(&self.weights).enumerate();
        rows.map(|(row, (equation, weight))| weight * equation.residual(state, lag(row))).collect()
    }

    pub fn factorise(&self, damping: f64, effort: &Effort) -> Result<Factor, Halt> {
        effort.spend(500 + 5 * EQUATION_WORK * self.equations.len())?;
        Factor::damped(&self.pattern, &self.jacobian, damping, effort)
    }

    /// The work of finding the errors and a step with a factor that is already there.
    pub fn step_work(&self) -> usize {
        self.pattern.solving_work() + EQUATION_WORK * self.equations.len()
    }

    /// How the errors change with a step, to first order.
    pub fn response(&self, step: &[f64]) -> Vec<f64> {
        self.pattern.times(&self.jacobian, step)
    }

    /// The least step whose response is `errors`. Taking it away removes them.
    pub fn cause(&self, factor: &Factor, errors: &[f64]) -> Vec<f64> {
        self.pattern.transposed_times(&self.jacobian, &factor.solve(&self.pattern, errors))
    }

    /// The values of the columns.
    pub fn read(&self, state: &[f64]) -> Vec<f64> {
        self.places.iter().map(|&place| state[place]).collect()
    }

    pub fn write(&self, values: &[f64], state: &mut [f64]) {
        self.places.iter().zip(values).for_each(|(&place, &value)| state[place] = value);
    }

    pub fn shift(&self, factor: f64, step: &[f64], state: &mut [f64]) {
        self.places.iter().zip(step).for_each(|(&place, by)| state[place] += factor * by);
    }

    /// Takes as much of `factor` times a step as is gentle, and returns what share that was.
    pub fn shift_gently(&self, factor: f64, step: &[f64], scale: Scale, state: &mut [f64]) -> f64 {
        let start = self.read(state);
        let share = self.strain(factor, step, scale, state).gentle_share();
        self.write(&start, state);
        if largest(step).is_finite() {
            self.shift(factor * share, step, state);
        }
        share
    }

    /// Takes `factor` times a step, and returns what that did to the levers.
    pub fn strain(&self, factor: f64, step: &[f64], scale: Scale, state: &mut [f64]) -> Strain {
        let before: Vec<_> = self.levers.iter().map(|lever| lever.vector(state)).collect();
        self.shift(factor, step, state);
        let mut strain = Strain::default();
        for (lever, before) in self.levers.iter().zip(before) {
            let squared = before.norm_squared();
            if squared > scale.negligible().powi(2) {
                let change = lever.vector(state) - before;
                let along = before.dot(&change) / squared;
                strain.turn = strain.turn.max(before.perp(&change).abs() / squared);
                strain.growth = strain.growth.max(along);
                strain.shrinkage = strain.shrinkage.max(-along);
            }
        }
        strain
    }
}

/// The most that a step does to any lever, as a fraction of its length.
#[derive(Clone, Copy, Debug, Default)]
pub struct Strain {
    pub turn: f64,
    pub growth: f64,
    pub shrinkage: f64,
}

impl Strain {
    /// The share of the step that neither reverses a lever nor swings it far: that is how
    /// geometry flips.
    pub fn gentle_share(self) -> f64 {
        (self.turn / 0.4).max(self.shrinkage / 0.75).max(1.0).recip()
    }
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}
