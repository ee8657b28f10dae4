//! Where the solver has moved a sketch from.
//!
//! A walk is the same backwards, but it can lose its way: in a flat position both sides meet, and
//! what is towed far forgets how it lay. Earlier positions bring those back too.

use std::sync::Arc;

use super::{Scale, judged_parts};
use crate::{
    Sketch,
    model::{Equation, Model, Role, Target},
};

/// Enough for a slider to be drawn across its range and back.
const MOST_STATES: usize = 256;
/// The most numbers kept, unless two states have more: 8 MB.
const MOST_NUMBERS: usize = 1_000_000;

/// The states that a sketch has been solved through, the present one last. Moving anything by other
/// means ends the trail. It is not saved, and it does not make two sketches differ.
#[derive(Clone, Default)]
pub struct Trail(Vec<Arc<[f64]>>);

impl Trail {
    pub fn extend(&mut self, from: &[f64], to: &[f64]) {
        if !self.ends_at(from) {
            self.0 = vec![from.into()];
        }
        self.0.push(to.into());
        // The oldest is the shape that the user made, so it stays.
        if self.0.len() > (MOST_NUMBERS / to.len().max(1)).clamp(2, MOST_STATES) {
            self.0.remove(1);
        }
    }

    /// The latest state that meets the targets, if the sketch and its `model` no longer do.
    pub fn way_back(sketch: &Sketch, model: &Model, targets: &[Target]) -> Option<Arc<[f64]>> {
        if !sketch.trail.ends_at(&model.state) {
            return None;
        }
        let scale = Scale::of(&model.equations, &model.state);
        let edited = model.equations.iter().find(|e| !scale.accepts(e, &model.state))?;
        let is_promising = |state: &[f64]| {
            let mut fixes = model.equations.iter().filter(|e| e.role == Role::Fix);
            is_nearly_met(edited, state) && fixes.all(|fix| fix.residual(state, 0.0) == 0.0)
        };
        // The form of an equation depends on the positions, so each state needs a model of its own.
        let holds = |state: &[f64]| {
            let mut earlier = sketch.clone();
            earlier.set_state(state);
            let model = Model::new(&earlier, targets);
            judged_parts(&model, &[]).iter().all(|(_, holds)| *holds)
        };
        sketch.trail.0.iter().rfind(|state| is_promising(state) && holds(state)).cloned()
    }

    fn ends_at(&self, state: &[f64]) -> bool {
        self.0.last().is_some_and(|last| **last == *state)
    }
}

/// A quick test that lets an equation be met on either side.
fn is_nearly_met(equation: &Equation, state: &[f64]) -> bool {
    let miss = |lag| equation.residual(state, lag).abs();
    miss(0.0).min(miss(-2.0 * equation.target)) <= 1e-6 * equation.target.abs().max(1.0)
}

impl PartialEq for Trail {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::fmt::Debug for Trail {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Trail of {} states", self.0.len())
    }
}
