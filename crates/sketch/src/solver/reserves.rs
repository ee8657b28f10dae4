//! What must keep some length. Most relations hold of a figure that has shrunk to a point, and that
//! is no solution.

use super::System;
use crate::model::{Equation, Lever, Role, Spans};

/// The share of the longest span below which another is crushed. A line this short can tilt enough,
/// within the tolerance, to fake a solution.
const CRUSHED: f64 = 3e-5;

/// Some levers, each with the length that it had and the least that it must keep.
#[derive(Clone, Debug)]
pub struct Reserves {
    all: Vec<Reserve>,
    /// Whether they are kept from being crushed, and not only from vanishing.
    are_guarded: bool,
}

#[derive(Clone, Copy, Debug)]
struct Reserve {
    lever: Lever,
    had: f64,
    least: f64,
}

impl Reserve {
    /// It is negative for a radius that has gone through nothing.
    fn length(&self, state: &[f64]) -> f64 {
        self.lever.length().value(state)
    }
}

impl Reserves {
    /// For solving. A dimension may make a curve as short as it likes, but a relation may not.
    pub fn for_solving(system: &System, spans: &Spans, state: &[f64]) -> Self {
        let scale = system.scale(state);
        let mut unmet = system.equations.iter().filter(|e| !scale.accepts(e, state));
        let is_guarded = unmet.clone().any(|e| e.role == Role::Relation)
            && !unmet.any(Equation::asks_for_no_length);
        let standing = system.standing_levers(state);
        if is_guarded {
            Self::uncrushed(standing, system, spans, state)
        } else {
            Self::with_least(standing, state, |_| 0.0)
        }
    }

    /// For dragging. A line whose direction does not matter may turn over, but not stop halfway.
    pub fn for_dragging(system: &System, spans: &Spans, state: &[f64]) -> Self {
        let mut reserves = Self::with_least(system.standing_levers(state), state, |had| 0.01 * had);
        reserves.all.extend(Self::uncrushed(Vec::new(), system, spans, state).all);
        reserves
    }

    pub fn are_kept(&self, system: &System, state: &[f64]) -> bool {
        self.all.iter().all(|reserve| reserve.length(state) > reserve.least)
            && !(self.are_guarded && self.is_sham(system, state))
    }

    /// Takes out those that have lost most of their length, each with the length that it had.
    pub fn take_failing(&mut self, state: &[f64]) -> impl Iterator<Item = (Lever, f64)> {
        self.all.extract_if(.., |it| it.length(state) < 0.1 * it.had).map(|it| (it.lever, it.had))
    }

    /// Whether equations that are only met in the limit have been brought within the tolerance: by
    /// stretching the figure until a lever is as nothing beside it, or by shrinking one far.
    fn is_sham(&self, system: &System, state: &[f64]) -> bool {
        let scale = system.scale(state);
        let longest = self.all.iter().map(|it| it.length(state)).fold(scale.extent, f64::max);
        let is_exact = system.equations.iter().all(|e| e.miss(state) <= 3e-14 * scale.reach);
        let growth = longest / self.all.iter().map(|it| it.had).fold(0.0, f64::max);
        self.all.iter().any(|it| {
            let crushed = (CRUSHED * longest).min(0.1 * it.had);
            let least = if is_exact { crushed } else { crushed.max(0.01 * growth * it.had) };
            it.length(state) < least.min(0.01 * scale.finest)
        })
    }

    fn uncrushed(mut levers: Vec<Lever>, system: &System, spans: &Spans, state: &[f64]) -> Self {
        let scale = system.scale(state);
        let length = |lever: &Lever| lever.vector(state).norm();
        let nodes = system.nodes(state);
        let spans = spans.among(&nodes).map(Lever::Length);
        levers.extend(spans.filter(|span| length(span) > 10.0 * scale.tolerance()));
        let longest = levers.iter().map(length).fold(scale.extent, f64::max);
        let least = (CRUSHED * longest).min(0.01 * scale.finest);
        Self { are_guarded: true, ..Self::with_least(levers, state, |had| least.min(0.1 * had)) }
    }

    fn with_least(levers: Vec<Lever>, state: &[f64], least: impl Fn(f64) -> f64) -> Self {
        let reserve = |lever: Lever| {
            let had = lever.vector(state).norm();
            Reserve { lever, had, least: least(had) }
        };
        Self { all: levers.into_iter().map(reserve).collect(), are_guarded: false }
    }
}
